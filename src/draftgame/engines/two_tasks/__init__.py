"""Any alternating draft on two slots, in linear time after sorting. docs/paper.md has the proof.

`ladders` is the algorithm, and `jobs` gives its answers.
"""

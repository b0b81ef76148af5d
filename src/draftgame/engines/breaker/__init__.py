"""Maker-Breaker drafts, in time linear in the pool for a fixed number of slots.

`cuts` builds two small games whose values enclose the draft's, `squeeze` grows them until those
meet, and `jobs` gives the answers. docs/paper.md has the proof.
"""

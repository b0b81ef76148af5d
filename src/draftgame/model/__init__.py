"""Pools, rules and positions: immutable, exact, and free of input and output."""

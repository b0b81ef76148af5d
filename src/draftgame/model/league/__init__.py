"""A draft among many teams."""

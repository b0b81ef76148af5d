"""The search that takes any draft. docs/search.md has the method."""

"""Fair teams, with no draft."""

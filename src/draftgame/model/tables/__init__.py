"""From a table's columns to a pool: who can play where, and data frames."""

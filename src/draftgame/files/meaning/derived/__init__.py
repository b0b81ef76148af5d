"""Numbers that a flag works out: ratings from words, points from statistics, tasks from results."""

"""The page of a league, at /league."""

"""Picks that are made elsewhere: on Sleeper, or on a site whose results are pasted."""

"""From a grid to a pool: the header, the part that each column plays, and the agents."""

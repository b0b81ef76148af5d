"""Lists of players, as people write them in a chat."""

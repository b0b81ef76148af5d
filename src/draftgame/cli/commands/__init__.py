"""One module for each command, which holds the function of its name."""

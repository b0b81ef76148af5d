"""The board: a local server, and the page in `static`."""

"""What a live league adds to the live draft: its adviser, its search and its feed."""

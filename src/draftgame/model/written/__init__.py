"""What numbers, headings and positions mean as people write them, in a file or a data frame."""

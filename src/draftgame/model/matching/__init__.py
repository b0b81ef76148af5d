"""Who is who: the one matcher of names, for merging, joining, typing and feeds."""

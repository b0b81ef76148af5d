"""Everything that finds best play, and the results that it returns."""

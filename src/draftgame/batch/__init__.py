"""Many positions at once, on local processes or on a Dask cluster. See docs/sweeps.md."""

"""The gate-by-gate walk, with its paths and its trace."""

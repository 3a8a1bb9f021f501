"""A bow-tie as one Boolean model."""

"""Changes that are tried on a store's studies, and never written."""

"""Questions that only read a store."""

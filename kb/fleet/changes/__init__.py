"""All that writes to a store."""

"""Look-ups of what is stored, which the rest of the fleet's rooms share."""

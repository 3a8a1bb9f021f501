"""What a study says, indexed, with its starting values and what the fleet adds."""

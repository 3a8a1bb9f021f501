"""Operating experience: pools of counts, and the evidence that they give on an item."""

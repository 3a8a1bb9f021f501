"""Studies and results as nodes, and back."""

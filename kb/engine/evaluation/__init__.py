"""Whole studies: running a method, placing outcomes, and gathering findings."""

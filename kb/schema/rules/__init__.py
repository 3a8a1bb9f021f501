"""The rules of format 1 that span several keys or items.

They read plain data, not models, so that they still run on a file whose values have mistakes.
"""

"""Bow-ties that domino effects link, joined into one model, and its results parted again."""

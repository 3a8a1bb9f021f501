"""Bringing a store that an earlier release wrote up to date. docs/stores.md says what users see."""

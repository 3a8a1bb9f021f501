"""Plugins: the hooks, the registry, the conformance kit and the scaffold."""

"""The Python API, which `kb` exports. docs/python.md is its guide."""

"""A study with its traced results, as pages, reports and analyses use it."""

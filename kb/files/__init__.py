"""From users' files to studies and log rows, through the loader plugins."""

"""The equipment that studies name in words, and what a site's register and its users say of it."""

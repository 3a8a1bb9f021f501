"""The running process: its garbage collector, and other processes that help it."""

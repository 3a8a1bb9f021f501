"""What a plugin builds, beside the engine's own types."""

"""What barriers count for: ratings, shared budgets, and each cause's protection."""

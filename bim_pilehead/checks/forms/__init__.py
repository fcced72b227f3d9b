"""A joint's form: its cap, neighbours and bars in axes of its own, and whether the methods fit it."""

"""The engines. Each solves the whole model in its own way, and can be paused."""

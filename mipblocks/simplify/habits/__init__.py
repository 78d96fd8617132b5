"""The ways in which people write a model, each with a step that undoes it."""

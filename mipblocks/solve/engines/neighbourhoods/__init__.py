"""Seeks solutions by solving one piece of the model at a time, with the rest held."""

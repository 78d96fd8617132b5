"""Benders cuts, with each next point from the interior of a level set."""

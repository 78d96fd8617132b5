"""Solves a planning model period by period: by a barrier method, and by Benders cuts."""

"""Deals with flow that is no path from the depot: it is proved impossible or useless, or kept."""

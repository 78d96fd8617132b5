"""Turns models and decompositions into NetworkX graphs, and partitions into decompositions."""

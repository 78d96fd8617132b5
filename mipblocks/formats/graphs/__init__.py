"""Models and decompositions as NetworkX graphs, and partitions of those as decompositions."""

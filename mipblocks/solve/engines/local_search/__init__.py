"""Seeks good solutions by moves that keep the skeleton, with no LP and no feasible start."""

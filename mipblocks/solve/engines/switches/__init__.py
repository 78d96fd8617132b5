"""Solves facility location and network design by a tree over the switches that open the blocks.

Their masters are large and degenerate, while their blocks are priced in a microsecond. So this tree
solves no master LP. Its bounds come from compiled subgradient steps (Görtz and Klose, 2012).
"""

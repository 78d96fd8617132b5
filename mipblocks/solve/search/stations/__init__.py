"""Tasks that each choose one of a line of blocks, where some tasks must come before others.

Stations of an assembly line, terms of a curriculum and releases of a product are such blocks. The
rows that order the tasks say little to an LP, and much once they are read with the blocks' room.
"""

"""Lets other libraries call mipblocks by their own conventions."""

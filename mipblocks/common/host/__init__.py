"""The process around a solve: its signals, and the children that it starts."""

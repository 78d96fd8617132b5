"""The commands that explain an answer, or the lack of one."""

"""`python -m mipblocks` is the command `mipblocks`."""

from mipblocks.cli import main

if __name__ == "__main__":
    main()

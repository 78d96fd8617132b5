"""Benchmarks of mipblocks beside GCG, SCIP and HiGHS."""

import os

os.environ.setdefault("MIPBLOCKS_STRICT", "1")  # a fault must not pass for a slow run

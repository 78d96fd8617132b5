"""Benchmarks of mipblocks beside GCG, SCIP and HiGHS."""

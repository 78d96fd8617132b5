"""SCIP and HiGHS as libraries: how a model reaches them, and when they are believed."""

"""Algorithms run against their bounds, and the experiments of the paper."""

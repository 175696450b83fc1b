"""Algorithms by name, for the command line, the simulator and the oracle."""

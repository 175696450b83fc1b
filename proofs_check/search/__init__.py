"""Proof search and the hunt for points. None of it is trusted: it only asks the kernel to apply its rules.

All limits are counts (of rounds, solver steps and samples), never seconds, so results do not depend on load.
"""

"""Algorithms that are given δ and decide for themselves when to stop. One a file."""

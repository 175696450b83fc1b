"""Algorithms that are given a budget. One a file."""

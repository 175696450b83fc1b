"""Bandit instances. Each is immutable, so one can serve many runs."""

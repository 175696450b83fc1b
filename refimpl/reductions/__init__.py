"""Algorithms that take another algorithm as their base. They know nothing of its actions or answers."""

"""Test the guarantee of an algorithm by running it, where it cannot be compared pull for pull."""

from proofs_check.empirical.verify.session import verify

__all__ = ["verify"]

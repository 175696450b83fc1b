"""Each formula of the paper once, as a sympy expression: proofs, plots and tests all take it from here."""

from proofs_check.bounds.registry import evaluate

__all__ = ["evaluate"]

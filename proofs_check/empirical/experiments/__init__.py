"""The experiments of arXiv 2602.03972 (Section 6 and Appendix J), run again.

`design` says what is run and `measure` runs it. All else is a function of the resulting `Numbers`, so the
report can show a full run without repeating it: `published` reads the one that ships with the package.
"""

from proofs_check.empirical.experiments.figures import figures
from proofs_check.empirical.experiments.numbers import published
from proofs_check.empirical.experiments.statements import Finding, targets, verdicts
from proofs_check.empirical.experiments.words import summary

__all__ = ["Finding", "figures", "published", "summary", "targets", "verdicts"]

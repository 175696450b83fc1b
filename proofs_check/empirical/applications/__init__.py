"""FC2FB against the fixed-budget rivals of each application, which the paper compares by their bounds only.

Laid out as `experiments` is: `design` says what is run, `measure` runs it, and all else is a function of the
resulting `Numbers`. `published` reads the full run that ships with the package.
"""

from proofs_check.empirical.applications.figures import figures
from proofs_check.empirical.applications.numbers import published
from proofs_check.empirical.applications.words import summary

__all__ = ["figures", "published", "summary"]

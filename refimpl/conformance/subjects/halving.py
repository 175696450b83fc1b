"""Sequential Halving and its kin."""

from refimpl.conformance.strategies import late_ties, tapes, tied_tapes, widened, with_budget, with_sigmas
from refimpl.conformance.subject import Subject

_CASES = with_budget(widened(tapes(10)))
_TIES = with_budget(widened(tied_tapes(6), tied=True)) | late_ties()

SUBJECTS = (
    Subject(algorithm="sh", cases=_CASES, ties=_TIES),
    Subject(algorithm="sh-keeping", cases=_CASES, ties=_TIES),
    Subject(algorithm="shvar", cases=with_sigmas(_CASES), ties=with_sigmas(_TIES)),
)

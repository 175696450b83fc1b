"""Sequential Halving and its kin."""

from refimpl.conformance.strategies import late_ties, tapes, tied_tapes, with_budget, with_sigmas
from refimpl.conformance.subject import Subject

_CASES, _TIES = with_budget(tapes(10)), with_budget(tied_tapes(6)) | late_ties()

SUBJECTS = (
    Subject(algorithm="sh", cases=_CASES, ties=_TIES),
    Subject(algorithm="sh-keeping", cases=_CASES, ties=_TIES),
    Subject(algorithm="shvar", cases=with_sigmas(_CASES), ties=with_sigmas(_TIES)),
)

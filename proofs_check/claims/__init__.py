"""One file a result of the paper. Every module-level claim in this package is found and audited."""

import importlib
import pkgutil
from collections.abc import Iterable
from functools import cache
from types import ModuleType

from proofs_check.writing.claim import Claim
from refimpl.errors import require

_PAPER_ORDER = """
    prop-2.1 thm-3.2 prop-B.3 lem-K.1  prop-4.2 prop-4.3 lem-K.2 claim-1  prop-D.3 prop-D.4 thm-D.5
    thm-5.1 cor-5.2 prop-F.4 thm-F.5 prop-F.6 prop-F.7  cor-5.3  cor-5.4 thm-G.1 prop-G.2
    cor-5.5 prop-5.6 cor-5.7 prop-5.8  cor-I.1
""".split()  # noqa: SIM905


def claims_in(modules: Iterable[ModuleType]) -> dict[str, Claim]:
    """By id, with the repairs that they name."""
    found: dict[str, Claim] = {}
    for value in (value for module in modules for value in vars(module).values()):
        while isinstance(value, Claim):
            require(found.setdefault(value.id, value) is value, f"two claims have the id {value.id}")
            value = value.repair
    return found


def _position(claim: Claim) -> tuple[int, int]:
    """The numbered results, then the paper's unnumbered ones, then ours."""
    if claim.id in _PAPER_ORDER:
        return 0, _PAPER_ORDER.index(claim.id)
    return 1 if claim.origin == "paper" else 2, 0


@cache
def shipped_claims() -> dict[str, Claim]:
    names = sorted(module.name for module in pkgutil.walk_packages(__path__, f"{__name__}."))
    return {c.id: c for c in sorted(claims_in(map(importlib.import_module, names)).values(), key=_position)}


def headline(claims: Iterable[Claim]) -> list[Claim]:
    """Those that a summary lists: not the helpers, nor the repairs, which are shown with what they repair."""
    candidates = list(claims)
    repairs = {claim.repair for claim in candidates}
    return [claim for claim in candidates if claim.listed and claim not in repairs]

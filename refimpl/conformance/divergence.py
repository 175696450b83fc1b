"""Where a candidate's run first parts from the reference's, in the paper's terms."""

import json
import math
import re
from collections.abc import Iterator

from refimpl.conformance.process import excerpt
from refimpl.conformance.reference import Outcome
from refimpl.conformance.replies import Event, Reply


def agree(expected: Outcome, reply: Reply) -> bool:
    """The verdict. A trace only explains one, so that no choice of what to log can fail a candidate."""
    return (
        reply.pulls_per_arm == expected.pulls_per_arm
        and expected.arm in (None, reply.arm)
        and reply.self_terminated in (None, expected.self_terminated)
    )


def first_divergence(expected: Outcome, reply: Reply) -> str:
    """For a reply that does not agree."""
    return next(_in_trace(expected, reply), None) or _in_pulls(expected, reply) or _in_answer(expected, reply)


def place(event: Event) -> str:
    return re.sub(r"\bfallback 1", "fallback", event["at"]).replace("/", ", ")


def _in_trace(expected: Outcome, reply: Reply) -> Iterator[str]:
    """Only the kinds of event that the candidate logs are compared, and only in the keys that it gives."""
    events = [*expected.trace, *_single_pulls(expected)]
    ours = {event["at"]: event for event in events}
    kinds = set(map(_kind, events)) & set(map(_kind, reply.trace))
    due = (event for event in events if _kind(event) in kinds)
    position = {event["at"]: n for n, event in enumerate(reply.trace)}
    missing = next((event for event in due if event["at"] not in position), None)
    for theirs in reply.trace:
        if theirs["at"] in ours:
            yield from _in_event(ours[theirs["at"]], theirs)
        elif _kind(theirs) in kinds:
            yield f"{place(theirs)}: the candidate completes it, and the reference does not"
        if missing and missing["at"].startswith(theirs["at"] + "/"):
            break
    if missing:
        yield f"{place(missing)}: the reference completes it, and the candidate does not"


def _single_pulls(expected: Outcome) -> list[Event]:
    if any(isinstance(request, dict) for request in expected.requests):
        return []
    actions = json.loads(json.dumps(expected.requests))
    return [{"at": f"pull {n}", "arm": action} for n, action in enumerate(actions, 1)]


def _kind(event: Event) -> str:
    return re.sub(r" \d+", "", event["at"])


def _in_event(ours: Event, theirs: Event) -> Iterator[str]:
    """Causes before their effects: the parameters, the pulls, what was seen, what was decided."""
    order = {"pulls_per_arm": 1, "means": 2, "survivors": 3, "answer": 4, "self_terminated": 4}
    for key in sorted((key for key in ours if key in theirs), key=lambda key: order.get(key, 0)):
        mine, other, where, what = ours[key], theirs[key], place(ours), key
        if key == "survivors" and isinstance(other, list):
            for arm in (arm for arm in range(len(ours["pulls_per_arm"])) if (arm in mine) != (arm in other)):
                does, does_not = ("keeps", "drops") if arm in mine else ("drops", "keeps")
                yield f"{where}, arm {arm}: the reference {does} it, the candidate {does_not} it"
        elif key in ("pulls_per_arm", "means") and isinstance(other, list) and len(other) == len(mine):
            what = "mean" if key == "means" else "pulls so far"
            for arm, (a, b) in enumerate(zip(mine, other, strict=True)):
                if a is not None and not _close(a, b):
                    yield f"{where}, arm {arm}: {_contrast(what, a, b)}"
        elif not _close(mine, other):
            yield f"{where}: {_contrast(what, mine, other)}"


def _close(ours: object, theirs: object) -> bool:
    if isinstance(ours, float) and isinstance(theirs, int | float) and abs(theirs) < 1e300:
        return math.isclose(ours, theirs, rel_tol=1e-5, abs_tol=1e-6)  # printf's %g and %f keep six digits
    return ours == theirs


def _contrast(what: str, ours: object, theirs: object) -> str:
    a, b = (f"{value:.9g}" if isinstance(value, float) else _as_json(value) for value in (ours, theirs))
    return f"{what} {a} in the reference, {b} in the candidate"


def _as_json(value: object) -> str:
    return json.dumps(value) if isinstance(value, bool | None) else excerpt(value)


def _in_pulls(expected: Outcome, reply: Reply) -> str | None:
    """Totals show only the latest point at which the runs can have parted."""
    ours, theirs = expected.pulls_per_arm, reply.pulls_per_arm
    if not (arms := [arm for arm in range(len(ours)) if ours[arm] != theirs[arm]]):
        return None
    for event in expected.trace:
        for arm in arms:
            dropped = arm not in event.get("survivors", [arm]) and "/" not in event["at"]
            if (n := event["pulls_per_arm"][arm]) > theirs[arm] or (dropped and n == ours[arm]):
                return (
                    f"{place(event)} or earlier, arm {arm}: the reference has pulled it {n} times by then"
                    f"{' and drops it' if dropped else ''}; the candidate pulls it {theirs[arm]} times in all"
                )
    return f"{_at_the_end(expected)} or earlier, arm {arms[0]}: " + _contrast(
        "pulls", ours[arms[0]], theirs[arms[0]]
    )


def _in_answer(expected: Outcome, reply: Reply) -> str:
    key = "self_terminated" if expected.arm in (None, reply.arm) else "arm"
    contrast = _contrast(key, getattr(expected, key), getattr(reply, key))
    return f"{_at_the_end(expected)}, after the same pulls of every arm: {contrast}"


def _at_the_end(expected: Outcome) -> str:
    last = expected.trace[-1] if expected.trace else None
    if last and last["pulls_per_arm"] == expected.pulls_per_arm:
        return place(last)
    return f"pull {sum(expected.pulls_per_arm)}" + (f" (after {place(last)})" if last else "")

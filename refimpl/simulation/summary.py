"""What a simulation counts."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Summary:
    """Whole numbers only, so that the sum of some summaries does not depend on their order."""

    trials: int = 0
    errors: int = 0
    self_terminated: int = 0
    pulls: int = 0

    def __add__(self, other: "Summary") -> "Summary":
        return Summary(
            self.trials + other.trials,
            self.errors + other.errors,
            self.self_terminated + other.self_terminated,
            self.pulls + other.pulls,
        )

    @property
    def error_rate(self) -> float:
        return self.errors / self.trials

    @property
    def error_ci(self) -> tuple[float, float]:
        """The exact 95% interval."""
        return binomial_interval(self.errors, self.trials)

    @property
    def self_terminated_rate(self) -> float:
        return self.self_terminated / self.trials

    @property
    def mean_pulls(self) -> float:
        return self.pulls / self.trials

    def as_data(self) -> dict[str, object]:
        """The figures that `simulate --json` prints."""
        keys = ("trials", "errors", "error_rate", "error_ci", "self_terminated_rate", "mean_pulls")
        return {key: getattr(self, key) for key in keys}

    def _repr_html_(self) -> str:
        low, high = self.error_ci
        return (
            f"<p><b>Error rate {self.error_rate:.4g}</b> (exact 95% interval {low:.4g} to {high:.4g}) over "
            f"{self.trials:,} trials; {self.self_terminated_rate:.1%} self-terminated; "
            f"{self.mean_pulls:,.1f} pulls on average.</p>"
        )


def binomial_interval(hits: int, trials: int, miss: float = 0.05) -> tuple[float, float]:
    """Clopper and Pearson's interval. It misses on each side with probability at most `miss` / 2."""
    from scipy.special import betainccinv, betaincinv

    low = float(betaincinv(hits, trials - hits + 1, miss / 2)) if hits else 0.0
    high = float(betainccinv(hits + 1, trials - hits, miss / 2)) if hits < trials else 1.0
    return low, high

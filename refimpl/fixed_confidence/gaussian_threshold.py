"""For thresholds on Gaussian likelihood ratios that are valid at all times (Kaufmann and Koolen, 2021)."""

import math
from functools import lru_cache


@lru_cache(maxsize=256)
def calibration(x: float) -> float:
    """C_G(x) = min over ½ < λ < 1 of (x + g(λ))/λ. Any λ is valid, so the minimiser need not be exact."""
    from scipy.optimize import minimize_scalar
    from scipy.special import zeta

    def excess(log_rest: float) -> float:
        """(x + g(λ))/λ − x at λ = 1 − e^log_rest, in a form that survives x = 10^17."""
        rest = math.exp(log_rest)
        lam = 1 - rest
        g = 2 * lam - 2 * lam * math.log(4 * lam) + math.log(zeta(2 * lam)) - log_rest / 2
        return (x * rest + g) / lam

    return x + float(
        minimize_scalar(excess, bounds=(-math.log1p(x) - 4, math.log(0.49)), method="bounded").fun
    )

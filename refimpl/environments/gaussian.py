"""Arms with Gaussian rewards."""

from collections.abc import Mapping
from math import sqrt

import numpy as np
from numpy.typing import NDArray

from refimpl.environments.base import Arms
from refimpl.protocol.source import Cursor


class Gaussian(Arms):
    """Arm i pays N(means[i], sigmas[i]²). A sigma of 0 is legal."""

    def rewards(self, arm: int, n: int, cursor: Cursor, /) -> NDArray[np.float64]:
        return cursor.rng.normal(self.means[self.known(arm)], self.sigmas[arm], n)

    def pull(self, arm: int, cursor: Cursor, /) -> float:
        return self.means[self.known(arm)] + self.sigmas[arm] * cursor.rng.standard_normal()

    def totals(self, counts: Mapping[int, int], cursor: Cursor, /) -> dict[int, float]:
        self.check_known(counts)
        means, sigmas, noise = self.means, self.sigmas, cursor.rng.standard_normal(len(counts)).tolist()
        return {
            arm: n * means[arm] + sqrt(n) * sigmas[arm] * z
            for (arm, n), z in zip(counts.items(), noise, strict=True)
        }

    def paired_squares(self, arm: int, pairs: int, cursor: Cursor, /) -> float:
        return 2 * self.sigmas[self.known(arm)] ** 2 * cursor.rng.chisquare(float(pairs)) if pairs else 0.0

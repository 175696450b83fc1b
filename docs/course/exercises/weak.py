"""Exercise 4.1: a weak algorithm, for four arms with σ = 1 of which one leads the others by 1."""

from refimpl import Pull


def weak(n_arms):
    # Yours to write. This version trusts the first arm that pays more than 2.
    while True:
        for arm in range(n_arms):
            if (yield Pull(arm)) > 2:
                return arm

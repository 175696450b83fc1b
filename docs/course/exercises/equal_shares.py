"""Exercise 1.1: a fixed-budget algorithm."""

from refimpl import Pull


def equal_shares(n_arms, budget):
    # Yours to write. This version looks at each arm once, whatever the budget.
    rewards = []
    for arm in range(n_arms):
        rewards.append((yield Pull(arm)))
    return rewards.index(max(rewards))

"""The baselines of the paper's experiments."""

from refimpl.catalog.entry import Entry
from refimpl.environments.base import Arms
from refimpl.fixed_budget.sh import sh
from refimpl.fixed_budget.sh_keeping import sh_keeping
from refimpl.fixed_budget.shvar import shvar

ENTRIES = (
    Entry(
        name="sh",
        setting="fixed-budget",
        source="Karnin, Koren and Somekh, ICML 2013",
        provenance="confirmed against its paper",
        environment=Arms,
        build=lambda env, o: sh(env.n_arms, o.need_budget()),
    ),
    Entry(
        name="sh-keeping",
        setting="fixed-budget",
        source="this project, after Karnin, Koren and Somekh",
        provenance="ours",
        environment=Arms,
        build=lambda env, o: sh_keeping(env.n_arms, o.need_budget()),
    ),
    Entry(
        name="shvar",
        setting="fixed-budget",
        source="Lalitha, Kalantari, Ma, Deoras and Kveton, UAI 2023",
        provenance="confirmed against its paper",
        environment=Arms,
        build=lambda env, o: shvar(env.sigmas, o.need_budget()),
    ),
)

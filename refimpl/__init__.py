"""Reference implementations of the algorithms of arXiv 2602.03972, and of those that it builds on."""

from refimpl.catalog.entry import Options
from refimpl.catalog.plan import Plan
from refimpl.environments.bernoulli import Bernoulli
from refimpl.environments.gaussian import Gaussian
from refimpl.environments.tape import Tape
from refimpl.errors import InputError
from refimpl.fixed_budget.sh import sh
from refimpl.fixed_budget.sh_keeping import halving, sh_keeping
from refimpl.fixed_budget.shvar import shvar
from refimpl.fixed_confidence.pe_khn import pe_khn
from refimpl.protocol import Algorithm, Batch, Confidence, Driver, Note, Pull, Result, Stage, run
from refimpl.reductions.fallbacks import empirical_best
from refimpl.reductions.fc2at import fc2at
from refimpl.reductions.fc2fb import fc2fb
from refimpl.reductions.fcw2s import fcw2s
from refimpl.reductions.naive import naive
from refimpl.reductions.recycling import fc2fb_recycling
from refimpl.simulation.monte_carlo import simulate
from refimpl.simulation.summary import Summary
from refimpl.simulation.sweep import sweep

__all__ = [
    "Algorithm",
    "Batch",
    "Bernoulli",
    "Confidence",
    "Driver",
    "Gaussian",
    "InputError",
    "Note",
    "Options",
    "Plan",
    "Pull",
    "Result",
    "Stage",
    "Summary",
    "Tape",
    "empirical_best",
    "fc2at",
    "fc2fb",
    "fc2fb_recycling",
    "fcw2s",
    "halving",
    "naive",
    "pe_khn",
    "run",
    "sh",
    "sh_keeping",
    "shvar",
    "simulate",
    "sweep",
]

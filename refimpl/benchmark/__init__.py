"""`python -m refimpl.benchmark`: the speed and memory targets, mostly as ratios within one run."""

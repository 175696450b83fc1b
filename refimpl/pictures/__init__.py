"""Pictures of runs and simulations. Each function gives a Matplotlib figure that Jupyter shows."""

from refimpl.pictures.canvas import save
from refimpl.pictures.curves import error_curves
from refimpl.pictures.phases import intervals
from refimpl.pictures.stages import timeline
from refimpl.pictures.stopping import stopping_times

__all__ = ["error_curves", "intervals", "save", "stopping_times", "timeline"]

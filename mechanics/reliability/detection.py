"""The probability of detection (POD)."""

from dataclasses import dataclass

import numpy as np

from rivetwise.mechanics import Array


@dataclass(frozen=True, kw_only=True)
class PodCurve:
    """The log-logistic curve, POD = 1 − 1 / (1 + (x / x0)^b).

    The visible length x [mm] is the crack's size beyond `origin`, such as a rivet head's radius.
    """

    x0: float
    b: float
    origin: float = 0.0

    def missed(self, sizes: Array) -> Array:
        """Return 1 − POD."""
        visible = np.maximum(sizes - self.origin, 0)
        return np.asarray(1 / (1 + (visible / self.x0) ** self.b))

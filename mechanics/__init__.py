"""The engineering library: plain functions and frozen data, in N, mm and MPa.

It has a package for each subject, and needs no bridge file, ruleset or plugin.
"""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


class OutOfRange(ValueError):
    """The input is sound, but the formula doesn't hold for it or its solver gave no answer."""


__all__ = ["Array", "OutOfRange"]

import runpy
from pathlib import Path

import numpy as np
import pytest

TOOL = runpy.run_path(str(Path(__file__).parents[4] / "tools" / "virkler.py"))


def test_the_fit_recovers_made_up_specimens_and_predicts_their_life():
    """They grow by the secant formula for F, which is within 0.3 % of the solved one."""
    sizes = np.linspace(9, 49.8, 400)
    middles = (sizes[1:] + sizes[:-1]) / 2
    delta_k = 48.28 * np.sqrt(np.pi * middles / np.cos(np.pi * middles / 152.4))
    median = np.append(0, np.cumsum(np.diff(sizes) / (4e-12 * delta_k**2.9)))
    law = TOOL["fit"](sizes, np.outer(median, np.exp([-0.1, 0, 0.1])))
    assert (law.m, law.sigma_ln) == pytest.approx((2.9, 0.1), rel=0.01)
    assert TOOL["predict"](law, 9.0, 49.8, 0.5) == pytest.approx(median[-1], rel=0.002)

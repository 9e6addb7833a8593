"""Axles that cross a span in time, by the mode-acceleration method.

The response is that of the modes, plus the static response to all that they leave out. So a slow
vehicle gives the influence line's answer exactly, however few modes there are. Each mode is solved
in the frequency domain, which has no time step to damp it or to stretch its period.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from rivetwise.mechanics import Array, OutOfRange
from rivetwise.mechanics.moving_loads.lines import Line, added
from rivetwise.mechanics.moving_loads.passages import MovingLoad, passage

STEPS_PER_PERIOD = 10
"""Of the highest mode."""
STEPS_PER_LEG = 16
DIED_AWAY = 0.01
MOST_VALUES = 20_000_000


@dataclass(frozen=True, eq=False)
class Vibration:
    """A span as its modes, whose static travel under a unit load is `modal_loads`."""

    positions: Array
    remainder: Array
    """[position, column]: the influence lines, less the modes' static part."""
    modal_loads: Array
    """[position, mode]."""
    readings: Array
    """[mode, column]."""
    frequencies: Array
    damping: float
    shortest_leg: float

    def passage(self, vehicle: MovingLoad, speed: float | None, backward: bool) -> Line:
        """Return the whole response against the time [s], at a speed [mm/s]."""
        if not speed or vehicle.spread or vehicle.adverse_only:
            raise OutOfRange("a run in time needs a speed, and a vehicle of axles alone")
        line = Line(self.positions, self.remainder)
        static = passage(line.mirrored() if backward else line, vehicle)
        modal = self.run(np.array(vehicle.axles), np.array(vehicle.offsets), speed, backward)
        times = (static.positions - self.positions[0]) / speed
        return added(Line(times, static.ordinates), Line(*modal))

    def run(
        self, axles: Array, offsets: Array, speed: float, backward: bool
    ) -> tuple[Array, Array]:
        """Return times [s] from the first axle's entry, and the modes' part [time, column]."""
        crossing = (np.ptp(self.positions) + offsets[-1]) / speed
        if not len(self.frequencies):
            return np.array([0.0, crossing]), np.zeros((2, self.readings.shape[1]))
        decay = -math.log(DIED_AWAY) / (2 * math.pi * self.damping * self.frequencies[0])
        step = min(
            1 / (STEPS_PER_PERIOD * self.frequencies[-1]), self.shortest_leg / speed / STEPS_PER_LEG
        )
        # The transform repeats the passage, so a second decay keeps one from reaching the next.
        times: Array = step * np.arange(self._steps((crossing + 2 * decay) / step), dtype=float)
        travel = (
            self.positions[-1] - speed * times if backward else self.positions[0] + speed * times
        )
        frequency = np.fft.rfftfreq(len(times), step)
        spectrum = self._spectrum(travel, frequency)
        delays = zip(axles, offsets / speed, strict=True)
        spectrum *= sum(load * np.exp(-2j * np.pi * frequency * lag) for load, lag in delays)
        kept = int(np.searchsorted(times, crossing + decay)) + 1
        response = np.fft.irfft(spectrum, len(times))[:, :kept].T
        response[[0, -1]] = 0
        return times[:kept], response

    def _steps(self, needed: float) -> int:
        from scipy.fft import next_fast_len

        if needed * max(self.readings.shape[1], 10) > MOST_VALUES:
            raise OutOfRange(
                f"a run in time would need {needed:.3g} steps. Check the speed and the damping, "
                "or lower highest_frequency"
            )
        return int(next_fast_len(math.ceil(needed) + 2, real=True))

    def _spectrum(self, travel: Array, frequency: Array) -> NDArray[np.complex128]:
        """Return [column, frequency]: the transform of the response to one unit axle."""
        spectrum = np.zeros((self.readings.shape[1], len(frequency)), dtype=complex)
        inside = (self.positions[1:-1], self.modal_loads[1:-1])
        for mode, own in enumerate(self.frequencies):
            load = np.interp(travel, inside[0], inside[1][:, mode], left=0, right=0)
            ratio = frequency / own
            motion = np.fft.rfft(load) / (1 - ratio**2 + 2j * self.damping * ratio)
            spectrum += self.readings[mode, :, None] * motion
        return spectrum

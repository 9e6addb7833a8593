"""Turns a file whose newest reading comes first."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain

import numpy as np

from rivetwise import Block

TICKS_LOOKED_AT = 20
MOST_BLOCKS_LOOKED_AT = 3


def oldest_first(blocks: Iterator[Block], if_turned: Callable[[], None]) -> Iterator[Block]:
    """Such a file is held whole, since its first reading is read last."""
    head: list[Block] = []
    back = forth = 0
    for block in blocks:
        head.append(block)
        if block.times is not None:
            steps = np.diff(block.times[np.isfinite(block.times)])
            back += int(np.count_nonzero(steps < 0))
            forth += int(np.count_nonzero(steps > 0))
        untimed = block.times is None and len(block.values)
        if untimed or back + forth >= TICKS_LOOKED_AT or len(head) == MOST_BLOCKS_LOOKED_AT:
            break
    if back < 2 or back < 9 * forth:
        while head:
            yield head.pop(0)
        yield from blocks
        return
    if_turned()
    held = list(chain(head, blocks))
    for count, block in enumerate(reversed(held), 1):
        times = None if block.times is None else block.times[::-1].copy()
        yield replace(
            block, values=block.values[::-1].copy(), times=times, progress=count / len(held)
        )

"""Keeps the duals near the best ones found: a box in the LP, and smoothing outside it."""

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.solve.master.lagrangian import DualPoint
from mipblocks.solve.master.restricted import RestrictedMaster
from mipblocks.solve.master.tuning import GENERATION


class DualBox:
    """A trust region around the centre, which widens in the rows where it binds."""

    def __init__(self, master: RestrictedMaster, width: float) -> None:
        self.master = master
        self.widths = width / master.rows.scale
        self.active = True

    @property
    def widest(self) -> float:
        return float((self.widths * self.master.rows.scale).max(initial=0))

    def centre_on(self, duals: Floats) -> None:
        if self.active:
            self.master.confine_duals(duals - self.widths, duals + self.widths)

    def widen(self, slack: Floats) -> None:
        growth = GENERATION.box_growth
        self.widths[self.master.n_blocks :] *= np.where(slack > 0, growth, np.sqrt(growth))

    def remove(self) -> None:
        self.active = False
        self.master.free_duals()


class Smoothing:
    """Prices between the centre and the LP's duals. The centre's weight adjusts itself: it falls
    when the Lagrangian still rises towards the LP's duals, and grows when it does not."""

    def __init__(self, *, enabled: bool) -> None:
        self.enabled = enabled
        self.weight = GENERATION.first_smoothing if enabled else 0.0
        self._misses = 0

    def centre_weight(self, centre: DualPoint | None) -> float:
        if centre is None:
            return 0.0
        if not self._misses:
            return self.weight
        return max(1 - (self._misses + 1) * max(1 - self.weight, GENERATION.retreat), 0.0)

    def missed(self) -> None:
        """Pricing found nothing for the LP's own duals, so move towards those."""
        self._misses += 1

    def hit(self, *, rising: bool) -> None:
        self._misses = 0
        if self.enabled:
            changed = self.weight - 0.1 if rising else self.weight + 0.1 * (1 - self.weight)
            self.weight = min(max(changed, 0.0), GENERATION.most_smoothing)

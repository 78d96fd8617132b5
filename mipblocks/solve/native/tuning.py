"""The fitted figures of the kernels' meter, whose unit is a tick of about a nanosecond."""

from typing import NamedTuple


class MeterTuning(NamedTuple):
    unwatched: int = 50_000_000  # ticks that a kernel may take before it is run again under watch
    free_scan: int = 64  # items or arcs that a search's step may look at for its flat charge


METER = MeterTuning()

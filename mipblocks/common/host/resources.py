"""Finds the cores and the memory that this process may use, and the memory that it does use."""

import ctypes
import math
import os
import sys
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

OWN_CGROUPS, CGROUPS = Path("/proc/self/cgroup"), Path("/sys/fs/cgroup")


class MemorySizes(NamedTuple):
    """In bytes, by the three measures that a system may limit."""

    resident: float
    mapped: float
    data: float


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def memory_in_use() -> MemorySizes:
    import psutil

    used = psutil.Process().memory_info()
    return MemorySizes(used.rss, used.vms, getattr(used, "data", 0))


def memory_allowed() -> MemorySizes:
    """By the machine, the process's cgroups and its resource limits."""
    limits, resident = [math.inf, math.inf], min(_physical_memory(), _cgroup_memory())
    if sys.platform == "linux":  # elsewhere these are not enforced
        import resource

        soft = (resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA))
        limits = [math.inf if limit == resource.RLIM_INFINITY else limit for limit in soft]
    return MemorySizes(resident, *limits)


def return_free_memory() -> None:
    """The GNU C library keeps what was freed, where it would still count as used."""
    with suppress(OSError, AttributeError, TypeError):
        ctypes.CDLL(None).malloc_trim(0)


def _physical_memory() -> float:
    with suppress(AttributeError, ValueError, OSError):  # which saves a small run the import
        return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    import psutil

    return float(psutil.virtual_memory().total)


def _cgroup_memory() -> float:
    """The least limit of the process's cgroup and those above it, in version 2 or 1."""
    least, lines = math.inf, ["0::/"]
    with suppress(OSError):
        lines = OWN_CGROUPS.read_text().splitlines()
    for _, controllers, name in (line.split(":", 2) for line in lines):
        if controllers and "memory" not in controllers.split(","):
            continue
        own, file = Path(name.lstrip("/")), "memory.limit_in_bytes" if controllers else "memory.max"
        for group in (own, *own.parents):
            with suppress(OSError, ValueError):  # as for "max"
                least = min(least, int((CGROUPS / controllers / group / file).read_text()))
    return least

"""Refuse a run that cannot fit in memory, before it starts."""

import os
from contextlib import suppress
from pathlib import Path

import psutil

# Ten arrays for the paths, and about as many again to evaluate a policy on them.
_ARRAYS = 20
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def require_room(n_paths: int, n_times: int) -> None:
    require_floats(
        _ARRAYS * n_paths * n_times,
        f"n_paths={n_paths:,} at {n_times:,} dates",
        "Lower n_paths, years or steps_per_year, or use summarise_in_blocks, which holds one "
        "block of paths at a time.",
    )


def require_floats(count: int, run: str, advice: str) -> None:
    needed, available = 8 * count, available_bytes()
    if needed > available:
        raise ValueError(
            f"{run} needs about {needed / 1e9:,.1f} GB of memory, and "
            f"{available / 1e9:,.1f} GB is available. {advice}"
        )


def available_bytes() -> int:
    # In a container, such as Binder's, psutil reports the host's memory and not our share of it.
    limits = [os.environ.get("MEM_LIMIT", "")]
    for file in _CONTAINER_LIMITS:
        with suppress(OSError):
            limits.append(Path(file).read_text(encoding="ascii").strip())
    shares = [int(limit) for limit in limits if limit.isdecimal() and int(limit) > 0]
    return min([psutil.virtual_memory().available, *shares])

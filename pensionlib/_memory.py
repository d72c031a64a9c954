"""Refuse work that cannot fit in the memory that is left, before it starts."""

import gc
import os
from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from pathlib import Path
from typing import Any, TypeVar, cast

import psutil

# Ten arrays for the paths, and four to evaluate a policy on them.
_ARRAYS_TO_SIMULATE = 14
# The most that working out one array holds at a time, the result included.
_WORKING_ARRAYS = 6
# Below this, asking the system would take longer than the work.
_NEGLIGIBLE_BYTES = 5e6
# The limit, the use, and the entry of memory.stat for the part of the use that can be dropped.
_CONTAINERS = (
    (Path("/sys/fs/cgroup"), "memory.max", "memory.current", "inactive_file"),
    (
        Path("/sys/fs/cgroup/memory"),
        "memory.limit_in_bytes",
        "memory.usage_in_bytes",
        "total_inactive_file",
    ),
)
_FEWER = (
    "Lower n_paths, years or steps_per_year, or use summarise_in_blocks, which holds one block of "
    "paths at a time."
)

Method = TypeVar("Method", bound=Callable[..., Any])


def require_room(n_paths: int, n_times: int, arrays: int = _ARRAYS_TO_SIMULATE) -> None:
    require_floats(arrays * n_paths * n_times, f"n_paths={n_paths:,} at {n_times:,} dates", _FEWER)


def needs_room(method: Method) -> Method:
    """Guard what works out an array of the size of its first argument: paths, or an outcome."""

    @wraps(method)
    def guarded(*args: Any, **kwargs: Any) -> Any:
        owner = args[0] if args else kwargs.get("optimum")
        if (rate := getattr(getattr(owner, "paths", owner), "rate", None)) is not None:
            require_room(len(rate), rate.shape[1], _WORKING_ARRAYS)
        return method(*args, **kwargs)

    return cast(Method, guarded)


def require_floats(count: int, run: str, advice: str) -> None:
    needed = 8 * count
    if needed < _NEGLIGIBLE_BYTES or needed <= available_bytes():
        return
    gc.collect()  # results that nothing names any more may still be waiting to be freed
    if needed > (available := available_bytes()):
        raise ValueError(
            f"{run} needs about {needed / 1e9:,.2f} GB more memory, and {available / 1e9:,.2f} GB "
            f"is available. This session already holds {_own_bytes() / 1e9:,.2f} GB, and a cell "
            "that is run again keeps its old results until it has the new ones: del them, or "
            f"restart the kernel. {advice}"
        )


def available_bytes() -> int:
    # In a container, such as Binder's, psutil reports the host's memory and not our share of it.
    left = [psutil.virtual_memory().available]
    if (limit := os.environ.get("MEM_LIMIT", "")).isdecimal() and int(limit):
        left.append(int(limit) - _own_bytes())
    for container in _CONTAINERS:
        with suppress(OSError, ValueError):  # no such container, or a limit of "max"
            left.append(_left_in_container(*container))
    return max(0, min(left))


def _own_bytes() -> int:
    return psutil.Process().memory_info().rss


def _left_in_container(folder: Path, limit: str, use: str, cache: str) -> int:
    """The container's use counts the other kernels too."""
    allowed, used = int((folder / limit).read_bytes()), _own_bytes()
    with suppress(OSError, ValueError, KeyError):
        entries = dict(map(str.split, (folder / "memory.stat").read_text("ascii").splitlines()))
        used = int((folder / use).read_bytes()) - int(entries[cache])
    return allowed - used

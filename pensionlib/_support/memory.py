"""Refuse work that cannot fit in the memory that is left, before it starts."""

import gc
import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import NamedTuple

try:
    import psutil
except ImportError:  # it does not exist for every platform, and the model can do without it
    psutil = None

# Ten arrays for the paths, and four to evaluate a policy on them.
_ARRAYS_TO_SIMULATE = 14
# The most that working out one array holds at a time, the result included.
WORKING_ARRAYS = 6
# Below this, asking the system would take longer than the work.
_NEGLIGIBLE_BYTES = 5e6
_FEWER = (
    "Lower n_paths, years or steps_per_year, or use summarise_in_blocks, which holds one block of "
    "paths at a time."
)


class _CgroupFiles(NamedTuple):
    """Where Linux keeps the memory limit of a group of processes, such as a container."""

    folder: str
    limit: str
    use: str
    file_cache: str  # the entry of memory.stat for the part of the use that can be given back


_OWN_CGROUPS, _CGROUP_ROOT = Path("/proc/self/cgroup"), Path("/sys/fs/cgroup")
_CGROUP_V1 = _CgroupFiles(
    "memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file"
)
_CGROUP_V2 = _CgroupFiles("", "memory.max", "memory.current", "inactive_file")


def require_room(n_paths: int, n_times: int, arrays: int = _ARRAYS_TO_SIMULATE) -> None:
    require_floats(arrays * n_paths * n_times, f"n_paths={n_paths:,} at {n_times:,} dates", _FEWER)


def require_floats(count: int, run: str, advice: str) -> None:
    needed = 8 * count
    if needed < _NEGLIGIBLE_BYTES or needed <= available_bytes():
        return
    gc.collect()  # results that nothing names any more may still be waiting to be freed
    if needed > (available := available_bytes()):
        held = f"This session already holds {_own_bytes() / 1e9:,.2f} GB. " if psutil else ""
        raise ValueError(
            f"{run} needs about {needed / 1e9:,.2f} GB more memory, and {available / 1e9:,.2f} GB "
            f"is available. {held}A cell that is run again keeps its old results until it has the "
            f"new ones: del them, or restart the kernel. {advice}"
        )


def available_bytes() -> int:
    """The least that any limit leaves: the machine's, a container's, or the process's own."""
    left = [_left_on_machine(), *_left_in_cgroups(), *_left_under_ulimit()]
    if (limit := os.environ.get("MEM_LIMIT", "")).isdecimal() and int(limit):  # set by Binder
        left.append(int(limit) - _own_bytes())
    return max(0, min(left))


def _own_bytes(kind: str = "rss") -> int:
    return getattr(psutil.Process().memory_info(), kind) if psutil else 0


def _left_on_machine() -> int:
    if psutil:
        return psutil.virtual_memory().available
    # Not knowing what is in use, refuse only what could never fit.
    with suppress(AttributeError, OSError, ValueError):
        if (pages := os.sysconf("SC_PHYS_PAGES")) > 0:
            return pages * os.sysconf("SC_PAGE_SIZE")
    return sys.maxsize


def _left_under_ulimit() -> Iterator[int]:
    """``ulimit -v`` limits the address space, and ``ulimit -d`` the data. Linux enforces both."""
    if sys.platform == "linux":
        import resource

        for kind, use in ((resource.RLIMIT_AS, "vms"), (resource.RLIMIT_DATA, "data")):
            if (limit := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
                yield limit - _own_bytes(use)


def _left_in_cgroups() -> Iterator[int]:
    """The limit of our own group binds, and so does that of every group that contains it."""
    try:
        lines = _OWN_CGROUPS.read_text("utf-8", "replace").splitlines()
    except OSError:
        return
    for _, controllers, name in (line.split(":", 2) for line in lines):
        if controllers and "memory" not in controllers.split(","):
            continue
        files = _CGROUP_V1 if controllers else _CGROUP_V2
        own = PurePosixPath(name.lstrip("/"))
        for group in (own, *own.parents):
            with suppress(OSError, ValueError):  # the group is hidden from us, or has no limit
                yield _left_in_cgroup(_CGROUP_ROOT / files.folder / group, files)


def _left_in_cgroup(folder: Path, files: _CgroupFiles) -> int:
    allowed = int((folder / files.limit).read_bytes())
    try:  # the group's use includes its other processes, such as other notebooks' kernels
        entries = dict(map(str.split, (folder / "memory.stat").read_text("ascii").splitlines()))
        return allowed - int((folder / files.use).read_bytes()) + int(entries[files.file_cache])
    except (OSError, ValueError, KeyError):
        return allowed - _own_bytes()

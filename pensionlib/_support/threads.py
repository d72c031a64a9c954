"""A second thread where one can be started. Without it the same work is done in turn."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import TypeAlias

Task: TypeAlias = Callable[[], object]


@contextmanager
def helper() -> Iterator[Callable[[Task], Task]]:
    """Give ``start(task)``, which runs tasks in order and returns a function that waits for one."""
    pool = ThreadPoolExecutor(max_workers=1)
    try:
        yield (lambda task: pool.submit(task).result) if _can_start(pool) else _run_at_once
    finally:
        pool.shutdown(cancel_futures=True)


def share_out(work: Callable[[int], None], items: Sequence[int]) -> None:
    """Call ``work`` on every item: half of them on this thread, and half on a helper."""

    def work_through(some: Sequence[int]) -> None:
        for item in some:
            work(item)

    with helper() as start:
        wait = start(lambda: work_through(items[1::2]))
        work_through(items[::2])
        wait()


def _can_start(pool: ThreadPoolExecutor) -> bool:
    try:
        pool.submit(lambda: None)
    except RuntimeError:  # "can't start new thread", as under WebAssembly
        return False
    return True


def _run_at_once(task: Task) -> Task:
    task()
    return lambda: None

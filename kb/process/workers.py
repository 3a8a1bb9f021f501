"""Preparing files in other processes, while this one writes."""

import collections
import contextlib
import functools
import gc
import multiprocessing
import os
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from typing import TypeVar

from ..text.errors import KbError
from ..text.languages import language, speaking
from ..text.messages import t
from .garbage import rarely_collecting

_Source = TypeVar("_Source")
_Result = TypeVar("_Result")
_BYTES_A_TASK = 400_000
#: How many tasks may be finished and waiting: enough to cover the writing of a batch.
_TASKS_AHEAD = 10


def _start_worker() -> None:
    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=end_with_parent, daemon=True).start()


def _run(work: Callable[[_Source], _Result], spoken: str, task: list[_Source]) -> list[_Result]:
    with rarely_collecting(), speaking(spoken):
        results = [work(source) for source in task]
    gc.collect()
    return results


def _tasks(sources: Sequence[_Source], sizes: Sequence[int]) -> Iterator[list[_Source]]:
    task, size = [], 0
    for source, own in zip(sources, sizes, strict=True):
        task.append(source)
        size += own
        if size >= _BYTES_A_TASK:
            yield task
            task, size = [], 0
    yield task


@contextlib.contextmanager
def in_workers(
    work: Callable[[_Source], _Result],
    sources: Sequence[_Source],
    sizes: Sequence[int],
    workers: int,
) -> Iterator[Iterator[_Result]]:
    """`work` on each source, in order, and in the caller's language."""
    with rarely_collecting():
        if workers < 2 or len(sources) < 2:
            yield map(work, sources)
            return
        # Not forked: this process has a database engine's threads.
        pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _start_worker)

        def results() -> Iterator[_Result]:
            pending = collections.deque[Future[list[_Result]]]()
            for task in _tasks(sources, sizes):
                pending.append(pool.submit(functools.partial(_run, work, language()), task))
                if len(pending) > _TASKS_AHEAD:
                    yield from pending.popleft().result()
            while pending:
                yield from pending.popleft().result()

        try:
            yield results()
        except BrokenProcessPool:
            raise KbError(
                t("a process that reads files was killed; free some memory, and load again")
            ) from None
        finally:
            pool.shutdown(cancel_futures=True)

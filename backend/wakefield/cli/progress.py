"""A progress bar on standard error, for work that Ctrl-C ends early without losing its result."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass


@dataclass(frozen=True)
class Watch:
    """Both may be called from any thread."""

    show: Callable[[float, str], None]
    """Takes the fraction that is done, and the stage."""
    is_stopped: Callable[[], bool]


@contextmanager
def watched() -> Iterator[Watch]:
    """The first Ctrl-C asks the work to stop. A second one interrupts as usual."""
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

    console, stopped = Console(stderr=True), threading.Event()
    columns = (BarColumn(), TaskProgressColumn(), TimeElapsedColumn(), TextColumn("{task.description}", markup=False))
    with (
        Progress(*columns, console=console, transient=True, disable=not console.is_terminal) as bar,
        _on_ctrl_c(stopped),
    ):
        task = bar.add_task("Starting", total=1)
        yield Watch(lambda fraction, stage: bar.update(task, completed=fraction, description=stage), stopped.is_set)


@contextmanager
def _on_ctrl_c(stopped: threading.Event) -> Iterator[None]:
    if threading.current_thread() is not threading.main_thread():
        yield
        return

    def stop(*_: object) -> None:
        stopped.set()
        signal.signal(signal.SIGINT, before)

    before = signal.signal(signal.SIGINT, stop)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)

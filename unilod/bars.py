"""Progress bars on standard error."""

import sys
from typing import Self

from publisher.progress import Progress


class Bars(Progress):
    """One bar for the current stage. Where standard error is not a terminal, there is none."""

    def __init__(self) -> None:
        self._bar = None
        if sys.stderr.isatty():
            from rich import progress
            from rich.console import Console

            self._bar = progress.Progress(
                progress.TextColumn("{task.description}"),
                progress.BarColumn(),
                progress.TaskProgressColumn(),
                progress.TimeElapsedColumn(),
                console=Console(stderr=True),
                transient=True,
                redirect_stdout=False,
                refresh_per_second=4,
            )

    def __enter__(self) -> Self:
        if self._bar:
            self._bar.start()
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar:
            self._bar.stop()

    def start(self, stage: str, total: int | None = None) -> None:
        if self._bar:
            for task in self._bar.task_ids:
                self._bar.remove_task(task)
            self._bar.add_task(stage, total=total)

    def advance(self, amount: int) -> None:
        if self._bar:
            for task in self._bar.task_ids:
                self._bar.advance(task, amount)

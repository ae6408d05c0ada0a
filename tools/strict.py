"""Run `nbdev_test` on one notebook, closing the ways in which it passes without testing.

nbdev quietly skips cells and whole notebooks for several reasons, so we count the cells that ran.
IPython prints some errors instead of raising them (under `%%capture`, in a `__repr__`, while
drawing a figure), so any traceback that it is asked to show fails the cell.
"""

import argparse
import gc
import sys
from pathlib import Path
from typing import Any

import nbdev.test
from execnb.shell import CaptureShell

from tools.notebooks import code_cells, read

FINISHED = "Every cell ran."
ran: list[str] = []


class StrictShell(CaptureShell):  # type: ignore[misc]
    """A shell that records the cells it runs and lets no error pass."""

    swallowed: BaseException | None = None

    def showtraceback(self, *args: Any, **kwargs: Any) -> None:
        self.swallowed = self.swallowed or sys.exception() or RuntimeError("The cell failed.")

    showsyntaxerror = showtraceback

    def cell(self, cell: Any, **kwargs: Any) -> None:
        self.system_raise_on_error = True  # a failing `!command`
        super().cell(cell, **kwargs)
        ran.append(cell.get("id"))
        self.exc: BaseException | None = self.exc or self.swallowed


def main() -> None:
    gc.set_threshold(100_000)  # importing the libraries makes many objects, and little garbage
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("notebook", type=Path)
    parser.add_argument("--slow", action="store_true")
    args = parser.parse_args()
    if sys.flags.optimize:
        sys.exit("Assertions are switched off. Unset PYTHONOPTIMIZE.")
    cells = code_cells(read(args.notebook), args.slow)
    nbdev.test.CaptureShell = StrictShell
    nbdev.test.nbdev_test.__wrapped__(str(args.notebook), flags="slow" if args.slow else "")
    if len(ran) < len(cells):
        skipped = [index + 1 for index, cell in cells.items() if cell.id not in ran]
        sys.exit(
            f"nbdev skipped cells {skipped}. Look for `eval: false`, `skip_exec`, a mention of "
            "`nbdev_export(`, a .notest file, or a kernel language other than `python`."
        )
    print(FINISHED)
    gc.freeze()  # so that Python exits without searching them all again


if __name__ == "__main__":
    main()

"""Rerun notebooks in a Jupyter kernel, print their text outputs, and store all outputs in place.

Without --slow, a `#| slow` cell keeps the outputs that it has. A notebook that fails is not saved.
"""

import argparse
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbdev.clean import nbdev_clean

from tools.notebooks import code_cells, plain_text, read, source


def execute(path: Path, slow: bool = False, store: bool = True) -> Any:
    """Run the notebook at `path` from top to bottom, and return it with its new outputs."""
    notebook = read(path)
    resources = {"metadata": {"path": str(path.parent)}}
    client = NotebookClient(notebook, resources=resources, coalesce_streams=True)
    with client.setup_kernel():
        for index, cell in code_cells(notebook, slow).items():
            # Like nbdev's tests, we send no directives, so `slow_cells` does not skip the cell.
            written, cell.source = cell.source, source(cell)
            client.execute_cell(cell, index)
            cell.source = written
            # A progress bar that has erased itself leaves a blank stream behind.
            cell.outputs = [o for o in cell.outputs if o.output_type != "stream" or o.text.strip()]
            for output in cell.outputs:
                print(plain_text(output), end="\n\n", flush=True)
    if store:
        nbformat.write(notebook, path)
        nbdev_clean.__wrapped__(str(path))
    return notebook


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("notebooks", nargs="+", type=Path)
    parser.add_argument("--slow", action="store_true", help="run the `#| slow` cells too")
    parser.add_argument("--no-store", action="store_true", help="leave the notebooks unchanged")
    args = parser.parse_args()
    for path in args.notebooks:
        print(f"Running {path}", flush=True)
        execute(path, args.slow, not args.no_store)

"""What nbdev does to a notebook before Quarto renders it. `procs` in settings.ini names these."""

import ast
import json
import re
from pathlib import Path
from typing import Any

from tools.notebooks import relink

SOURCE = "5_source"  # its readers have come for the code, so there the folds start open


def _summary(code: str) -> str:
    """The label of a folded cell: the first few names that it defines."""
    names = [node.name for node in ast.parse(code).body if hasattr(node, "name")]
    return f"Source of {', '.join(names[:3])}{', …' * (len(names) > 3)}" if names else "Source"


def _is_preamble(cell: Any) -> bool:
    """Whether a cell only imports, and sets the look of figures and tables."""
    starts = ("import ", "from ", "plt.rcParams.update(", "pd.set_option(")
    body = cell.parsed_()
    return bool(body) and all(ast.unparse(node).startswith(starts) for node in body)


def _fold(cell: Any, summary: str, start_open: bool = False) -> None:
    state = "show" if start_open else "true"
    cell.source = f"#| code-fold: {state}\n#| code-summary: {json.dumps(summary)}\n{cell.source}"


class Fold:
    """Fold the imports, and each `#| export` cell with its long docstrings.

    A `#| code-fold` written in an exported cell would be exported with it, so it is added here.
    """

    def __init__(self, nb: Any) -> None:
        self.nb = nb

    def begin(self) -> None:
        cells: list[Any] = []
        imports: Any = None  # the fold that a run of preambles shares
        for cell in self.nb.cells:
            marks = cell.directives_
            if "default_exp" in marks:
                continue
            if cell.cell_type == "code" and not marks.keys() & {"code-fold:", "echo:"}:
                if not _is_preamble(cell):
                    if marks.keys() & {"export", "exporti"}:
                        _fold(cell, _summary(cell.source), SOURCE in Path(self.nb.path_).parts)
                elif cells and cells[-1] is imports:
                    imports.source += f"\n\n{cell.source}"
                    continue
                else:
                    _fold(imports := cell, "Imports")
            cells.append(cell)
        self.nb.cells = cells


def link_to_pages(cell: Any) -> None:
    """Lead a link to CONTRIBUTING.md or CITATION.cff to the page that shows that file."""

    def page(path: str) -> str:
        return re.sub(r"\.\./(CONTRIBUTING|CITATION)\.\w+$", lambda m: f"{m[1].lower()}.qmd", path)

    if cell.cell_type == "markdown":
        cell.source = relink(cell.source, page)

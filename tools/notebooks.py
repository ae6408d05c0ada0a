"""Reading notebooks, their directives and their links."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import nbformat

NBS = Path("nbs")
_DIRECTIVE = re.compile(r"^#\s*\|(.*)\n?", re.MULTILINE)
_CODE = re.compile(r"(^```.*?^```|`[^`\n]+`)", re.MULTILINE | re.DOTALL)
_LOCAL_LINK = re.compile(r"""(\]\(|\b(?:src|href)=")(?![a-z]+:|#)([^)"#\s]+)""")


def find_notebooks() -> list[Path]:
    """Every notebook in reading order, including any that nbdev's own search would pass over."""
    found = (path for path in NBS.rglob("*.ipynb") if ".ipynb_checkpoints" not in path.parts)
    return sorted(found, key=lambda path: (path.stem != "index", path.name))


def read(path: Path) -> Any:
    """The notebook at `path`."""
    return nbformat.read(path, as_version=4)


def directives(cell: Any) -> dict[str, str]:
    """The `#| name value` lines of a code cell."""
    lines = _DIRECTIVE.findall(cell.source) if cell.cell_type == "code" else []
    pairs = (line.replace(":", " ", 1).strip().partition(" ") for line in lines)
    return {name: value.strip() for name, _, value in pairs}


def code_cells(notebook: Any, slow: bool) -> dict[int, Any]:
    """The cells that a run must execute, by position."""
    return {
        index: cell
        for index, cell in enumerate(notebook.cells)
        if cell.cell_type == "code" and (slow or "slow" not in directives(cell))
    }


def local_links(markdown: str) -> list[str]:
    """The path in every local link and image outside code."""
    return [path for text in _CODE.split(markdown)[::2] for _, path in _LOCAL_LINK.findall(text)]


def relink(markdown: str, change: Callable[[str], str]) -> str:
    """Apply `change` to the path in every local link and image, leaving code alone."""
    parts = _CODE.split(markdown)
    parts[::2] = [_LOCAL_LINK.sub(lambda m: m[1] + change(m[2]), text) for text in parts[::2]]
    return "".join(parts)


def plain_text(output: Any) -> str:
    """What a cell's output says, as text."""
    return str(output.get("text") or output.get("data", {}).get("text/plain", "")).rstrip()


def fenced(text: str, language: str) -> str:
    """`text` as a code block, with a fence longer than any inside it."""
    fence = "`" * max(3, 1 + max(map(len, re.findall("`+", text)), default=0))
    return f"{fence}{language}\n{text}\n{fence}" if text else ""


def source(cell: Any) -> str:
    """A cell's code without its directives."""
    return _DIRECTIVE.sub("", cell.source).strip()

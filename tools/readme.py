"""Write README.md from nbs/index.ipynb."""

import posixpath
from pathlib import Path
from typing import Any

from tools.notebooks import NBS, directives, fenced, plain_text, read, relink, source

NOTICE = "<!-- Written by `make export` from nbs/index.ipynb: edit that instead. -->"


def _show(output: Any) -> str:
    data = output.get("data", {})
    if any(kind.startswith("image/") for kind in data):
        raise SystemExit("index.ipynb draws a figure. Save it in nbs/images and link to it.")
    return str(data.get("text/markdown") or fenced(plain_text(output), "text"))


def readme() -> str:
    """The text of the README, with links that work from the top of the repository."""
    blocks = []
    for cell in read(NBS / "index.ipynb").cells:
        if cell.cell_type == "markdown":
            blocks.append(relink(cell.source, lambda path: posixpath.normpath(f"{NBS}/{path}")))
        elif cell.cell_type == "code" and "hide" not in directives(cell):
            if directives(cell).get("echo") != "false":
                blocks.append(fenced(source(cell), "python"))
            blocks.extend(map(_show, cell.outputs))
    return "\n\n".join(filter(None, [*blocks, NOTICE])) + "\n"


if __name__ == "__main__":
    Path("README.md").write_text(readme(), encoding="utf-8")

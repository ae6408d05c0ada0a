"""Write README.md from nbs/index.ipynb."""

import posixpath
from pathlib import Path
from typing import Any

from tools.notebooks import NBS, fenced, plain_text, read, to_markdown

NOTICE = "<!-- Written by `make export` from nbs/index.ipynb: edit that instead. -->"


def _show(output: Any) -> str:
    data = output.get("data", {})
    if any(kind.startswith("image/") for kind in data):
        raise SystemExit("index.ipynb draws a figure. Save it in nbs/images and link to it.")
    return str(data.get("text/markdown") or fenced(plain_text(output), "text"))


def readme() -> str:
    """The text of the README, with links that work from the top of the repository."""
    index = read(NBS / "index.ipynb")
    body = to_markdown(index, lambda path: posixpath.normpath(f"{NBS}/{path}"), _show)
    return f"{body}\n{NOTICE}\n"


if __name__ == "__main__":
    Path("README.md").write_text(readme(), encoding="utf-8")

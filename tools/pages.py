"""Render the notebooks as linked HTML pages in _docs, with nbdev's processors and pandoc."""

import re
import shutil
from html import escape
from pathlib import Path
from typing import Any

import pypandoc
import yaml
from nbdev.serve import proc_nbs

from tools.notebooks import NBS, fenced, plain_text, read, to_markdown

SITE = Path("_docs")
TEMPLATE = Path(__file__).with_name("page.html")
MARKDOWN = "markdown-implicit_figures-citations-yaml_metadata_block"


def _parts() -> dict[str, list[Path]]:
    """The notebooks under each heading of the sidebar in _quarto.yml."""
    config = yaml.safe_load(Path("_quarto.yml").read_text(encoding="utf-8"))
    index, *sections = config["website"]["sidebar"]["contents"]
    return {"": [NBS / index]} | {
        section["section"]: [
            p for glob in section["contents"] for p in sorted(NBS.glob(glob["auto"]))
        ]
        for section in sections
    }


def _show(output: Any) -> str:
    data = output.get("data", {})
    if "image/png" in data:
        image = "".join(data["image/png"].split())
        return f'<p><img alt="Figure" src="data:image/png;base64,{image}"></p>'
    if "text/markdown" in data:
        # show_doc pads its signatures with blank lines.
        return re.sub(
            r"```python\s+(.*?)\s+```",
            r"```python\n\1\n```",
            data["text/markdown"],
            flags=re.DOTALL,
        )
    if "text/html" in data:
        return fenced(f'<div class="output">{data["text/html"]}</div>', "{=html}")
    return fenced(plain_text(output), "{.output}")


def _page(target: str) -> str:
    """Where a link in a notebook leads once the notebooks are pages."""
    return re.sub(r"\.ipynb$", ".html", target)


def main() -> None:
    processed = proc_nbs(force=True, n_workers=2)
    parts = _parts()
    notebooks = {path: read(processed / path.name) for part in parts.values() for path in part}
    # nbdev has turned each notebook's title and description into YAML in its first cell.
    fronts = {path: next(yaml.safe_load_all(nb.cells[0].source)) for path, nb in notebooks.items()}

    def link(path: Path, current: bool = False) -> str:
        number = path.stem.partition("_")[0] if path.stem != "index" else ""
        title = escape(f"{number} {fronts[path]['title'].replace('`', '')}".strip())
        return f'<a href="{_page(path.name)}"{" aria-current=page" * current}>{title}</a>'

    shutil.rmtree(SITE, ignore_errors=True)
    SITE.mkdir()
    order = list(notebooks)
    for position, path in enumerate(order):
        front = fronts[path]
        sidebar = "".join(
            f"<b>{heading}</b>" + "".join(link(other, other == path) for other in part)
            for heading, part in parts.items()
        )
        onward = "".join(f"Next: {link(other)}" for other in order[position + 1 : position + 2])
        heading = f"# {front['title']}\n\n> {front.get('description', '')}\n\n"
        pypandoc.convert_text(
            heading + to_markdown(notebooks[path], _page, _show),
            "html",
            MARKDOWN,
            outputfile=SITE / _page(path.name),
            extra_args=[
                *("--standalone", "--mathml", "--embed-resources"),
                f"--template={TEMPLATE}",
                f"--resource-path={NBS}",
                f"--metadata=pagetitle:{front['title']}",
                f"--variable=sidebar:{sidebar}",
                f"--variable=onward:{onward}",
            ],
        )
    print(f"Wrote {len(order)} pages. Open {SITE / 'index.html'}.")


if __name__ == "__main__":
    main()

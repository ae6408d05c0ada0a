"""Render the notebooks as linked HTML pages in _docs, with nbdev's processors and pandoc."""

import ast
import re
import shutil
from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import Any

import nbdev.serve
import pypandoc
import yaml
from nbdev.process import Processor
from nbdev.processors import FilterDefaults, add_show_docs, exec_show_docs, mv_exports

from tools.notebooks import NBS, fenced, plain_text, read, to_markdown

SITE = Path("_docs")
TEMPLATE = Path(__file__).with_name("page.html")
MARKDOWN = "markdown-implicit_figures-citations-yaml_metadata_block"


def reference(body: list[ast.stmt], owner: str = "") -> Iterator[tuple[str, str]]:
    """Each public function, class and method: its name, and its signature and docstring."""
    for node in body:
        if not isinstance(node, ast.FunctionDef | ast.ClassDef) or node.name.startswith("_"):
            continue
        members = node.body if isinstance(node, ast.ClassDef) else []
        inits = (m for m in members if isinstance(m, ast.FunctionDef) and m.name == "__init__")
        function = node if isinstance(node, ast.FunctionDef) else next(inits, None)
        if function is None:  # a dataclass
            call = f"({', '.join(ast.unparse(m) for m in members if isinstance(m, ast.AnnAssign))})"
        elif any("property" in ast.unparse(d) for d in function.decorator_list):
            call = ""
        else:
            call = f"({re.sub('^self(, |$)', '', ast.unparse(function.args))})"
        if isinstance(node, ast.FunctionDef) and node.returns:
            call += f" -> {ast.unparse(node.returns)}"
        signature = fenced(f"{owner}{node.name}{call}", "python")
        yield (
            owner + node.name,
            f"::: reference\n{signature}\n\n{ast.get_docstring(node) or ''}\n:::",
        )
        yield from reference(members, f"{node.name}.")


class Document(Processor):  # type: ignore[misc]
    """Put each entry of the reference where `show_doc` asks for it, or else where it is defined."""

    def begin(self) -> None:
        cells = [cell for cell in self.nb.cells if cell.cell_type == "code"]
        exported = [c for c in cells if "export" in c.directives_ and "hide" not in c.directives_]
        places = [(cell, dict(reference(ast.parse(cell.source).body))) for cell in exported]
        for cell in cells:
            asked = re.fullmatch(r"show_doc\(([\w.]+)\)", cell.source.strip())
            if asked and (home := next((e for _, e in places if asked[1] in e), None)):
                places.append((cell, {asked[1]: home.pop(asked[1])}))
        for cell, entries in places:
            cell.cell_type, cell.directives_ = "markdown", {}
            cell.source = "\n\n".join(entries.values())
            del cell["outputs"], cell["execution_count"]


class Processors(FilterDefaults):  # type: ignore[misc]
    """nbdev's processors, with the reference read from the source instead of by `show_doc`.

    `show_doc` has to run the code, leaves out methods, and fails on annotations whose names are
    imported only for type checking.
    """

    def base_procs(self) -> list[Any]:
        replaced = (add_show_docs, exec_show_docs, mv_exports)
        return [Document, *(step for step in super().base_procs() if step not in replaced)]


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
        return str(data["text/markdown"])
    if "text/html" in data:
        return fenced(f'<div class="output">{data["text/html"]}</div>', "{=html}")
    return fenced(plain_text(output), "{.output}")


def _page(target: str) -> str:
    """Where a link in a notebook leads once the notebooks are pages."""
    return re.sub(r"\.ipynb$", ".html", target)


def main() -> None:
    nbdev.serve.FilterDefaults = Processors
    processed = nbdev.serve.proc_nbs(force=True, n_workers=0)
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

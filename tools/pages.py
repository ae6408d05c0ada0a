"""Render the notebooks, with their stored outputs, as linked HTML pages in _docs."""

import ast
import posixpath
import re
import shutil
import sys
from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import pypandoc
import yaml

from tools.notebooks import (
    NBS,
    directives,
    fenced,
    find_notebooks,
    folded,
    plain_text,
    read,
    source,
    to_markdown,
)

SITE = Path("_docs")
TEMPLATE = Path(__file__).with_name("page.html")
MARKDOWN = (
    "markdown+lists_without_preceding_blankline+gfm_auto_identifiers"
    "-smart-implicit_figures-citations-yaml_metadata_block"
)
Contents = list[Any]  # each item is a notebook's path, or a section's title and its contents


def reference(body: list[ast.stmt], owner: str = "") -> Iterator[str]:
    """The signature and opening text of each function, class and method without an underscore."""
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
        opening = re.split(r"\n\w[\w ]*\n-{3,}\n", ast.get_docstring(node) or "")[0]
        yield f"::: reference\n{signature}\n\n{opening}\n:::"
        yield from reference(members, f"{node.name}.")


def _document(notebook: Any) -> None:
    """Turn each `#| export` cell into its reference entries, above its folded source."""
    for cell in notebook.cells:
        if "export" in directives(cell) and "hide" not in directives(cell):
            body = ast.parse(cell.source).body
            if not all(isinstance(node, ast.Import | ast.ImportFrom) for node in body):
                code = folded(fenced(source(cell), "python"), "Source")
                cell.cell_type, cell.source = "markdown", "\n\n".join([*reference(body), code])


def contents(items: list[Any]) -> Contents:
    """The notebooks and sections that a list in the sidebar of _quarto.yml stands for."""
    found: Contents = []
    for item in items:
        if isinstance(item, str):
            found.append(NBS / item)
        elif "auto" in item:
            found += sorted(NBS.glob(item["auto"]))
        else:
            found.append((item["section"], contents(item["contents"])))
    return found


def sidebar() -> Contents:
    """The site's table of contents."""
    config = yaml.safe_load(Path("_quarto.yml").read_text(encoding="utf-8"))
    return contents(config["website"]["sidebar"]["contents"])


def in_order(items: Contents) -> list[Path]:
    """The notebooks of `items`, without their sections."""
    return [p for item in items for p in ([item] if isinstance(item, Path) else in_order(item[1]))]


def _show(output: Any) -> str:
    data = output.get("data", {})
    if "image/png" in data:
        image = "".join(data["image/png"].split())
        return fenced(f'<p><img alt="Figure" src="data:image/png;base64,{image}"></p>', "{=html}")
    if "text/markdown" in data:
        return str(data["text/markdown"])
    if "text/html" in data:
        return fenced(f'<div class="output">{data["text/html"]}</div>', "{=html}")
    return fenced(plain_text(output), "{.output}")


def _page(target: str) -> str:
    """Where a link in a notebook leads once the notebooks are pages."""
    return re.sub(r"\.ipynb$", ".html", target)


def _title(notebook: Any) -> str:
    return str(notebook.cells[0].source.partition("\n")[0].lstrip("# ").replace("`", ""))


def _link(path: Path, here: Path, titles: dict[Path, str]) -> str:
    number = path.stem.partition("_")[0] if path.stem != "index" else ""
    target = _page(posixpath.relpath(path.as_posix(), here.parent.as_posix()))
    text = escape(f"{number} {titles[path]}".strip())
    return f'<a href="{target}"{" aria-current=page" * (path == here)}>{text}</a>'


def _menu(items: Contents, here: Path, titles: dict[Path, str]) -> str:
    """The sidebar as seen from `here`, with only that page's sections open."""
    return "".join(
        _link(item, here, titles)
        if isinstance(item, Path)
        else f"<details{' open' * (here in in_order(item[1]))}><summary>{escape(item[0])}</summary>"
        f"{_menu(item[1], here, titles)}</details>"
        for item in items
    )


def _with_accents(html: str) -> str:
    """Pandoc's MathML with spacing accents, since Chromium may not draw its combining ones."""
    for combining, spacing in {"\u0302": "\u02c6", "\u0303": "\u02dc"}.items():
        html = html.replace(f'accent="true">{combining}<', f'stretchy="false">{spacing}<')
    return html.replace("<mover>", '<mover accent="true">')


def render() -> list[Path]:
    """Write the site, in the same folders as the notebooks, and return its pages."""
    items = sidebar()
    notebooks = {path: read(path) for path in in_order(items)}
    titles, order = {path: _title(nb) for path, nb in notebooks.items()}, list(notebooks)
    shutil.rmtree(SITE, ignore_errors=True)
    shutil.copytree(NBS, SITE, ignore=shutil.ignore_patterns("*.ipynb", ".*", "_*"))
    pages = [SITE / path.relative_to(NBS).with_suffix(".html") for path in order]
    for position, (path, page) in enumerate(zip(order, pages, strict=True)):
        _document(notebooks[path])
        following = [_link(other, path, titles) for other in order[position + 1 : position + 2]]
        html = pypandoc.convert_text(
            to_markdown(notebooks[path], _page, _show),
            "html",
            MARKDOWN,
            extra_args=[
                *("--standalone", "--mathml", "--toc", "--toc-depth=3"),
                f"--template={TEMPLATE}",
                f"--metadata=pagetitle:{titles[path]}",
                f"--variable=sidebar:{_menu(items, path, titles)}",
                f"--variable=onward:{''.join('Next: ' + link for link in following)}",
            ],
        )
        page.write_text(_with_accents(html), encoding="utf-8")
    return pages


def dead_links(pages: list[Path]) -> Iterator[str]:
    """Each link or image in `pages` whose file, or heading in that file, is absent."""
    texts = {page.resolve(): page.read_text(encoding="utf-8") for page in pages}
    for page, text in texts.items():
        for link in sorted(set(re.findall(r'<(?:a|img)\s[^>]*?(?:href|src)="([^":]+)"', text))):
            file, _, anchor = unquote(link).partition("#")
            target = (page.parent / file).resolve() if file else page
            lost = anchor and target in texts and f'id="{anchor}"' not in texts[target]
            if lost or not target.exists():
                yield f"{page.relative_to(Path.cwd())} links to {link}, which does not exist."


def unlisted() -> Iterator[str]:
    """The sidebar must list every notebook, once."""
    listed = in_order(sidebar())
    for path in find_notebooks():
        if listed.count(path) != 1:
            yield f"{path} is in the sidebar of _quarto.yml {listed.count(path)} times, not once."


if __name__ == "__main__":
    written = render()
    problems = [*unlisted(), *dead_links(written)]
    print(*problems, f"Wrote {len(written)} pages. Open {SITE / 'index.html'}.", sep="\n")
    sys.exit(bool(problems))

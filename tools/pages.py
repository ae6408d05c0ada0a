"""Check the site that `nbdev_docs` has built: no link is dead, and no notebook is left out."""

import re
import sys
from collections import Counter
from collections.abc import Iterator
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit

from nbdev.doclinks import _nbpath2html

from tools.notebooks import NBS, find_notebooks

SITE = Path("_docs")


class Page(HTMLParser):
    """The anchors of a page, its links within the site, and those of them in its sidebar."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self.path = path
        self.anchors: set[str] = {""}
        self.links: set[str] = set()
        self.sidebar: list[Path] = []
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        found = {name: value or "" for name, value in attrs}
        self.anchors.add(found.get("id", ""))
        link = found.get("href") or found.get("src")
        if link and not re.match(r"[a-z]+:|//", link):
            self.links.add(link)
            if "sidebar-link" in found.get("class", "").split():
                self.sidebar.append(self.target(link))

    def target(self, link: str) -> Path:
        """The file to which `link` leads."""
        file = unquote(urlsplit(link).path)
        return (self.path.parent / file if file else self.path).resolve()


def dead_links() -> Iterator[str]:
    """Each link or image whose file, or heading in that file, is not in the site."""
    pages = {path.resolve(): Page(path) for path in sorted(SITE.rglob("*.html"))}
    files = {path.resolve() for path in [SITE, *SITE.rglob("*")] if path.suffix != ".ipynb"}
    for page in pages.values():
        for link in sorted(page.links):
            target, anchor = page.target(link), unquote(urlsplit(link).fragment)
            if target not in files or (target in pages and anchor not in pages[target].anchors):
                yield f"{page.path} links to {link}, which is not in the site."


def unlisted() -> Iterator[str]:
    """Every notebook must have a page of its own, which the sidebar lists once."""
    listed = Counter(Page(SITE / "index.html").sidebar)
    owners: dict[Path, Path] = {}
    for path in find_notebooks():
        page = (SITE / _nbpath2html(path.relative_to(NBS))).resolve()  # which drops the number
        if owners.setdefault(page, path) != path:
            yield f"{owners[page]} and {path} would both be {page.name}. Rename one."
        elif listed[page] != 1:
            yield f"{path} is in the sidebar of nbs/_quarto.yml {listed[page]} times, not once."


if __name__ == "__main__":
    problems = [*unlisted(), *dead_links()]
    print("\n".join(problems) or f"The links are in order. Open {SITE / 'index.html'}.")
    sys.exit(bool(problems))

"""Check that the package and README follow from the notebooks. Nothing in the checkout changes."""

import ast
import importlib
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from IPython.core.inputtransformer2 import TransformerManager

from tools.notebooks import NBS, code_cells, directives, find_notebooks, local_links, read
from tools.readme import readme

PACKAGE = Path("mnar_tilt")


def _text(path: Path) -> str | None:
    return path.read_text(encoding="utf-8") if path.exists() else None


def stale_files() -> Iterator[str]:
    """Export a copy of the notebooks into an empty package, and compare."""
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder)
        shutil.copytree(NBS, copy / NBS)
        shutil.copy("settings.ini", copy)
        (copy / PACKAGE).mkdir()
        shutil.copy(PACKAGE / "__init__.py", copy / PACKAGE)
        for command in ("nbdev_clean", "nbdev_export"):
            subprocess.run([Path(sys.executable).with_name(command)], cwd=copy, check=True)
        exported = {path.relative_to(copy) for path in (copy / PACKAGE).rglob("*.py")}
        for path in sorted(set(PACKAGE.rglob("*.py")) - exported):
            yield f"{path} comes from no notebook. Delete it."
        for path in [*find_notebooks(), *sorted(exported)]:
            if _text(path) != _text(copy / path):
                yield f"{path} is out of step. Run `make export`."
    if _text(Path("README.md")) != readme():
        yield "README.md is out of step. Run `make export`."


def _imported_modules(source: str) -> Iterator[str]:
    """The modules that a cell imports; a public name counts as the module that defines it."""
    for node in ast.walk(ast.parse(TransformerManager().transform_cell(source))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module == PACKAGE.name:
            package = importlib.import_module(PACKAGE.name)
            for alias in node.names:
                own = f"{PACKAGE}.{alias.name}"
                yield getattr(getattr(package, alias.name, None), "__module__", own)
        elif isinstance(node, ast.ImportFrom) and node.module:
            yield node.module


def forward_imports() -> Iterator[str]:
    """A numbered notebook may import only what a lower number exports."""
    cells = {path: code_cells(read(path), slow=True).values() for path in find_notebooks()}
    owners = {
        f"{PACKAGE}.{directives(cell)['default_exp']}": path
        for path in cells
        for cell in cells[path]
        if "default_exp" in directives(cell)
    }
    for path in cells:
        modules = {module for cell in cells[path] for module in _imported_modules(cell.source)}
        for module in sorted(modules & owners.keys()):
            if path.stem != "index" and owners[module].name > path.name:
                yield f"{path} imports {module} from the later {owners[module]}."


def broken_links() -> Iterator[str]:
    """Every local link and image in a notebook must lead to a file."""
    for path in find_notebooks():
        prose = (cell.source for cell in read(path).cells if cell.cell_type == "markdown")
        for target in sorted(set(local_links("\n".join(prose)))):
            if not (path.parent / target).exists():
                yield f"{path} links to {target}, which does not exist."


if __name__ == "__main__":
    problems = [*stale_files(), *forward_imports(), *broken_links()]
    print("\n".join(problems) or "The package, README, imports and links are in order.")
    sys.exit(bool(problems))

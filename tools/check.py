"""Check that what is generated follows from its source. Nothing in the checkout changes."""

import ast
import importlib
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from configparser import ConfigParser
from contextlib import redirect_stdout
from importlib.metadata import packages_distributions
from pathlib import Path
from typing import Any

from IPython.core.inputtransformer2 import TransformerManager

from mnar_tilt.core.slow import NOT_RUN
from tools.execute import execute
from tools.notebooks import (
    NBS,
    code_cells,
    directives,
    find_notebooks,
    local_links,
    plain_text,
    read,
)
from tools.readme import readme
from tools.reference import lacks, public
from tools.site import SOURCE

PACKAGE = Path("mnar_tilt")
LESSONS, GUIDES = "1_paper", "2_guides"
GENERATED = [NBS / "4_reference/40_api.ipynb", NBS / "4_reference/41_flags_and_json.ipynb"]
MAY_IMPORT = {
    "core": [],
    "paper": ["core"],
    "tables": ["core"],
    "averaging": ["core", "paper"],
    "fitting": ["core", "paper", "tables", "averaging"],
    "questions": ["core", "paper", "tables", "averaging", "fitting"],
    "method": ["core", "paper", "tables", "averaging", "fitting", "questions"],
    "reporting": ["core", "paper", "tables", "averaging", "fitting", "questions", "files"],
    "transfer": ["core", "paper", "tables", "averaging"],
    "files": ["core", "tables"],
    "experiments": ["core", "paper", "tables", "model", "transfer"],
}
MAY_IMPORT["model"] = [*MAY_IMPORT["method"], "method", "reporting"]
MAY_IMPORT["analysis"] = [*MAY_IMPORT["model"], "model", "files"]
MAY_IMPORT["inference"] = []
MAY_IMPORT["cli"] = list(MAY_IMPORT)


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


def forbidden_imports() -> Iterator[str]:
    """Exported code keeps to `MAY_IMPORT`, and a guide exports nothing and uses public names."""
    for path in find_notebooks():
        cells = code_cells(read(path), slow=True).values()
        own = next(
            (directives(c)["default_exp"] for c in cells if "default_exp" in directives(c)), ""
        )
        if path.parent.name == GUIDES:
            if own:
                yield f"{path} is a guide, so it may export nothing."
            shown = "\n".join(cell.source for cell in cells if "hide" not in directives(cell))
            for module in sorted(set(re.findall(rf"\b(?:from|import) ({PACKAGE}\.[\w.]+)", shown))):
                yield f"{path} is a guide, so it may not show {module}, which is private."
        part = own.partition(".")[0]
        if own and part not in MAY_IMPORT:
            yield f"{path} exports {own}, which is in none of {', '.join(MAY_IMPORT)}."
        elif own:
            exported = (c for c in cells if directives(c).keys() & {"export", "exports", "exporti"})
            for module in sorted({m for cell in exported for m in _imported_modules(cell.source)}):
                package, other, *_ = *module.split("."), ""
                if package == PACKAGE.name and other in MAY_IMPORT.keys() - {
                    part,
                    *MAY_IMPORT[part],
                }:
                    yield f"{path} imports {module}, but {part} may not import {other}."


def hidden_names() -> Iterator[str]:
    """The cells that a lesson's page shows must run when they are copied from it."""
    ruff = [str(Path(sys.executable).with_name("ruff")), "check", "--isolated", "--select=F821"]
    for path in find_notebooks():
        if path.parent.name == LESSONS:
            cells = code_cells(read(path), slow=True).values()
            shown = [c for c in cells if not directives(c).keys() & {"hide", "echo"}]
            code = "\n".join(cell.source for cell in shown)
            found = subprocess.run([*ruff, "-"], input=code, capture_output=True, text=True).stdout
            for name in sorted(set(re.findall(r"Undefined name `(\w+)`", found))):
                yield f"{path} shows {name}, but hides the cell that defines it."


def obstacles_to_run_all() -> Iterator[str]:
    """A lesson or guide imports only what the `notebooks` extra brings, and skips slow cells."""
    settings = ConfigParser(interpolation=None)
    settings.read("settings.ini", encoding="utf-8")
    listed = " ".join(settings["DEFAULT"][key] for key in ("requirements", "extra_notebooks"))
    brought = {re.split(r"[\[<>=]", name)[0] for name in listed.lower().split()}
    allowed = {PACKAGE.name, "tools", *sys.stdlib_module_names} | {
        module
        for module, owners in packages_distributions().items()
        if brought & {owner.lower() for owner in owners}
    }
    for path in (path for path in find_notebooks() if SOURCE not in path.parts):
        cells = list(code_cells(read(path), slow=True).values())
        imported = {m.partition(".")[0] for cell in cells for m in _imported_modules(cell.source)}
        for module in sorted(imported - allowed):
            yield f"{path} imports {module}. Do without it, or add it to extra_notebooks."
        slow = [index for index, cell in enumerate(cells) if "slow" in directives(cell)]
        if slow and not any("run=False, why=" in cell.source for cell in cells[: slow[0]]):
            yield f"{path} must call slow_cells(run=False, why=...) before its first slow cell."
        if any(NOT_RUN in plain_text(output) for index in slow for output in cells[index].outputs):
            yield f"{path} was saved after Run All skipped its slow cells. Restore their outputs."


def leaked_options() -> Iterator[str]:
    """nbdev exports a Quarto option with its cell, so an exported cell may have none."""
    for path in sorted(PACKAGE.rglob("*.py")):
        if re.search(r"(?m)^#\|", _text(path) or ""):
            yield f"{path} holds a `#|` line. Delete it from the cell; `#| export` folds by itself."


def repeated_names() -> Iterator[str]:
    """A name that is defined at the top of a module means one thing in the whole package."""
    homes: dict[str, Path] = {}
    for path in sorted(PACKAGE.rglob("[a-z]*.py")):
        for node in ast.parse(path.read_text(encoding="utf-8")).body:
            targets = [*getattr(node, "targets", []), getattr(node, "target", None)]
            parts = (part for target in targets if target for part in ast.walk(target))
            names = [part.id for part in parts if isinstance(part, ast.Name)]
            for name in [node.name] if hasattr(node, "name") else names:
                if name != "__all__" and homes.setdefault(name, path) != path:
                    yield f"{name} is defined in both {homes[name]} and {path}. Rename one."


def broken_links() -> Iterator[str]:
    """Every local link and image in a notebook must lead to a file."""
    for path in find_notebooks():
        prose = (cell.source for cell in read(path).cells if cell.cell_type == "markdown")
        for target in sorted(set(local_links("\n".join(prose)))):
            if not (path.parent / target).exists():
                yield f"{path} links to {target}, which does not exist."


def stray_warnings() -> Iterator[str]:
    """No stored output holds an uncaught warning, which would show a path on someone's machine."""
    for path in find_notebooks():
        outputs = (output for cell in read(path).cells for output in cell.get("outputs", []))
        if any(re.search(r":\d+: \w*Warning: ", plain_text(output)) for output in outputs):
            yield f"{path} stores an uncaught warning. Catch it or mend its cause, and rerun."


def stale_outputs(paths: list[Path]) -> Iterator[str]:
    """The reference pages in `paths` must hold what running them gives."""

    def shown(notebook: Any) -> list[str]:
        outputs = (output for cell in notebook.cells for output in cell.get("outputs", []))
        return [output.get("data", {}).get("text/markdown", "") for output in outputs]

    for path in paths:
        with redirect_stdout(None):
            fresh = execute(path, store=False)
        if shown(fresh) != shown(read(path)):
            yield f"{path} is out of step. Run `make export`."


def undocumented() -> Iterator[str]:
    """Every public name and method has a whole docstring."""
    for name, thing in public().items():
        if missing := lacks(thing):
            yield f"The docstring of {name} lacks {', '.join(missing)}."


def wrong_versions() -> Iterator[str]:
    """The package and its citation state the version in settings.ini."""
    for path in map(Path, ["CITATION.cff", f"{PACKAGE}/__init__.py"]):
        ours, theirs = (
            re.findall(r'(?m)^_*version_* ?[:=] "?([\w.]+)', _text(file) or "")
            for file in (Path("settings.ini"), path)
        )
        if ours != theirs:
            yield f"{path} does not state the version in settings.ini."


if __name__ == "__main__":
    problems = [
        *stale_files(),
        *stale_outputs(GENERATED),
        *forbidden_imports(),
        *hidden_names(),
        *obstacles_to_run_all(),
        *leaked_options(),
        *repeated_names(),
        *broken_links(),
        *stray_warnings(),
        *undocumented(),
        *wrong_versions(),
    ]
    print("\n".join(problems) or "The package, README, reference, imports and links are in order.")
    sys.exit(bool(problems))

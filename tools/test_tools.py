"""Show that the test runner and the checks fail when they should, on tiny throwaway projects."""

import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from execnb.nbio import read_nb
from nbdev.process import NBProcessor
from nbdev.processors import hide_
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output, new_raw_cell

from tools import check, pages, reference, run_tests, site
from tools.execute import execute
from tools.notebooks import find_notebooks, read
from tools.readme import readme

ROOT = Path(__file__).parent.parent
BAD_REPR = "class Bad:\n    def __repr__(self): raise KeyError('no repr')\nBad()"
PLOT = "import matplotlib.pyplot as plt\nplt.title(r'$\\{}$');"
SKIP_SLOW = "from mnar_tilt.core.slow import slow_cells\nslow_cells(run=False, why='are long')"


@pytest.fixture(autouse=True)
def project(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    shutil.copy(ROOT / "settings.ini", tmp_path)
    (tmp_path / "nbs").mkdir()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(ROOT))


def write(name: str, *cells: object, language: str = "python") -> Path:
    """Save a notebook; a string stands for a code cell."""
    kernel = {"name": "python3", "display_name": "python3", "language": language}
    content = [new_code_cell(cell) if isinstance(cell, str) else cell for cell in cells]
    path = Path("nbs", f"{name}.ipynb")
    nbformat.write(new_notebook(cells=content, metadata={"kernelspec": kernel}), path)
    return path


def assert_fails(path: Path, cause: str, slow: bool = False) -> None:
    result = run_tests.run_notebook(path, slow)
    assert (result.passed, result.failed) == (0, 1)
    assert cause in result.log


def test_the_last_line_counts_passes_and_failures(capsys: pytest.CaptureFixture[str]) -> None:
    good = write("good", PLOT.format("alpha"), "#| slow\nassert False")
    bad = write("bad", "assert False")
    assert run_tests.main([str(good), str(bad), "--workers=1"]) == 1
    assert capsys.readouterr().out.endswith("\n1 passed, 1 failed\n")


def test_finding_no_notebook_fails(capsys: pytest.CaptureFixture[str]) -> None:
    assert run_tests.main([]) == 1
    assert capsys.readouterr().out.endswith("0 passed, 1 failed\n")


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("#| eval: false\nassert False", "skipped cells [1]"),
        ("# nbdev_export()\nassert False", "skipped cells [1]"),
        (new_raw_cell("---\nskip_exec: true\n---"), "skipped cells [2]"),
        ("%%capture\nassert False", "AssertionError"),
        (BAD_REPR, "KeyError"),
        (PLOT.format("nosuchsymbol"), "ValueError"),
        ("!exit 3", "CalledProcessError"),
        ("import os\nos._exit(0)", "ended early"),
    ],
    ids=["eval", "export", "skip_exec", "capture", "repr", "mathtext", "shell", "exit"],
)
def test_a_silent_pass_fails(cell: object, cause: str) -> None:
    assert_fails(write("trap", cell, "assert True"), cause)


def test_a_misspelt_kernel_language_fails() -> None:
    assert_fails(write("trap", "assert False", language="Python"), "skipped cells [1]")


def test_a_notest_file_fails() -> None:
    Path("nbs/.notest").touch()
    assert_fails(write("trap", "assert False"), "skipped cells [1]")


def test_switching_off_assertions_fails(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("PYTHONOPTIMIZE", "1")
    assert_fails(write("trap", "assert False"), "PYTHONOPTIMIZE")


def test_slow_cells_run_when_asked() -> None:
    assert_fails(write("slow", SKIP_SLOW, "#| slow\nassert False"), "AssertionError", slow=True)


def test_execute_stores_outputs_and_keeps_slow_ones() -> None:
    slow = new_code_cell("#| slow\nprint('new')", outputs=[new_output("stream", text="old")])
    path = write("run", "print(6 * 7)", slow)
    execute(path)
    assert [cell.outputs[0].text for cell in read(path).cells] == ["42\n", "old"]


def test_execute_runs_slow_cells_when_asked() -> None:
    cell = execute(write("run", SKIP_SLOW, "#| slow\nprint('new')"), slow=True).cells[1]
    assert (cell.source, cell.outputs[0].text) == ("#| slow\nprint('new')", "new\n")


def test_the_readme_shows_what_is_visible_with_working_links() -> None:
    prose = "[a](01_a.ipynb#top) ![b](images/b.png) [c](../LICENSE) [d](#d) `f[0](x)`"
    shown = new_code_cell("#| slow\nprint(1)", outputs=[new_output("stream", text="1\n")])
    write("index", new_markdown_cell(prose), "#| hide\nsecret = 1", shown)
    assert readme().startswith(
        "[a](nbs/01_a.ipynb#top) ![b](nbs/images/b.png) [c](LICENSE) [d](#d) `f[0](x)`\n\n"
        "```python\nprint(1)\n```\n\n```text\n1\n```\n"
    )


def test_stale_and_orphaned_files_are_reported() -> None:
    write("index", new_markdown_cell("# Title"))
    write("01_a", "#| default_exp _a", "#| export\nx = 1")
    for command in ("nbdev_clean", "nbdev_export"):
        subprocess.run([Path(sys.executable).with_name(command)], check=True)
    Path("README.md").write_text(readme(), encoding="utf-8")
    assert list(check.stale_files()) == []
    edited = ["mnar_tilt/_orphan.py", "mnar_tilt/_a.py", "README.md"]
    for name in edited:
        Path(name).write_text("x = 2", encoding="utf-8")
    assert [problem.split()[0] for problem in check.stale_files()] == edited


def test_forbidden_imports_and_broken_links_are_reported() -> None:
    links = new_markdown_cell("[here](02_b.ipynb) and [gone](03_c.ipynb)")
    upward = "#| export\ndef f():\n    from mnar_tilt.paper.b import y"
    write("01_a", "#| default_exp core.a", upward, "from mnar_tilt.cli.c import for_a_test", links)
    write("02_b", "#| default_exp paper.b", "#| export\nfrom mnar_tilt.core.a import f")
    [problem] = check.forbidden_imports()
    assert "01_a.ipynb imports mnar_tilt.paper.b, but core may not import paper" in problem
    [problem] = check.broken_links()
    assert "03_c.ipynb" in problem


def test_a_stored_warning_is_reported() -> None:
    for name, text in {"01_a": "a.py:8: UserWarning: odd", "02_b": "Warning: caught"}.items():
        write(name, new_code_cell("f()", outputs=[new_output("stream", name="stderr", text=text)]))
    [problem] = check.stray_warnings()
    assert "01_a.ipynb stores an uncaught warning" in problem


def test_a_guide_exports_nothing_and_shows_only_public_names() -> None:
    Path("nbs", check.GUIDES).mkdir()
    write(f"{check.GUIDES}/10_a", "#| default_exp cli.a", "from mnar_tilt.core.a import f")
    exports, private = check.forbidden_imports()
    assert "export nothing" in exports and "mnar_tilt.core.a, which is private" in private


def test_what_would_stop_run_all_is_reported() -> None:
    write("01_a", "import json, sklearn, dask.array", SKIP_SLOW, "#| slow\nx = 1")
    write("02_b", "def f():\n    import torch")
    write("03_c", "#| slow\nx = 1", SKIP_SLOW)
    notice = new_output("stream", text="This cell was not run.")
    write("04_d", SKIP_SLOW, new_code_cell("#| slow\nx = 1", outputs=[notice]))
    imported, late, saved = check.obstacles_to_run_all()
    assert "02_b.ipynb imports torch" in imported and "03_c.ipynb must call slow_cells" in late
    assert "04_d.ipynb was saved after Run All" in saved


def test_a_quarto_option_in_a_module_is_reported() -> None:
    check.PACKAGE.mkdir()
    (check.PACKAGE / "a.py").write_text("#| code-fold: true\nx = 1", encoding="utf-8")
    (check.PACKAGE / "b.py").write_text("x = 1  # not `#| slow`", encoding="utf-8")
    [problem] = check.leaked_options()
    assert "a.py" in problem


def test_a_page_folds_imports_and_plumbing_but_no_formula() -> None:
    imports = "#| exports\nimport a", "#| default_exp a", "#| hide\nimport secret", "import b"
    code = "#| exports\ndef formula(): ...", "#| export\ndef plumbing(): ..."
    notebook = read_nb(write("01_a", *imports, *code, new_markdown_cell("[c](../CITATION.cff)")))
    NBProcessor(nb=notebook, procs=[hide_, site.Fold, site.link_to_pages], process=True)
    assert [cell.source for cell in notebook.cells] == [
        '#| code-fold: true\n#| code-summary: "Imports"\nimport a\n\nimport b',
        "def formula(): ...",
        '#| code-fold: true\n#| code-summary: "Source of plumbing"\ndef plumbing(): ...',
        "[c](citation.qmd)",
    ]


def test_dead_links_and_unlisted_pages_are_reported() -> None:
    for name in ("index", "01_a", "02_stray", "03_a"):
        write(name)
    dead = ["../settings.ini", "01_a.ipynb", "a.html#nowhere", "gone.png"]
    alive = ["#", "./", "a.html#part", "mailto:someone"]
    sidebar = '<a class="sidebar-link" href="index.html"><a class="sidebar-link" href="./a.html">'
    links = "".join(f'<a href="{link}">' for link in dead + alive)
    pages.SITE.mkdir()
    for name, html in {"index.html": sidebar + links, "a.html": '<h2 id="part">'}.items():
        (pages.SITE / name).write_text(html, encoding="utf-8")
    (pages.SITE / "01_a.ipynb").touch()  # a notebook that Quarto copied and did not render
    assert [problem.split()[3].rstrip(",") for problem in pages.dead_links()] == dead
    stray, clash = pages.unlisted()
    assert "02_stray.ipynb is in the sidebar" in stray and "would both be a.html" in clash


def halve(x: float, times: int = 1) -> float:
    """Halve a number.

    Parameters
    ----------
    x : float
        The number,
        which may be negative.
    y : float
        Left over.

    Examples
    --------
    Once:

    >>> halve(4)
    2.0
    """
    return x / 2.0**times


def test_a_docstring_is_rendered_and_its_gaps_are_named() -> None:
    assert reference.lacks(halve) == ["the parameter times", "a use for its entry y", "Returns"]
    assert reference.lacks(lambda: None) == ["a summary", "Returns", "Examples"]
    text = reference.entry("halve", halve)
    assert "halve(x, times=1)" in text and "- `x` (float): The number,\n  which may" in text
    assert text.endswith("Once:\n\n```python\n>>> halve(4)\n2.0\n```")
    assert {"TiltModel.fit", "Tilt.log_weights", "minimum_kl"} < reference.public().keys()


def test_a_stale_reference_page_and_a_wrong_version_are_reported() -> None:
    path = write("page", "from IPython.display import Markdown\nMarkdown('new')")
    assert len(list(check.stale_outputs([path]))) == 1
    execute(path)
    assert list(check.stale_outputs([path])) == []
    shutil.copy(ROOT / "CITATION.cff", ".")
    assert [problem.split()[0] for problem in check.wrong_versions()] == ["mnar_tilt/__init__.py"]


def test_plain_nbdev_test_finds_every_notebook(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(ROOT)
    script = "from nbdev.doclinks import nbglob; print(*nbglob(), sep='\\n')"
    found = subprocess.check_output([sys.executable, "-c", script], text=True).splitlines()
    assert {Path(name).resolve() for name in found} == {path.resolve() for path in find_notebooks()}

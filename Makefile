# Needs Python 3.11 or later. Every target sets up the environment that it uses.
PYTHON ?= python3
WORKERS ?= 2
BIN := .venv/bin
DEV := .venv/.installed
DEMO := .venv-demo/.installed
LAB := .venv-notebooks/.installed
REFERENCE := nbs/4_reference/40_api.ipynb nbs/4_reference/41_flags_and_json.ipynb
INSTALL := -m pip install --quiet --disable-pip-version-check

.PHONY: help demo notebooks test slow lint check export execute bench pages quarto

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z]+:.*## / {printf "make %-9s %s\n", $$1, $$2}' Makefile

demo: $(DEMO) ## Analyse a simulated survey and write demo-report.html
	.venv-demo/bin/mnar-tilt demo --report demo-report.html

notebooks: $(LAB) ## Open JupyterLab at the first lesson; OPTIONS="--no-browser ..." go to Jupyter
	.venv-notebooks/bin/jupyter lab $(OPTIONS) --notebook-dir=. nbs/1_paper/01_tilt_model.ipynb

test: $(DEV) ## Run every notebook, or those in NBS="nbs/1_paper/01_tilt_model.ipynb ..."
	@$(BIN)/python -m tools.run_tests --workers $(WORKERS) $(NBS)

slow: $(DEV) ## The same with the slow cells: the full experiments and benchmarks
	@$(BIN)/python -m tools.run_tests --workers 1 --slow $(NBS)

lint: $(DEV) ## Run ruff and strict mypy
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

check: $(DEV) ## Check the generated files, the imports, the links and the public docstrings
	$(BIN)/python -m tools.check

export: $(DEV) ## Clean the notebooks, then write the package, the reference and README.md
	$(BIN)/nbdev_clean
	$(BIN)/nbdev_export
	$(BIN)/python -m tools.execute $(REFERENCE)
	$(BIN)/python -m tools.readme

execute: $(DEV) ## Rerun the notebooks in NBS and store their outputs; SLOW=1 adds the slow cells
	$(BIN)/python -m tools.execute $(if $(SLOW),--slow) $(NBS)

bench: $(DEV) ## Run the benchmarks and print the results, leaving the notebook as it is
	$(BIN)/python -m tools.execute --slow --no-store nbs/3_beyond/38_benchmarks.ipynb

pages: quarto $(DEV) ## Build the site in _docs with Quarto, and check its links
	rm -rf _proc # nbdev's cache, which keeps the pages of deleted notebooks
	$(BIN)/nbdev_docs
	$(BIN)/python -m tools.pages

# Without Quarto, nbdev would try to install it with sudo.
quarto:
	@command -v quarto >/dev/null || { echo "The site needs Quarto. Install it from" \
	"https://quarto.org, or with: conda install -c conda-forge quarto"; exit 1; }

$(DEV): settings.ini setup.py
	@echo "Installing the development tools into .venv; the first time takes a few minutes."
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python $(INSTALL) --editable ".[dev]"
	@touch $@

$(DEMO): settings.ini setup.py
	@echo "Installing the package into .venv-demo."
	test -x .venv-demo/bin/python || $(PYTHON) -m venv .venv-demo
	.venv-demo/bin/python $(INSTALL) --editable .
	@touch $@

$(LAB): settings.ini setup.py
	@echo "Installing JupyterLab and what the lessons import into .venv-notebooks."
	test -x .venv-notebooks/bin/python || $(PYTHON) -m venv .venv-notebooks
	.venv-notebooks/bin/python $(INSTALL) --editable ".[notebooks]"
	@touch $@

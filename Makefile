PYTHON ?= python3
DATA ?= ../shared/data
BIN := .venv/bin

.PHONY: install verify test bench mutation

install: .venv/.installed

.venv/.installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/.developer: .venv/.installed
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@

verify: install
	$(BIN)/arrange verify

test: .venv/.developer
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	ARRANGE_DATA=$(DATA) $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal --quiet

bench: .venv/.developer
	$(BIN)/python -m benchmarks --data $(DATA) $(SUITES)

mutation: .venv/.developer
	$(BIN)/python -m benchmarks.mutation

PYTHON ?= python3
BIN := .venv/bin
PORT ?= 8000
RECORDS ?= 100000

.PHONY: demo test lint bench

demo: .venv/.product
	$(BIN)/unilod demo --port $(PORT)

test: .venv/.development
	$(BIN)/pytest -q -n auto --dist loadfile

lint: .venv/.development
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/.development
	$(BIN)/python -m bench $(addprefix --records ,$(RECORDS))

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.product: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet -c constraints.txt -e .
	touch $@

.venv/.development: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet -c constraints.txt -e '.[dev]'
	touch $@

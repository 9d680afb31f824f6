# Every target does its own set-up, in a virtual environment in this folder.
PYTHON ?= python3
BIN := .venv/bin
LOWEST := .venv-lowest/bin

.PHONY: demo test test-slow lint generate check-generated check-wheel

demo: .venv/has-package
	$(BIN)/rti demo gbads

test: .venv/has-tools
	$(BIN)/pytest -n auto --maxprocesses 8 --dist worksteal -m 'not slow'

test-slow: .venv/has-tools
	$(BIN)/pytest -n auto --maxprocesses 8 --dist worksteal -m slow

lint: .venv/has-tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

generate: .venv/has-package .venv-lowest/has-tools
	$(LOWEST)/python tools/generate_messages.py
	$(BIN)/python tools/generate_ambassador.py

check-generated: .venv-lowest/has-tools
	$(LOWEST)/python tools/generate_messages.py --check

# The built wheel, with the lowest protobuf and grpcio that it declares, runs the demo from an empty folder.
check-wheel: .venv/has-tools .venv-lowest/has-tools
	rm -rf dist
	$(BIN)/python -m build --wheel
	$(LOWEST)/pip uninstall --quiet --yes lockstep-rti
	$(LOWEST)/pip install --quiet --constraint tools/lowest.txt dist/*.whl
	cd dist && ../$(LOWEST)/rti demo gbads --scenario short

.venv/has-package: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/has-tools: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --no-compile --editable '.[dev]'
	touch $@ .venv/has-package

.venv-lowest/has-tools: tools/lowest.txt
	$(PYTHON) -m venv .venv-lowest
	$(LOWEST)/pip install --quiet --disable-pip-version-check --requirement $<
	touch $@

# Every target does its own set-up, in a virtual environment in this folder.
PYTHON ?= python3
BIN := .venv/bin
LOWEST := .venv-lowest/bin
FUZZ_SECONDS ?= 20
DATA_PATH_TESTS := tests/wire tests/omt tests/client tests/kernel tests/server/sessions tests/server/transports

.PHONY: demo compile test test-slow test-interpreted fuzz lint generate check-generated check-wheel

demo: .venv/has-package
	$(BIN)/rti demo gbads

# Without a C compiler this fails, and whatever follows runs interpreted.
compile: .venv/has-tools
	-$(BIN)/python tools/compile.py

test: compile
	$(BIN)/pytest -n auto --maxprocesses 8 --dist worksteal -m 'not slow'

test-slow: compile
	$(BIN)/pytest -n auto --maxprocesses 8 --dist worksteal -m slow

test-interpreted: .venv/has-tools
	RTI_INTERPRETED=1 $(BIN)/pytest -n auto --maxprocesses 8 --dist worksteal -m 'not slow' $(DATA_PATH_TESTS)

fuzz: .venv/has-tools
	$(BIN)/python tools/fuzz.py --seconds $(FUZZ_SECONDS) $(DATA_PATH_TESTS)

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

# The wheel is built from the source archive. With the lowest protobuf and grpcio that it declares, it runs the demo.
check-wheel: .venv/has-tools .venv-lowest/has-tools
	rm -rf dist
	$(BIN)/python -m build
	$(LOWEST)/pip uninstall --quiet --yes lockstep-rti
	$(LOWEST)/pip install --quiet --constraint tools/lowest.txt dist/*.whl
	cd dist && ../$(LOWEST)/rti --version | grep "data path: compiled"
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

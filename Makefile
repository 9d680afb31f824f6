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

# The wheel is built from the source archive. Both run the demo outside the checkout, on our lowest dependencies:
# the archive as it installs without a C compiler, and the wheel compiled.
check-wheel: .venv/has-tools .venv-lowest/has-tools
	rm -rf dist
	$(BIN)/python -m build
	CC=false $(LOWEST)/pip install --quiet --no-deps --force-reinstall --no-cache-dir dist/*.tar.gz
	$(LOWEST)/python tools/check_install.py interpreted
	$(LOWEST)/pip install --quiet --no-deps --force-reinstall dist/*.whl
	$(LOWEST)/python tools/check_install.py compiled

.venv/has-package: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/has-tools: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --no-compile --editable '.[dev]'
	touch $@ .venv/has-package

# Messages that are generated with the lowest protobuf load on every later one. This grpcio-tools is made for it.
.venv-lowest/has-tools: pyproject.toml tools/lowest.py
	$(PYTHON) -m venv .venv-lowest
	$(LOWEST)/python tools/lowest.py >.venv-lowest/lowest.txt
	$(LOWEST)/pip install --quiet --disable-pip-version-check --no-compile --requirement .venv-lowest/lowest.txt \
		grpcio-tools==1.71.0 hypothesis pytest pytest-asyncio pytest-timeout trustme
	touch $@

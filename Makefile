# Every target does its own set-up, in a virtual environment in this folder.
PYTHON ?= python3
BIN := .venv/bin
LOWEST := .venv-lowest/bin
FUZZ_SECONDS ?= 20
DATA_PATH_TESTS := tests/wire tests/omt tests/client tests/kernel tests/server/sessions tests/server/transports
# Each of our dependencies is used by one of these.
DEPENDENCY_TESTS := tests/cli/test_help.py tests/recording/test_commands.py tests/launch/test_files.py \
	tests/client/test_columns.py tests/server/storage/test_storage.py::test_two_servers_cannot_share_a_journal \
	tests/server/sessions/test_lost_federates.py::test_a_federate_that_computes_is_not_taken_for_dead \
	tests/server/transports/grpc/test_sessions.py::test_health_and_reflection_know_the_transport \
	tests/server/transports/fedpro/test_sessions.py::test_a_websocket_needs_no_subprotocol_and_may_offer_one \
	tests/server/operator/test_console.py::test_metrics_are_in_the_format_that_prometheus_reads
WINDOWS_TESTS := tests/recording/test_recording.py tests/recording/test_files.py tests/modeling/test_pacing.py \
	tests/server/storage/test_storage.py
TEST_TOOLS := hypothesis pytest pytest-asyncio pytest-timeout trustme

.PHONY: demo compile test test-slow test-interpreted fuzz lint generate check-generated check-wheel
.PHONY: test-windows check-windows test-lowest check-lowest test-newest-python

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

check-lowest: check-wheel
	$(LOWEST)/pytest -p no:cacheprovider $(DEPENDENCY_TESTS)

# FMPy's lowest version needs a later numpy than ours, so its tests come afterwards.
test-lowest: .venv/has-tools
	$(BIN)/uv venv --clear --seed --python $(BIN)/python .venv-extras
	$(BIN)/python tools/lowest.py core build bench plot science dask helics pyjevsim | \
		$(BIN)/uv pip install --python .venv-extras --requirements - editables pytest-xdist $(TEST_TOOLS)
	.venv-extras/bin/pip install --quiet --no-deps --no-build-isolation --editable .
	.venv-extras/bin/pytest -n auto --maxprocesses 8 --dist worksteal -m 'not slow' --ignore tests/fmi
	$(BIN)/python tools/lowest.py fmi | $(BIN)/uv pip install --python .venv-extras --requirements -
	.venv-extras/bin/pytest -m 'not slow' tests/fmi

test-newest-python:
	test -d .venv-newest || micromamba create --quiet --yes --prefix ./.venv-newest --channel conda-forge python=3.14 pip
	.venv-newest/bin/python -m pip install --quiet --editable '.[dev]'
	.venv-newest/bin/python -m pytest -n auto --maxprocesses 8 --dist worksteal -m 'not slow'

check-windows: .venv-windows/has-tools
	RTI_TEST_WINE=tools/wine.sh $(BIN)/pytest tests/platforms/test_wine.py -k linux_and && \
		tools/wine.sh python -m pytest -p no:cacheprovider tests/platforms/test_platforms.py tests/platforms/test_stopping.py; \
		status=$$?; tools/wine.sh stop; exit $$status

test-windows: check-windows
	RTI_TEST_WINE=tools/wine.sh $(BIN)/pytest tests/platforms/test_wine.py -k windows_alone && \
		tools/wine.sh python -m pytest -p no:cacheprovider -m 'not slow' $(WINDOWS_TESTS); \
		status=$$?; tools/wine.sh stop; exit $$status

.venv-windows/has-tools: .venv/has-tools tools/wine.sh
	tools/wine.sh setup .venv
	touch $@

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
		grpcio-tools==1.71.0 $(TEST_TOOLS)
	touch $@

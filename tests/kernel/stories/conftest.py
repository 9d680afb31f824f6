import pytest

pytest.register_assert_rewrite("tests.kernel.harness.stage")

from tests.kernel.harness.stage import Rti  # noqa: E402
from tests.kernel.harness.transports import TRANSPORTS  # noqa: E402


def pytest_generate_tests(metafunc):
    metafunc.parametrize("rti", getattr(metafunc.function, "transports", TRANSPORTS), indirect=True)


@pytest.fixture
def rti(request, tmp_path):
    stage = Rti(request.param, tmp_path)
    yield stage
    stage.transport.close()

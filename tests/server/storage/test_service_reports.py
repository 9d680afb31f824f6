"""Service reports that go to a file, and not out as interactions."""

import json
import logging

import rti
from rti.server.storage import service_reports
from tests.client.harbour import FOM, expect, only, settle
from tests.server.running import serving


def reporting(address, federation="Harbour"):
    fed = rti.join(federation, "pilot", fom=FOM, address=address)
    fed.set_switch("send_service_reports_to_file", True)
    fed.set_switch("service_reporting", True)
    return fed


def services(lines):
    return [json.loads(line)["HLAservice"] for line in lines]


def test_calls_and_callbacks_go_to_the_file_that_the_management_model_names(tmp_path):
    with serving(state_dir=tmp_path) as server, reporting(server.grpc, "../up") as fed:
        fed.advance(1)  # Nobody has subscribed to the management model yet.
        with rti.join("../up", "manager", fom=FOM, address=server.grpc) as manager:
            manager.subscribe("HLAreportServiceInvocation")
            manager.subscribe("HLAfederate", "HLAreportServiceFile")
            name = expect(manager, rti.Reflect).values["HLAreportServiceFile"]
            fed.galt()
            assert not only(rti.Interaction, settle(manager))
            fed.set_switch("send_service_reports_to_file", False)
            assert expect(manager, rti.Interaction).name == "HLAreportServiceInvocation"
    assert list(tmp_path.glob("*/*")) == [tmp_path / name]
    assert services((tmp_path / name).read_text().splitlines()) == [
        *("SetServiceReportingSwitch", "TimeAdvanceRequest", "TimeAdvanceGrant", "QueryGALT")
    ]


def test_a_full_file_is_set_aside_and_one_that_cannot_be_written_stops_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr(service_reports, "FULL_BYTES", 1)
    for line in "abc":
        service_reports.ServiceReports(tmp_path).write([("Harbour", line)])
    assert sorted(path.read_text() for path in tmp_path.glob("*/*")) == ["b\n", "c\n"]
    blocked = tmp_path / "blocked"
    blocked.mkdir()
    (blocked / "service-reports").touch()
    with serving(state_dir=blocked) as server, reporting(server.grpc) as fed:
        fed.advance(1)
        assert fed.time == 1


def test_in_process_they_go_to_the_log(caplog):
    with caplog.at_level(logging.INFO, "rti"), reporting("memory://service-reports") as fed:
        fed.galt()
        assert services(record.args[1] for record in caplog.records)[-1] == "QueryGALT"

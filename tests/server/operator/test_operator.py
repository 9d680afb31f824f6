from concurrent.futures import ThreadPoolExecutor

import pytest

import rti
from rti import exceptions
from rti.client.operator import Operator
from tests.server.operator.harbour import FOM, advance, ask_for, open_harbour
from tests.server.running import Certificates, Proxy, serving, wait_until


def test_why_names_the_federate_that_has_not_asked_to_advance(harbour):
    ferry, tug, _pilot = harbour.join("ferry"), harbour.join("tug"), harbour.join("pilot", lookahead=0.25)
    ferry.subscribe("Buoy")
    ask_for(1, ferry, tug)

    why = harbour.operator.why("Harbour")

    assert {wait["federate"]: wait["blocked_by"] for wait in why["waiting"]} == {
        "ferry": ["pilot"],
        "tug": ["pilot"],
    }
    assert why["blockers"] == ["pilot"]
    (cause,) = why["root_causes"]
    assert "pilot" in cause and "0.25" in cause and "silent" in cause
    assert [(entry["federate"], "Buoy" in entry["name"]) for entry in why["unpublished"]] == [("ferry", True)]


def test_why_names_who_has_not_reached_a_synchronization_point(harbour):
    ferry, _tug = harbour.join("ferry"), harbour.join("tug")
    with pytest.raises(TimeoutError):
        ferry.synchronize("cast off", timeout=0)
    ferry.drain()

    why = harbour.operator.why("Harbour")

    assert why["blockers"] == ["tug"] and "'cast off'" in why["root_causes"][0]
    assert {name: row["waiting"] for name, row in harbour.rows().items()} == {"ferry": True, "tug": False}


def test_why_says_that_the_blocker_is_cut_off():
    with open_harbour(grace=500) as harbour, Proxy(harbour.server.grpc) as proxy:
        ferry = harbour.join("ferry")
        with rti.join("Harbour", "tug", fom=FOM, lookahead=1, address=proxy.address):
            ask_for(5, ferry)
            proxy.refusing = True
            proxy.cut()
            wait_until(lambda: not harbour.rows()["tug"]["connected"])
            causes = harbour.operator.why("Harbour")["root_causes"]
            proxy.refusing = False
    assert causes[-1].startswith("'tug' has lost its connection, and is resigned unless")


def test_why_blames_a_slow_receiver_and_not_the_sender_that_it_holds_back():
    with open_harbour(queue_bytes=10_000) as harbour:
        ferry, port, tug = harbour.join("ferry"), harbour.join("port", lookahead=50), harbour.join("tug")
        ferry.publish("Ferry")
        port.subscribe("Ferry")
        port.drain()
        ask_for(5, tug)
        ferry.register("Ferry").update({"Manifest": bytes(50_000)})
        ferry.flush()
        harbour.server.until(lambda manager: any(session.held_by for session in manager.sessions.values()))

        why = harbour.operator.why("Harbour")

    assert [(it["federate"], it["blocked_by"]) for it in why["waiting"]] == [
        ("tug", ["ferry"]),
        ("ferry", ["port"]),
    ]
    (cause,) = why["root_causes"]
    assert why["blockers"] == ["port"] and cause.startswith("'port' has a full queue")


def test_status_shows_times_queues_and_who_was_last(harbour):
    ferry, tug = harbour.join("ferry"), harbour.join("tug")
    ferry.publish("Horn")
    tug.subscribe("Horn")
    for time in (1, 2, 3):
        advance(time, ferry, tug)
    for _ in range(2):
        ferry.send("Horn", time=9)
    ask_for(7, ferry)

    (status,) = harbour.operator.status()["federations"]

    assert (status["name"], status["state"], status["time"]) == ("Harbour", "running", 3)
    assert status["bottleneck"] == "tug"
    fields = ("time", "lookahead", "requested", "steps", "times_last", "queued_messages")
    assert [[row[field] for field in fields] for row in status["federates"]] == [
        [3, 1, 7, 3, 0, 0],
        [3, 1, None, 3, 3, 2],
    ]


def test_rates_fall_to_zero_once_a_federation_stands_still(harbour):
    ferry = harbour.join("ferry")
    advance(1, ferry)
    assert harbour.rows()["ferry"]["calls"] > 0
    wait_until(lambda: advance(ferry.time + 1, ferry) and harbour.rows()["ferry"]["steps_per_second"] > 0)
    wait_until(lambda: harbour.rows()["ferry"]["steps_per_second"] == 0)


def test_integer_time_is_reported_exactly(harbour):
    advance(2**62 + 1, harbour.join("ferry", integer_time=True))
    assert harbour.times() == {"ferry": 2**62 + 1}


def test_a_paused_federation_moves_only_by_steps(harbour):
    ferry, tug, operator = harbour.join("ferry"), harbour.join("tug"), harbour.operator
    assert operator.pause("Harbour")["state"] == "paused"
    ask_for(1, ferry)
    ask_for(3, tug)
    assert harbour.times() == {"ferry": 0, "tug": 0}

    operator.step("Harbour")
    assert harbour.times() == {"ferry": 1, "tug": 0}
    ferry.wait_for_grant()
    ask_for(4, ferry)
    operator.step("Harbour")
    assert harbour.times() == {"ferry": 1, "tug": 3}

    tug.wait_for_grant()
    ask_for(4, tug)
    assert operator.resume("Harbour")["time"] == 4


def test_a_step_does_not_skip_past_a_federate_that_is_still_computing(harbour, monkeypatch):
    monkeypatch.setattr("rti.server.operator.api._STEP_TIMEOUT", 0.01)
    ferry, tug = harbour.join("ferry"), harbour.join("tug")
    ask_for(100, ferry)

    with pytest.raises(exceptions.RTIinternalError, match=r"cannot take a step: .*tug"):
        harbour.operator.step("Harbour")

    ask_for(1, tug)
    assert harbour.times() == {"ferry": 0, "tug": 0}


def test_resigning_the_blocker_lets_the_others_go_on(harbour):
    ferry, _tug = harbour.join("ferry"), harbour.join("tug")
    ask_for(5, ferry)
    with pytest.raises(exceptions.NameNotFound, match="did you mean 'tug'"):
        harbour.operator.resign("Harbour", "tugg")

    harbour.operator.resign("Harbour", "tug")

    ferry.wait_for_grant()
    assert harbour.times() == {"ferry": 5}


def test_a_paused_federation_is_saved_and_restored(harbour):
    ferry = harbour.join("ferry")
    advance(2, ferry)
    harbour.operator.pause("Harbour")
    with ThreadPoolExecutor() as pool:
        going = pool.submit(ferry.advance, 3)
        assert harbour.operator.save("Harbour", "noon")["state"] == "paused"
        harbour.operator.resume("Harbour")
        going.result()
    advance(9, ferry)

    ferry.restore("noon")

    assert harbour.times() == {"ferry": 3}


def test_a_save_that_someone_holds_up_says_who(harbour):
    harbour.join("ferry")
    with pytest.raises(exceptions.RTIinternalError, match=r"not saved after .*ferry"):
        harbour.operator.save("Harbour", "noon", timeout=0.01)


def test_an_operator_does_not_cancel_the_save_that_a_federate_has_planned(harbour):
    ferry = harbour.join("ferry")
    ferry.request_save("dusk", 50)
    ferry.drain()
    with pytest.raises(exceptions.SaveInProgress, match="'dusk' at time 50"):
        harbour.operator.save("Harbour", "noon")


def test_a_save_that_cannot_be_stored_is_not_reported_as_done():
    with open_harbour(memory_save_bytes=1) as harbour, ThreadPoolExecutor() as pool:
        ferry = harbour.join("ferry")
        harbour.operator.pause("Harbour")
        pool.submit(ferry.advance, 1)
        try:
            with pytest.raises(exceptions.RTIinternalError, match=r"save 'noon' failed: .*no room"):
                harbour.operator.save("Harbour", "noon")
        finally:
            harbour.operator.resume("Harbour")


def test_a_misspelt_federation_gets_a_suggestion(harbour):
    harbour.join("ferry")
    with pytest.raises(exceptions.FederationExecutionDoesNotExist, match="did you mean 'Harbour'"):
        harbour.operator.why("harbor")


ACTIONS = [("pause",), ("resume",), ("step",), ("set_speed", 2), ("save", "noon"), ("resign", "ferry")]


def test_watching_needs_the_federation_and_steering_the_operator_right_as_well(guarded_harbour):
    guarded_harbour.join("ferry")
    guarded_harbour.join("yacht", "Marina")
    stranger, guesser, crew, neighbour = map(
        guarded_harbour.operator_with, (None, "guess", "crew-këy", "neighbour-key")
    )

    assert [found["name"] for found in crew.status()["federations"]] == ["Harbour"]
    assert crew.why("Harbour")["waiting"] == []
    for action, *arguments in ACTIONS:
        with pytest.raises(exceptions.Unauthorized, match="operator right"):
            getattr(crew, action)("Harbour", *arguments)
    for action, *arguments in [*ACTIONS, ("status",), ("why",), ("master_clock",), ("limit",)]:
        with pytest.raises(exceptions.Unauthorized, match="no right to the federation"):
            getattr(neighbour, action)("Harbour", *arguments)
        for caller in (stranger, guesser):
            with pytest.raises(exceptions.InvalidCredentials):
                getattr(caller, action)("Harbour", *arguments)
    assert guarded_harbour.operator.status("Harbour")["federations"][0]["state"] == "running"


def test_a_certificate_alone_may_watch_but_not_steer(tmp_path):
    issued = Certificates(tmp_path)
    cert, key = issued.client("crew")
    with (
        serving(tls_cert=issued.cert, tls_key=issued.key, client_ca=issued.ca) as server,
        Operator(f"grpcs://{server.grpc}", ca_file=issued.ca, cert_file=cert, key_file=key) as operator,
    ):
        assert operator.status() == {"federations": []}
        with pytest.raises(exceptions.Unauthorized, match="operator right"):
            operator.pause("Harbour")


def test_other_transports_are_not_taken_for_the_operator_service():
    with pytest.raises(exceptions.ConnectionFailed, match="gRPC address"):
        Operator("memory://harbour")

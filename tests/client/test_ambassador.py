"""The standard's interface, alone and mixed with the SDK's."""

import subprocess
import sys
from pathlib import Path

import pytest

import rti
from rti import exceptions, standard
from rti.client.generated import services
from tests.client.harbour import FOM, expect, in_thread

ROOT = Path(__file__).resolve().parents[2]


class Listener(standard.FederateAmbassador):
    def __init__(self):
        self.heard = []

    def discover_object_instance(
        self, object_instance, object_class, object_instance_name, producing_federate
    ):
        self.heard.append(object_instance_name)

    def reflect_attribute_values(self, object_instance, attribute_values, *rest):
        self.heard.append(attribute_values)

    def time_advance_grant(self, time):
        self.heard.append(time)


def evoke(ambassador, listener, count):
    while len(listener.heard) < count:
        ambassador.evoke_callback(1.0)
    return listener.heard


def test_a_ported_federate_meets_one_on_the_sdk(join, address):
    listener = Listener()
    with standard.connect(address, listener) as ambassador:
        ambassador.create_federation_execution("Harbour", FOM)
        ambassador.join_federation_execution_with_name("ported", "java", "Harbour")
        ship = ambassador.get_object_class_handle("HLAobjectRoot.Ship")
        crew = ambassador.get_attribute_handle(ship, "Crew")
        ambassador.subscribe_object_class_attributes(ship, {crew})
        with pytest.raises(exceptions.ObjectClassNotPublished):
            ambassador.register_object_instance(ship)
        with join("owner") as owner:
            owner.publish("Ship")
            owner.register("Ship", "ada").update({"Crew": 258})
            assert evoke(ambassador, listener, 2) == ["ada", {crew: b"\1\2"}]
        ambassador.resign_federation_execution(standard.ResignAction.NO_ACTION)
        ambassador.destroy_federation_execution("Harbour")


def test_the_sdk_follows_what_the_ambassador_does(join_here):
    fed, watcher = join_here("mixed"), join_here("watcher")
    watcher.subscribe("Ship")
    ambassador, listener = fed.ambassador, Listener()
    ambassador.attach(listener)
    ship = ambassador.get_object_class_handle("HLAobjectRoot.Ship")
    ambassador.publish_object_class_attributes(ship, [ambassador.get_attribute_handle(ship, "Crew")])
    name = ambassador.get_object_instance_name(ambassador.register_object_instance(ship))
    ambassador.enable_time_regulation(2.0)
    ambassador.evoke_multiple_callbacks()
    ambassador.time_advance_request(5.0)
    ambassador.disable_callbacks()
    assert ambassador.evoke_callback() and listener.heard == []
    ambassador.enable_callbacks()
    assert evoke(ambassador, listener, 1) == [5.0] == [fed.time]
    fed.objects[name].update({"Crew": 1})
    assert expect(watcher, rti.Reflect).time == 7


def test_wrong_arguments_name_the_service_and_the_parameter(join_here):
    with pytest.raises(TypeError, match=r"getAttributeHandle.*objectClass"):
        join_here("one").ambassador.get_attribute_handle("Ship", "Crew")


def test_the_generated_ambassador_is_current_and_complete(tmp_path):
    subprocess.run([sys.executable, ROOT / "tools/generate_ambassador.py", tmp_path], check=True)
    for fresh in (tmp_path / "rti/client/generated").iterdir():
        assert fresh.read_text() == (ROOT / "rti/client/generated" / fresh.name).read_text()
    assert len([name for name in vars(services.StandardServices) if name[0] != "_"]) == 178
    assert len([name for name in vars(standard.FederateAmbassador) if name[0] != "_"]) == 62


def test_a_save_that_starts_under_the_ambassador_postpones_its_call(join):
    asker, worker = join("asker"), join("worker")
    worker.publish("Ship", "Flag")
    ship = worker.ambassador.get_object_class_handle("Ship")
    asker.ambassador.request_federation_save("noon")
    saved = in_thread(lambda: expect(asker, rti.Saved))
    handle = worker.ambassador.register_object_instance(ship)
    assert saved.result().label == expect(worker, rti.Saved).label == "noon"
    assert [each.handle for each in worker.objects.values()] == [handle]


def test_an_attached_listener_works_on_until_it_is_told_to_save(join):
    class Saver(standard.FederateAmbassador):
        time = told = None

        def time_advance_grant(self, time):
            self.time = time

        def initiate_federate_save(self, label):
            self.told = label

    asker, worker, saver = join("asker"), join("worker"), Saver()
    services = worker.ambassador
    services.attach(saver)
    worker.publish("Ship", "Flag")
    worker.advance(1)
    services.time_advance_request(2)  # The listener has not had the grant, but `advance` has returned it.
    with pytest.raises(rti.exceptions.InTimeAdvancingState):
        services.time_advance_request(3)
    assert services.query_logical_time() == 1
    asker.ambassador.request_federation_save("noon")
    services.register_object_instance(services.get_object_class_handle("Ship"))
    while saver.told is None:
        services.evoke_callback(1.0)
    assert saver.time == 2
    with pytest.raises(rti.exceptions.SaveInProgress):
        services.query_logical_time()

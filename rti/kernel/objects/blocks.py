"""Updating many objects at once, from columns of values.

A block means one update per object, so its plan is made from their routes. The plan is cached, and a receiver
that takes blocks and wants all of this one gets it whole: the work then does not depend on the number of objects.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from rti.kernel import arguments, traffic
from rti.kernel.callbacks import number_of
from rti.kernel.dispatch import Answer, response_number, service
from rti.kernel.encoding import block_callback, enclose, retraction_response
from rti.kernel.objects import routing
from rti.kernel.objects.delivery_checks import pick_rows
from rti.kernel.objects.route_cache import forget_routes
from rti.kernel.objects.sending import Stamp, post, reflect, stamp
from rti.kernel.state import Copy, Federate, Instance, Route
from rti.wire import exceptions
from rti.wire import messages as pb
from rti.wire.handles import HANDLE_SIZE, split_handles, to_number
from rti.wire.outgoing import time_fields

_REFLECT_BLOCK = number_of(pb.ReflectBlock)
_RESPONSE = response_number(pb.UpdateBlockRequest)
_CLASS_FIELD = pb.ReflectBlock.OBJECTCLASS_FIELD_NUMBER
_MOST_PLANS = 64


class _Form(NamedTuple):
    known_class: bytes
    positions: tuple[int, ...]
    ordered: bool
    transportation: bytes
    constrained: bool
    conveys_regions: bool
    reduced: bool
    as_block: bool


@dataclass(slots=True)
class _Part:
    rows: tuple[int, ...]
    copy: Copy
    form: _Form


@dataclass(slots=True)
class BlockPlan:
    version: int
    instances: list[Instance]
    routes: Counter[Route]
    ordered: bool
    parts: list[_Part]
    uncounted: list[Route]
    """Each object's route, until the plan has been used."""


@service(pb.SetBlockDeliveryRequest)
def set_block_delivery(federate: Federate, request: pb.SetBlockDeliveryRequest) -> None:
    chosen = {arguments.object_class(federate, request.objectClass.data).handle}
    federate.block_classes = (
        federate.block_classes | chosen if request.value else federate.block_classes - chosen
    )
    forget_routes(federate.federation)


@service(pb.UpdateBlockRequest)
def update_block(sender: Federate, request: pb.UpdateBlockRequest) -> Answer:
    objects, tag = request.objectInstances, request.userSuppliedTag
    columns = [(column.attribute.data, column.width, column.values) for column in request.columns[:]]
    count, stray = divmod(len(objects), HANDLE_SIZE)
    if stray or any(len(values) != width * count for _, width, values in columns):
        raise exceptions.RTIinternalError(
            "a block needs 4 bytes for each object, and as many values in each column"
        )
    key = (objects, tuple([column[0] for column in columns]))
    plan: BlockPlan | None = sender.block_plans.get(key)
    if plan is None or plan.version != sender.federation.routing_version:
        plan = _plan(sender, split_handles(objects), key[1])
        if len(sender.block_plans) >= _MOST_PLANS:
            sender.block_plans.clear()
        sender.block_plans[key] = plan
    sent = stamp(
        sender, request.optionalTime.data if request.HasField("optionalTime") else None, plan.ordered
    )
    for route, uses in plan.routes.items():
        route.uses += uses
    if plan.uncounted:
        for route, instance in zip(plan.uncounted, plan.instances, strict=True):
            traffic.count_parties(route, instance)
        plan.uncounted = []
    for part in plan.parts:
        copy, rows = part.copy, part.rows
        chosen = [columns[position] for position in part.form.positions]
        if not part.form.as_block:
            for row in rows:
                pairs = [
                    (attribute, values[row * width : (row + 1) * width])
                    for attribute, width, values in chosen
                ]
                reflect(sender, sent, copy, plan.instances[row], pairs, tag)
        elif len(rows) == count:
            _post_block(sender, sent, copy, objects, chosen, tag)
        else:
            picked = [
                (attribute, width, pick_rows(values, width, rows)) for attribute, width, values in chosen
            ]
            _post_block(sender, sent, copy, pick_rows(objects, HANDLE_SIZE, rows), picked, tag)
    return retraction_response(_RESPONSE, sent.retraction)


def _post_block(
    sender: Federate,
    sent: Stamp,
    copy: Copy,
    objects: bytes,
    columns: list[tuple[bytes, int, bytes]],
    tag: bytes,
) -> None:
    retraction = sent.retraction if copy.ordered else None
    rest = (tag and enclose(3, tag)) + copy.origin + enclose(_CLASS_FIELD, enclose(1, copy.subject_class))
    rest += time_fields(sent.encoded_time, retraction, copy.constrained)
    callback = block_callback(_REFLECT_BLOCK, objects, columns, rest)
    post(sender, sent, callback, copy.receivers, retraction is not None, copy.constrained)


def _plan(sender: Federate, handles: list[bytes], attributes: tuple[bytes, ...]) -> BlockPlan:
    federation = sender.federation
    version = federation.routing_version
    routes = list(_routes_of(sender, handles, attributes))
    instances = [federation.instances[handle] for handle in handles]
    # Each receiver's rows, in runs of one form. Runs keep the order of the objects within an order and a transport.
    lanes: dict[tuple[Federate, bool, bytes], list[tuple[_Form, Copy, list[int]]]] = {}
    forms: dict[tuple[Copy, Federate, bool], _Form] = {}
    for row, route in enumerate(routes):
        for copy in route.copies:
            for receiver in copy.receivers:
                alike = (copy, receiver, instances[row].deleted)
                form = forms.get(alike) or forms.setdefault(alike, _form(*alike, attributes))
                runs = lanes.setdefault((receiver, copy.ordered, copy.transportation), [])
                if not runs or runs[-1][0] != form:
                    runs.append((form, copy, []))
                runs[-1][2].append(row)
    parts: dict[tuple[_Form, tuple[int, ...]], _Part] = {}
    for (receiver, _, _), runs in lanes.items():
        for form, copy, rows in runs:
            key = (form, tuple(rows))
            if key not in parts:
                parts[key] = _Part(key[1], replace(copy, receivers=[]), form)
            parts[key].copy.receivers.append(receiver)
    in_order = sorted(
        parts.values(), key=lambda part: (part.rows[0], part.copy.ordered, part.copy.transportation)
    )
    return BlockPlan(
        version, instances, Counter(routes), any(route.ordered for route in routes), in_order, routes
    )


def _routes_of(sender: Federate, handles: list[bytes], attributes: tuple[bytes, ...]) -> Iterator[Route]:
    instances = sender.federation.instances
    by_table: dict[object, Route] = {}
    for handle in handles:
        route = by_table.get(instances[handle].routes) if handle in instances else None
        if route is None:
            route = routing.update_route(sender, handle, attributes)
            by_table[instances[handle].routes] = route
        yield route


def _form(copy: Copy, receiver: Federate, deleted: bool, attributes: tuple[bytes, ...]) -> _Form:
    members = copy.members
    tailored = copy.conveys_regions or copy.reduced or deleted
    return _Form(
        copy.subject_class,
        tuple(at for at, each in enumerate(attributes) if members is None or to_number(each) in members),
        copy.ordered,
        copy.transportation,
        copy.constrained,
        copy.conveys_regions,
        copy.reduced,
        copy.subject_class in receiver.block_classes and not tailored,
    )

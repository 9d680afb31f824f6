"""Builds one coupled model from all the components of a federation, and says where each of them runs."""

from collections.abc import Collection, Iterable, Mapping
from fnmatch import fnmatchcase
from typing import TYPE_CHECKING, Any

from rti import omt
from rti.launch.assembly.description import Component, Connection, Port, Publication, Scaling, Subscription
from rti.launch.assembly.factories import Flaw, make_model, make_quantiser, noting
from rti.launch.description import Federation
from rti.launch.fields import Key, Problem
from rti.modeling import devs
from rti.modeling.components import Switchboard
from rti.modeling.devs.models import Coupling, flatten
from rti.userfiles import key_path, suggest
from rti.wire.exceptions import NameNotFound

if TYPE_CHECKING:
    from rti.launch.assembly.fmus import Fmus


class Assembly:
    """It is whole only if it has no `problems`. The federates in `here` are to run on this machine."""

    def __init__(self, federation: Federation, fom: omt.ObjectModel, here: Collection[str] = ()) -> None:
        self.problems: list[Problem] = []
        self.components: dict[str, devs.Model] = {}
        """The user's own, by path."""
        self.homes: dict[str, str] = {}
        self.owners: dict[str, str] = {}
        """For each model that we add, the user's component beside which it runs."""
        self.fmus: Fmus | None = None
        self._federation, self._fom, self._here = federation, fom, here
        self._values = {**federation.parameters, "seed": federation.seed}
        self.root = devs.Coupled("assembly")
        self._bindings: list[devs.InputBinding | devs.OutputBinding] = []
        self._described: dict[str, tuple[Component, Key]] = {}
        self._topics: list[tuple[Port, Publication]] = []
        for name, federate in federation.federates.items():
            values = self._values | federate.parameters
            self._add_all(federate.components or {}, "", name, values, ("federates", name))
        if not self.problems:
            self._connect_all(federation)

    def part(self, federate: str) -> devs.Part:
        """One federate's share, with the bindings of its components to the FOM."""
        placement: dict[str, list[str]] = {}
        for path, home in self.homes.items():
            placement.setdefault(home, []).append(path)
        part = devs.split(self.root, placement)[federate]
        ports = {*part.model.input_ports, *part.model.output_ports}
        part.bindings.extend(binding for binding in self._bindings if binding.port in ports)
        if self.fmus:
            self.fmus.step_together(part.model, self.root)
        return part

    def _add_all(
        self, components: Mapping[str, Component], group: str, home: str, values: dict[str, Any], key: Key
    ) -> None:
        for name, component in components.items():
            path, place = group + name, (*key, "components", name)
            with noting(self.problems):
                if path in self._described:
                    raise Flaw(place, f"the name is taken by {key_path(self._described[path][1])}")
                self._described[path] = (component, place)
                if component.components:
                    inner = values | component.parameters
                    self._add_all(component.components, f"{path}/", home, inner, place)
                else:
                    self.components[path] = self._make(path, component, values, place, home)
                    self._place(path, self.components[path], home)

    def _make(
        self, path: str, component: Component, values: dict[str, Any], key: Key, home: str
    ) -> devs.Model:
        if component.fmu is None:
            return make_model(path, component, values, key)
        from rti.launch.assembly.fmus import Fmus  # Late, so that only files with an FMU wait for it.

        self.fmus = self.fmus or Fmus(self._federation, self.problems)
        return self.fmus.make(path, component, values, key, runs_here=home in self._here)

    def _is_fmu(self, port: Port) -> bool:
        return self.fmus is not None and port.component in self.fmus.by_path

    def _place(self, path: str, model: devs.Model, home: str) -> None:
        self.root.components[path] = model
        self.homes[path] = home

    def _connect_all(self, federation: Federation) -> None:
        self._connect(federation.connections, "", ())
        for path, (component, key) in self._described.items():
            self._connect(component.connections, f"{path}/", key)
            for number, publication in enumerate(component.publishes):
                with noting(self.problems):
                    self._publish(path, publication, (*key, "publishes", number))
        for path, (component, key) in self._described.items():
            for number, subscription in enumerate(component.subscribes):
                with noting(self.problems):
                    self._subscribe(path, subscription, (*key, "subscribes", number))
        try:
            flatten(self.root)
        except devs.ModelError as error:
            self.problems.append((("federates",), str(error)))

    def _connect(self, connections: Iterable[Connection], group: str, key: Key) -> None:
        for number, connection in enumerate(connections):
            place = (*key, "connections", number)
            with noting(self.problems):
                sources = self._match(group + connection.source, "output", (*place, "from"))
                targets = self._match(group + connection.to, "input", (*place, "to"))
                for source in sources:
                    ends = [(source, target) for target in targets]
                    if connection.addressed and self._is_fmu(source):
                        raise Flaw((*place, "addressed"), "an FMU cannot address its outputs")
                    if connection.addressed:
                        names = [target.component.removeprefix(group) for target in targets]
                        board = self._insert(source, "to", Switchboard(source.component, names))
                        ends = [(Port(board, name), end) for name, end in zip(names, targets, strict=True)]
                    for start, end in ends:
                        self._wire(start, end, connection.delay, connection, place)

    def _match(self, endpoint: str, direction: str, key: Key) -> list[Port]:
        """A pattern stands for the components that match it and have the port."""
        pattern, _, port = endpoint.partition(".")
        paths = [path for path in self.components if fnmatchcase(path, pattern)]
        if not paths:
            raise Flaw(key, f"no component is named '{pattern}'{suggest(pattern, self.components)}")
        ports = {path: getattr(self.components[path], f"{direction}_ports") for path in paths}
        if found := [Port(path, port) for path in paths if port in tuple(ports[path])]:
            if self.fmus and direction == "output":
                self.fmus.note_use(found)
            return found
        known = [name for names in ports.values() for name in names]
        hint = (self.fmus and self.fmus.why_no_port(paths[0], port, direction)) or suggest(port, known)
        raise Flaw(key, f"'{pattern}' has no {direction} port '{port}'{hint}")

    def _insert(self, source: Port, label: str, model: devs.Model, delay: float = 0, beside: str = "") -> str:
        """Adds one of our own models behind `source`. Bags are ordered by name, so it is named after that."""
        path = f"{source.component} {label} #{len(self.homes)}"
        self.owners[path] = beside or self.owners.get(source.component, source.component)
        self._place(path, model, self.homes[self.owners[path]])
        self.root.couplings.append(Coupling(*source, path, "in", delay))
        return path

    def _wire(
        self, source: Port, target: Port, delay: float, entry: Connection | Subscription, key: Key
    ) -> None:
        scaling = entry if isinstance(entry, Scaling) else Scaling()
        if self.fmus and self._is_fmu(target):
            target = self.fmus.wire(source, target, scaling, key)
        elif given := scaling.model_fields_set & Scaling.model_fields.keys():
            raise Flaw(
                (*key, min(given)), f"this is for a wire into an FMU, and '{target.component}' is none"
            )
        if quantising := entry.quantiser:
            from rti.modeling.quantised_wires import WireEnd, WireStart  # Late, as it brings numpy.

            quantiser = make_quantiser(quantising, self._values, (*key, "quantiser"))
            origin = ".".join(source)
            start = self._insert(source, "sent", WireStart("start", quantiser, quantising.period, origin))
            end = WireEnd("end", quantiser, quantising.period, delay, origin)
            source = Port(self._insert(Port(start, "out"), "shown", end, delay, target.component), "out")
        ends: list[Any] = [self.root.components[port.component] for port in (source, target)]
        if all(hasattr(model, "message_port") for model in ends):  # pyjevsim's messages stay whole.
            source = Port(source.component, ends[0].message_port(source.name))
        self.root.couplings.append(Coupling(*source, *target, 0 if quantising else delay))

    def _publish(self, path: str, publication: Publication, key: Key) -> None:
        [source] = self._match(f"{path}.{publication.port}", "output", (*key, "port"))
        if publication.fom_class is None:
            self._topics.append((source, publication))
            return
        port, fom_class, member = key_path(key), publication.fom_class, publication.member
        self.root.couplings.append(Coupling(*source, "", port, publication.delay))
        if self._check_class(source, fom_class, publication, key):
            self._bindings.append(devs.Updates(port, fom_class, publication.name or path, member))
        else:
            self._bindings.append(devs.Sends(port, fom_class, member))

    def _subscribe(self, path: str, subscription: Subscription, key: Key) -> None:
        [target] = self._match(f"{path}.{subscription.port}", "input", (*key, "port"))
        if subscription.fom_class is None:
            self._follow_topic(str(subscription.topic), target, subscription, key)
            return
        port, fom_class, member = key_path(key), subscription.fom_class, subscription.member
        self.root.couplings.append(Coupling("", port, *target, subscription.delay))
        if self._check_class(target, fom_class, subscription, key):
            self._bindings.append(devs.Reflects(port, fom_class, subscription.name, member))
        else:
            self._bindings.append(devs.Receives(port, fom_class, member))

    def _follow_topic(self, topic: str, target: Port, subscription: Subscription, key: Key) -> None:
        found = [entry for entry in self._topics if f"{entry[1].topic}.".startswith(f"{topic}.")]
        if not found:
            known = [str(publication.topic) for _, publication in self._topics]
            raise Flaw((*key, "topic"), f"nobody publishes '{topic}'{suggest(topic, known)}")
        for source, publication in found:
            if source.component != target.component:
                delay = publication.delay + subscription.delay
                self._wire(source, target, delay, subscription, key)

    def _check_class(self, port: Port, name: str, entry: Publication, key: Key) -> bool:
        """Returns whether it is an object class."""
        members: Mapping[str, object]
        try:
            is_object, members = True, self._fom.object_class(name).attributes
        except NameNotFound as first:
            try:
                is_object, members = False, self._fom.interaction_class(name).parameters
            except NameNotFound as second:
                raise Flaw((*key, "class"), f"{first}, and {second}") from None
        if entry.member and entry.member not in members:
            raise Flaw((*key, "member"), f"'{name}' has no '{entry.member}'{suggest(entry.member, members)}")
        if entry.name and not is_object:
            raise Flaw((*key, "name"), f"'{name}' is an interaction class, so it has no named objects")
        if self.fmus and self._is_fmu(port):
            self.fmus.bind(port, entry, self._fom, is_object, key)
        return is_object

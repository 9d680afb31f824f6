"""Who shoots at what: threat evaluation and weapon assignment, and the fire control officer."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from federates.gbads.deployment import Deployment
from federates.gbads.models.surveillance import PICTURE_PERIOD
from federates.gbads.neighbours import pairs_nearby
from federates.gbads.radio import RadioLinks
from federates.gbads.records import NOBODY, Order, Outcome, Proposal, Report, SystemTrack
from federates.gbads.scenario import frames
from rti.modeling.dtss import Model, PigeonHole

# A unit is proposed only with this share of its ranges to spare for the errors of the air picture.
_MARGIN = 0.9
_PROPOSAL_STANDS = frames(5)


def _heard(reports: PigeonHole[Report], radio: RadioLinks) -> list[Report]:
    return [issue.value for issue in reports.take() if not radio.is_down(issue.value.unit, issue.frame)]


class ThreatEvaluation(Model):
    """Ranks tracks by their time to the asset, and proposes the nearest free unit that each will pass."""

    constants = ("scenario", "radio")

    def __init__(self, deployment: Deployment) -> None:
        super().__init__("threat-evaluation", period=PICTURE_PERIOD)
        self.scenario, self.radio = deployment.scenario, deployment.radio
        self.sites = np.array(deployment.sites)
        self.picture: PigeonHole[SystemTrack] = self.wish("SystemTrack")
        self.orders: PigeonHole[Order] = self.wish("Order", history=True)
        self.reports: PigeonHole[Report] = self.wish("Report", history=True, delay=deployment.radio_delay())
        self.outcomes: PigeonHole[Outcome] = self.wish("Outcome", history=True)
        self.proposals = self.title("Proposal")
        self.holders: dict[int, int] = {}
        self.proposed: dict[int, tuple[int, int]] = {}
        self.gone: set[int] = set()

    def step(self, frame: int) -> None:
        self._follow_assignments(frame)
        picture = self.picture.value
        if picture is None:
            return
        speed = np.maximum(np.linalg.norm(picture.velocity, axis=1), 1)
        time_to_asset = np.linalg.norm(picture.position, axis=1) / speed
        able = self._able_units(picture, speed, frame)
        taken: set[int] = set()
        for target in sorted(able, key=time_to_asset.__getitem__):
            distance, unit = min((it for it in able[target] if it[1] not in taken), default=(0, NOBODY))
            holder = self.holders.get(target)
            if unit != NOBODY and (
                holder is None or distance < np.linalg.norm(self.sites[holder] - picture.position[target])
            ):
                taken.add(unit)
                self.proposed[target] = (unit, frame + _PROPOSAL_STANDS)
                self.proposals.publish(Proposal(unit, target, float(time_to_asset[target])))

    def _able_units(
        self, picture: SystemTrack, speed: NDArray[np.float64], frame: int
    ) -> dict[int, list[tuple[float, int]]]:
        """For each target that may be given to a unit, the distances and numbers of the free units in its way."""
        scenario = self.scenario
        busy = {*self.holders.values(), *(unit for unit, _ in self.proposed.values())}
        free = [it for it in range(len(self.sites)) if it not in busy and not self.radio.is_down(it, frame)]
        is_open = picture.basis != 0
        is_open[[*self.proposed, *self.gone, *(() if scenario.options.handover else self.holders)]] = False
        reach = _MARGIN * scenario.tracking_radar.range
        rows, columns = pairs_nearby(picture.position[is_open], self.sites[free], reach)
        targets, units = is_open.nonzero()[0][rows], np.array(free, np.intp)[columns]
        towards = self.sites[units] - picture.position[targets]
        distance = np.linalg.norm(towards, axis=1)
        run_in = np.maximum((towards * picture.velocity[targets]).sum(axis=1) / speed[targets], 0)
        chosen = (distance**2 - run_in**2 < (_MARGIN * scenario.guns.range) ** 2) & (distance < reach)
        able: dict[int, list[tuple[float, int]]] = {}
        for target, apart, unit in zip(
            *(it[chosen].tolist() for it in (targets, distance, units)), strict=True
        ):
            able.setdefault(target, []).append((apart, unit))
        return able

    def _follow_assignments(self, frame: int) -> None:
        for order in (issue.value for issue in self.orders.take()):
            if order.kind != "Engage":
                self.holders = {target: unit for target, unit in self.holders.items() if unit != order.unit}
            if order.kind == "Designate":
                self.holders[order.target] = order.unit
                self.proposed.pop(order.target, None)
        for report in _heard(self.reports, self.radio):
            if report.kind != "Tracking" and self.holders.get(report.target) == report.unit:
                del self.holders[report.target]
        self.gone.update(issue.value.target for issue in self.outcomes.take())
        # The command post knows when a link is down, and no longer counts on that unit for anything.
        self.holders = {
            target: unit
            for target, unit in self.holders.items()
            if target not in self.gone and not self.radio.is_down(unit, frame, since=frame - self.period)
        }
        self.proposed = {target: offer for target, offer in self.proposed.items() if offer[1] > frame}


class FireControlOfficer(Model):
    """Gives the orders: by doctrine, from a script of (frame, order), or as a person decides."""

    constants = ("radio",)
    # These two have values here because a save of the first release lacks them.
    awaiting: tuple[Order, ...] = ()
    """What doctrine would have ordered, and the person in command has not dealt with."""
    listens_until = -1
    """Decisions that are still on their way when command is handed back are carried out."""

    def __init__(self, deployment: Deployment, script: Sequence[tuple[int, Order]] | None = None) -> None:
        super().__init__("officer")
        officer = deployment.scenario.officer
        self.reaction, self.radio = frames(officer.reaction), deployment.radio
        self.by_doctrine = script is None and officer.role == "automatic"
        self.by_person = script is None and officer.role == "person"
        self.units, self.targets = len(deployment.sites), len(deployment.flights)
        self.proposals: PigeonHole[Proposal] = self.wish("Proposal", history=True)
        self.reports: PigeonHole[Report] = self.wish("Report", history=True, delay=deployment.radio_delay())
        self.decisions: PigeonHole[Order] = self.wish(
            "Decision", history=True, optional=True, delay=deployment.radio_delay()
        )
        self.relief: PigeonHole[bool] = self.wish("Relief", optional=True)
        self.orders = self.title("Order")
        self.agenda: dict[int, list[Order]] = {}
        for frame, order in script or ():
            self.agenda.setdefault(frame, []).append(order)

    def step(self, frame: int) -> None:
        considered = [Order("Designate", it.value.unit, it.value.target) for it in self.proposals.take()]
        for report in _heard(self.reports, self.radio):
            self.awaiting = tuple(order for order in self.awaiting if order.unit != report.unit)
            if report.kind == "Tracking":
                considered.append(Order("Engage", report.unit, report.target))
        if self.relief.value and not self.by_person:
            considered += [order for orders in self.agenda.values() for order in orders if self.by_doctrine]
            self.by_doctrine, self.by_person, self.agenda = False, True, {}
        elif self.relief.value is False and self.by_person:
            self.by_doctrine, self.by_person, self.listens_until = True, False, frame + self.decisions.delay
            considered += self.awaiting
            self.awaiting = ()
        if considered and self.by_doctrine:
            self.agenda.setdefault(frame + self.reaction, []).extend(considered)
        elif considered and self.by_person:
            # A proposal is made again, but a unit says only once that it tracks.
            self.awaiting += tuple(order for order in considered if order.kind == "Engage")
        decided = [it.value for it in self.decisions.take() if self.by_person or frame <= self.listens_until]
        for order in self.agenda.pop(frame, []) + decided:
            if 0 <= order.unit < self.units and 0 <= order.target < self.targets:
                self.orders.publish(order)
                self._forget_what_it_settles(order)

    def _forget_what_it_settles(self, order: Order) -> None:
        self.awaiting = tuple(it for it in self.awaiting if it.unit != order.unit)
        if order.kind == "Cease" and self.by_doctrine:
            for orders in self.agenda.values():
                orders[:] = [it for it in orders if it.unit != order.unit]

"""Who shoots at what: threat evaluation and weapon assignment, and the fire control officer."""

from collections.abc import Sequence

import numpy as np

from federates.gbads.deployment import Deployment
from federates.gbads.models.surveillance import PICTURE_PERIOD
from federates.gbads.records import Order, Outcome, Proposal, Report, SystemTrack
from federates.gbads.scenario import frames
from rti.modeling.dtss import Model, PigeonHole

# A unit is proposed only with this share of its ranges to spare for the errors of the air picture.
_MARGIN = 0.9
_PROPOSAL_STANDS = frames(5)


class ThreatEvaluation(Model):
    """Ranks tracks by their time to the asset, and proposes the nearest free unit that each will pass."""

    constants = ("scenario",)

    def __init__(self, deployment: Deployment) -> None:
        super().__init__("threat-evaluation", period=PICTURE_PERIOD)
        self.scenario = deployment.scenario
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
        position, velocity = picture.position, picture.velocity
        speed = np.maximum(np.linalg.norm(velocity, axis=1), 1)
        time_to_asset = np.linalg.norm(position, axis=1) / speed
        towards = self.sites - position[:, None]
        distance = np.linalg.norm(towards, axis=2)
        run_in = np.maximum(np.einsum("tuk,tk->tu", towards, velocity) / speed[:, None], 0)
        passes_close = distance**2 - run_in**2 < (_MARGIN * self.scenario.guns.range) ** 2
        able = passes_close & (distance < _MARGIN * self.scenario.tracking_radar.range)
        able[:, [*self.holders.values(), *(unit for unit, _ in self.proposed.values())]] = False
        able[picture.basis == 0] = False

        for target in sorted(able.any(axis=1).nonzero()[0].tolist(), key=time_to_asset.__getitem__):
            if target in self.proposed or target in self.gone or not able[target].any():
                continue
            unit = int(np.where(able[target], distance[target], np.inf).argmin())
            holder = self.holders.get(target)
            if holder is None or (
                self.scenario.options.handover and distance[target, unit] < distance[target, holder]
            ):
                able[:, unit] = False
                self.proposed[target] = (unit, frame + _PROPOSAL_STANDS)
                self.proposals.publish(Proposal(unit, target, float(time_to_asset[target])))

    def _follow_assignments(self, frame: int) -> None:
        for order in (issue.value for issue in self.orders.take()):
            if order.kind != "Engage":
                self.holders = {target: unit for target, unit in self.holders.items() if unit != order.unit}
            if order.kind == "Designate":
                self.holders[order.target] = order.unit
                self.proposed.pop(order.target, None)
        for report in (issue.value for issue in self.reports.take()):
            if report.kind != "Tracking" and self.holders.get(report.target) == report.unit:
                del self.holders[report.target]
        self.gone.update(issue.value.target for issue in self.outcomes.take())
        self.holders = {target: unit for target, unit in self.holders.items() if target not in self.gone}
        self.proposed = {target: offer for target, offer in self.proposed.items() if offer[1] > frame}


class FireControlOfficer(Model):
    """Gives the orders: by doctrine, from a script of (frame, order), or as a person decides."""

    def __init__(self, deployment: Deployment, script: Sequence[tuple[int, Order]] | None = None) -> None:
        super().__init__("officer")
        officer = deployment.scenario.officer
        self.reaction = frames(officer.reaction)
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
        if self.relief.value and not self.by_person:
            self.by_doctrine, self.by_person, self.agenda = False, True, {}
        considered = [Order("Designate", it.value.unit, it.value.target) for it in self.proposals.take()]
        for report in (issue.value for issue in self.reports.take()):
            if report.kind == "Tracking":
                considered.append(Order("Engage", report.unit, report.target))
        if considered and self.by_doctrine:
            self.agenda.setdefault(frame + self.reaction, []).extend(considered)
        decided = [issue.value for issue in self.decisions.take() if self.by_person]
        for order in self.agenda.pop(frame, []) + decided:
            if 0 <= order.unit < self.units and 0 <= order.target < self.targets:
                self.orders.publish(order)

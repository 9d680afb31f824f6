"""A fire unit's fire control system."""

import math
from typing import Literal

from federates.gbads.deployment import Deployment
from federates.gbads.models.guns import GRAVITY
from federates.gbads.models.tracking import TrackFilter
from federates.gbads.records import NOBODY, ZERO, Aim, FireUnit, Order, Outcome, Plot, Report, UnitTrack
from federates.gbads.scenario import FRAME_SECONDS, frames
from rti.modeling.dtss import Model, PigeonHole


class FireControlSystem(Model):
    """Takes orders by radio, filters the radar's plots, and lays the guns on the meeting point."""

    constants = ("radio",)

    def __init__(self, deployment: Deployment, unit: int) -> None:
        super().__init__(f"unit-{unit}")
        scenario = deployment.scenario
        self.unit, self.radio = unit, deployment.radio
        self.muzzle_speed = scenario.guns.muzzle_speed
        self.settling = frames(scenario.fire_control.settling)
        self.patience = frames(scenario.fire_control.patience)
        self.acquisition = frames(scenario.tracking_radar.acquisition)
        self.orders: PigeonHole[Order] = self.wish("Order", history=True, delay=deployment.radio_delay(unit))
        self.outcomes: PigeonHole[Outcome] = self.wish("Outcome", history=True)
        self.plots: PigeonHole[Plot] = self.wish("Plot", f"radar-{unit}")
        self.statuses = self.title("FireUnit")
        self.tracks = self.title("UnitTrack")
        self.aims = self.title("Aim")
        self.reports = self.title("Report")

        ranges = scenario.tracking_radar.range, scenario.guns.range
        self.status = FireUnit(deployment.sites[unit], *ranges, NOBODY, "Idle")
        self.filter = TrackFilter(frames(scenario.fire_control.memory))
        self.cleared = False
        self.gives_up_at = 0
        self.flight_time = 0.0

    def step(self, frame: int) -> None:
        if frame == 0:
            self.statuses.publish(self.status)
        for order in self.orders.take():
            if not self.radio.is_down(self.unit, order.frame):
                self._obey(order.value, frame)
        for outcome in self.outcomes.take():
            if outcome.value.target == self.status.target:
                self._take_up(NOBODY)
        if self.status.target == NOBODY:
            return
        plot = self.plots.issue
        if plot and plot.frame == frame - 1 and plot.value.target == self.status.target:
            self.gives_up_at = frame + self.patience
            self.filter.update(plot.value.measured, plot.value.position)
            if self.filter.plots >= self.settling:
                self._lay_guns(frame)
        elif frame >= self.gives_up_at:
            self._release("Lost")
        elif self.status.phase != "Acquiring":
            self._take_up(self.status.target)

    def _obey(self, order: Order, frame: int) -> None:
        is_my_target = order.target == self.status.target
        if order.unit != self.unit:
            if order.kind == "Designate" and is_my_target:
                self._release("HandedOver")
        elif order.kind == "Cease":
            self._take_up(NOBODY)
        elif order.kind == "Engage":
            self.cleared |= is_my_target
        elif not is_my_target:
            self._take_up(order.target)
            self.gives_up_at = frame + self.acquisition + self.patience
        elif self.status.phase != "Acquiring" and self.radio.is_down(self.unit, frame, since=0):
            # The first report, or the answer to it, may have been lost.
            self.reports.publish(Report("Tracking", self.unit, order.target))

    def _release(self, why: Literal["Lost", "OutOfReach", "HandedOver"]) -> None:
        self.reports.publish(Report(why, self.unit, self.status.target))
        self._take_up(NOBODY)

    def _take_up(self, target: int) -> None:
        """Drops the present track, and starts to look for this target, if any."""
        if self.status.phase in ("Tracking", "Engaging"):
            self.aims.publish(Aim(NOBODY, ZERO, 0.0, False))
            self.tracks.publish(UnitTrack(self.unit, NOBODY, ZERO, ZERO))
        self.cleared &= target == self.status.target
        self.filter = TrackFilter(self.filter.memory)
        self.status = self.status._replace(target=target, phase="Idle" if target == NOBODY else "Acquiring")
        self.statuses.publish(self.status)

    def _lay_guns(self, frame: int) -> None:
        track, status = self.filter, self.status
        site_x, site_y, site_z = status.position
        age = (frame - track.frame) * FRAME_SECONDS
        # One pass of the fixed point per frame is plenty, as it starts from the last frame's answer.
        x, y, z = track.ahead(age + FRAME_SECONDS + self.flight_time)
        x, y, z = x - site_x, y - site_y, z - site_z + GRAVITY * self.flight_time**2 / 2
        distance = math.hypot(x, y, z)
        self.flight_time = min(distance, status.radar_range) / self.muzzle_speed
        in_range = distance < status.gun_range
        if not in_range and self._is_leaving():
            self._release("OutOfReach")
            return

        fire = self.cleared and in_range
        direction = (x / distance, y / distance, z / distance)
        self.aims.publish(Aim(status.target, direction, self.flight_time, fire))
        self.tracks.publish(UnitTrack(self.unit, status.target, track.ahead(age), track.velocity))
        if status.phase == "Acquiring":
            self.reports.publish(Report("Tracking", self.unit, status.target))
        if status.phase != ("Engaging" if self.cleared else "Tracking"):
            self.status = status._replace(phase="Engaging" if self.cleared else "Tracking")
            self.statuses.publish(self.status)

    def _is_leaving(self) -> bool:
        (x, y, _), (vx, vy, _), site = self.filter.position, self.filter.velocity, self.status.position
        x, y = x - site[0], y - site[1]
        return x * vx + y * vy > 0 and math.hypot(x, y) > self.status.gun_range

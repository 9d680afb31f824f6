"""The shared sensors: the designation radar, and the air picture that fuses it with the units' tracks."""

import math

import numpy as np

from federates.gbads.deployment import Deployment
from federates.gbads.records import (
    FUSED,
    NOBODY,
    SCANNED,
    Detections,
    Outcome,
    Site,
    SystemTrack,
    Target,
    UnitTrack,
    Visibility,
)
from federates.gbads.scenario import FRAME_SECONDS, frames
from rti.modeling.dtss import Model, PigeonHole

PICTURE_PERIOD = 50
_SCANS_TO_FORGET = 3


class DesignationRadar(Model):
    """A turning beam that measures each target in sight once a scan."""

    constants = ("settings",)

    def __init__(self, deployment: Deployment) -> None:
        super().__init__("designation-radar", period=25)
        self.settings = deployment.scenario.designation_radar
        self.site = deployment.radar_site
        self.truth: PigeonHole[Target] = self.wish("Target", period=self.period)
        self.visible: PigeonHole[Visibility] = self.wish("Visibility")
        self.detections = self.title("Detections")
        self.coverage = self.title("Site")

    def step(self, frame: int) -> None:
        settings, truth, visible = self.settings, self.truth.issue, self.visible.value
        if frame == 0:
            self.coverage.publish(Site("DesignationRadar", self.site, settings.range))
        if truth is None or visible is None:
            return
        position, velocity = truth.value.position, truth.value.velocity
        # Drawn for every target, so that the fate of one does not change the luck of the others.
        noise = self.random.standard_normal((2, len(position), 3))
        found = self.random.random(len(position)) < settings.detection
        scan = frames(settings.scan)
        beam_passes = np.arctan2(position[:, 1], position[:, 0]) / math.tau * scan
        found &= (frame - beam_passes) % scan < self.period
        targets = np.array([target for target in visible.targets if found[target]], np.intp)
        if len(targets):
            measured = position + settings.error * noise[0], velocity + settings.velocity_error * noise[1]
            self.detections.publish(
                Detections(truth.frame, targets, measured[0][targets], measured[1][targets])
            )


class AirPicture(Model):
    """One track for each target: its sources brought to the present and weighted by their accuracy."""

    constants = ("radio",)

    def __init__(self, deployment: Deployment) -> None:
        super().__init__("air-picture", period=PICTURE_PERIOD)
        scenario, count = deployment.scenario, len(deployment.flights)
        self.detections: PigeonHole[Detections] = self.wish("Detections", history=True)
        self.unit_tracks: PigeonHole[UnitTrack] = self.wish(
            "UnitTrack", period=self.period, delay=deployment.radio_delay()
        )
        self.outcomes: PigeonHole[Outcome] = self.wish("Outcome", history=True)
        self.picture = self.title("SystemTrack")

        self.radio = deployment.radio
        self.unit_weight = (scenario.designation_radar.error / scenario.tracking_radar.error) ** 2
        self.memory = _SCANS_TO_FORGET * frames(scenario.designation_radar.scan)
        self.position, self.velocity = np.zeros((count, 3)), np.zeros((count, 3))
        self.measured = np.full(count, -self.memory)
        self.present = np.ones(count, np.bool_)

    def step(self, frame: int) -> None:
        for detections in (issue.value for issue in self.detections.take()):
            self.position[detections.targets] = detections.position
            self.velocity[detections.targets] = detections.velocity
            self.measured[detections.targets] = detections.frame
        for outcome in self.outcomes.take():
            self.present[outcome.value.target] = False

        age = (frame - self.measured)[:, None]
        weight = (age < self.memory).astype(float)
        position = weight * (self.position + self.velocity * (age * FRAME_SECONDS))
        velocity = weight * self.velocity
        tracks = [
            issue
            for issue in self.unit_tracks.newest.values()
            if issue.value.target != NOBODY and not self.radio.is_down(issue.value.unit, issue.frame)
        ]
        if tracks:
            targets = [issue.value.target for issue in tracks]
            moving = np.array([issue.value.velocity for issue in tracks])
            seconds = np.array([[(frame - issue.frame) * FRAME_SECONDS] for issue in tracks])
            now = moving * seconds + [issue.value.position for issue in tracks]
            np.add.at(position, targets, self.unit_weight * now)
            np.add.at(velocity, targets, self.unit_weight * moving)
            np.add.at(weight, targets, self.unit_weight)
        held = self.present & (weight[:, 0] > 0)
        share = np.divide(1, weight, out=np.zeros_like(weight), where=held[:, None])
        basis = np.where(weight[:, 0] == 1, SCANNED, FUSED) * held
        self.picture.publish(SystemTrack(position * share, velocity * share, basis.astype(np.int32)))

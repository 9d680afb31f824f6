"""The federate that shows the raid as RPR aircraft, and tells the raid of other RPR aircraft.

It knows nothing of DIS itself, which is the gateway's business.
"""

import math
import sys

import numpy as np

import rti
from federates.gbads.dis.earth import Earth, Motion
from federates.gbads.dis.exercise import Exercise
from federates.gbads.records import ARRIVED, FLYING, KILLED
from federates.gbads.scenario import EXTENT, FRAME_SECONDS, frames
from federates.gbads.settings import assigned_settings
from rti.launch import assignment, report_result

_FRAMES_AT_A_TIME = 5
_SITE, _APPLICATION = 1, 15161
# No country and no category, as the models are notional.
_AIRCRAFT, _SHELL = (1, 2, 0, 0, 0, 0, 0), (2, 1, 0, 2, 0, 0, 0)
_RPR_ATTRIBUTES = ["EntityIdentifier", "EntityType", "Spatial", "ForceIdentifier", "Marking", "DamageState"]


class Bridge:
    def __init__(self, federate: rti.Federate, exercise: Exercise, raiders: int) -> None:
        self._federate, self._earth, self._exercise, self._raiders = (
            federate,
            Earth(exercise),
            exercise,
            raiders,
        )
        federate.subscribe("State.Target")
        federate.subscribe("Burst")
        federate.publish("MunitionDetonation")
        federate.publish("Aircraft", _RPR_ATTRIBUTES)
        if exercise.visitors:
            federate.subscribe("Aircraft", ["Spatial"])
            federate.publish("Visit")
        names = [f"raider-{number}" for number in range(raiders)]
        self._aircraft = dict(enumerate(federate.register_many("Aircraft", names)))
        self.visitors: dict[str, int] = {}
        """The target that each has become, by its object's name."""
        self._turned_away = False
        self._truth: dict[int, tuple[int, Motion, int]] = {}
        """For each target, a frame, and its motion and condition then."""
        self._headings: dict[int, float] = {}
        self._bursts = 0

    def take(self, events: list[rti.Event]) -> None:
        changed = set()
        for event in events:
            if isinstance(event, rti.Reflect) and "Condition" in event.values:
                values, target = event.values, int(event.object.name.removeprefix("target-"))
                motion = Motion(
                    *(np.array(values[name]) for name in ("Position", "Velocity", "Acceleration"))
                )
                self._truth[target] = values["Frame"], motion, int.from_bytes(values.raw("Condition"))
                changed.add(target)
            elif isinstance(event, rti.Reflect) and "Spatial" in event.values:
                self._visit(event.object.name, self._earth.motion(event.values["Spatial"]))
            elif isinstance(event, rti.Remove) and event.object.name in self.visitors:
                self._visit(event.object.name, None)
            elif isinstance(event, rti.ProvideUpdate):
                changed |= {target for target, it in self._aircraft.items() if it is event.object}
            elif isinstance(event, rti.Interaction):
                self._detonate(event.values["Target"], event.values["Rounds"], event.values["Hits"])
        for target in sorted(changed & self._aircraft.keys() & self._truth.keys()):
            self._show(target)

    def _at_present(self, target: int) -> Motion:
        frame, motion, _ = self._truth[target]
        return motion.after((self._federate.time - frame) * FRAME_SECONDS)

    def _show(self, target: int) -> None:
        condition, motion = self._truth[target][2], self._at_present(target)
        if condition == ARRIVED:
            self._aircraft.pop(target).delete()
            return
        if condition == FLYING:
            self._headings[target] = math.atan2(motion.velocity[1], motion.velocity[0])
        self._aircraft[target].update(
            {
                "EntityIdentifier": ((_SITE, _APPLICATION), target + 1),
                "EntityType": _AIRCRAFT,
                "ForceIdentifier": "Opposing",
                "Marking": ("ASCII", f"TARGET {target}".encode().ljust(11, b"\0")),
                "DamageState": "Destroyed" if condition == KILLED else "NoDamage",
                "Spatial": self._earth.spatial(motion, self._headings.get(target, 0.0)),
            }
        )

    def _visit(self, name: str, motion: Motion | None) -> None:
        """Without a motion, or off the map, the aircraft has left."""
        present = motion is not None and bool(np.abs(motion.position).max() < EXTENT)
        if name not in self.visitors:
            if not present or not self._has_room(name):
                return
            self.visitors[name] = self._raiders + len(self.visitors)
            print(f"{name} flies in as target {self.visitors[name]}", file=sys.stderr, flush=True)
        vectors = dict(zip(("Position", "Velocity", "Acceleration"), motion or np.zeros((3, 3)), strict=True))
        values = {"Target": self.visitors[name], "Measured": self._federate.time, "Present": present}
        self._federate.send("Visit", values | vectors)

    def _has_room(self, name: str) -> bool:
        most = self._exercise.visitors
        if len(self.visitors) == most and not self._turned_away:
            self._turned_away = True
            print(f"warning: {most} aircraft have flown in, so {name} and later ones do not", file=sys.stderr)
        return len(self.visitors) < most

    def _detonate(self, target: int, rounds: int, hits: int) -> None:
        """In DIS the target's own simulator judges the damage, so it must hear of each burst."""
        if target not in self._truth:
            return
        names = {number: name for name, number in self.visitors.items()}
        self._bursts += 1
        self._federate.send(
            "MunitionDetonation",
            {
                "EventIdentifier": (self._bursts % 2**16, ""),
                "TargetObjectIdentifier": names.get(target, f"raider-{target}"),
                "DetonationLocation": tuple(self._earth.location(self._at_present(target).position)),
                "DetonationResultCode": "EntityImpact" if hits else "None",
                "MunitionType": _SHELL,
                "QuantityFired": hits or rounds,
            },
        )


def main() -> None:
    job = assignment()
    try:
        settings = assigned_settings(job)
        if settings.dis is None:
            raise ValueError("the bridge needs the parameter dis, with a latitude and a longitude")
        raiders = len(settings.deployment().flights) - settings.dis.visitors
        end = frames(settings.scenario.seconds)
        with rti.join(
            job.federation, job.name, fom=settings.object_models(), constrained=True, integer_time=True
        ) as fed:
            bridge = Bridge(fed, settings.dis, raiders)
            fed.synchronize("ready", federates=job.federates)
            while fed.time < end:
                bridge.take(fed.advance(min(fed.time + _FRAMES_AT_A_TIME, end)))
        report_result(visitors=len(bridge.visitors))
    except (ValueError, rti.RTIexception) as error:
        raise SystemExit(f"error: {error}") from None


if __name__ == "__main__":
    main()

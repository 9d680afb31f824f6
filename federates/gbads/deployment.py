"""Where everything stands and flies, worked out from the scenario and the seed."""

import cmath
import math

from federates.gbads.ground import Ground
from federates.gbads.radio import RadioLinks
from federates.gbads.records import Vector
from federates.gbads.scenario import Flight, Scenario, frames
from rti.modeling.streams import stream

_SENSOR_HEIGHT = 5.0
# Holds a row for an aircraft from outside. Its speed is what the sensors' regions allow for.
_VISITOR = Flight(waypoints=[(0, 0)], speed=700)


class Deployment:
    def __init__(self, scenario: Scenario, seed: int, visitors: int = 0) -> None:
        self.scenario, self.seed, self.visitors = scenario, seed, visitors
        battery, count = scenario.battery, scenario.fire_units
        ring = max(battery.least_radius, count * battery.spacing / math.tau)
        places = [complex(*site) for site in battery.sites]
        places = places or [cmath.rect(ring, math.tau * unit / count) for unit in range(count)]
        self.ground, self.radio = Ground(scenario), RadioLinks(scenario, seed)
        self.sites = [self.ground.above(place, _SENSOR_HEIGHT) for place in places]
        self.radar_site = self.ground.above(0j, scenario.designation_radar.mast)
        self.outposts = [] if battery.sites else self._place_outposts(ring)
        """Further antennas of the designation radar."""
        self.flights = scenario.raid.flights or [
            self._draw_flight(place, 2 * unit + turning, seed)
            for unit, place in enumerate(places)
            for turning in (0, 1)
        ]
        self.flights = [*self.flights, *[_VISITOR] * visitors]
        # Every link takes one frame of itself.
        self.sensing_delay = frames(scenario.delays.sensing) - 1
        if scenario.options.handover:
            self._require_time_to_hand_over()

    def _place_outposts(self, ring: float) -> list[Vector]:
        """On a ring whose approaches the radar at the asset cannot cover, half a range apart."""
        radar, battery = self.scenario.designation_radar, self.scenario.battery
        if ring <= battery.least_radius or ring + self.scenario.tracking_radar.range <= radar.range:
            return []
        count = min(math.ceil(2 * math.tau * ring / radar.range), battery.fire_units)
        return [self.ground.above(cmath.rect(ring, math.tau * it / count), radar.mast) for it in range(count)]

    def _require_time_to_hand_over(self) -> None:
        """The unit that gives a track up must hear the order before the one that takes it has locked on."""
        delays = [self.radio_delay(unit) for unit in range(len(self.sites))]
        locking = frames(self.scenario.tracking_radar.acquisition + self.scenario.fire_control.settling)
        if max(delays) - min(delays) >= locking:
            raise ValueError(
                "with options.handover, the units' radio delays must differ by less than "
                "tracking_radar.acquisition plus fire_control.settling"
            )

    def radio_delay(self, unit: int | None = None) -> int:
        """The frames that the radio adds between the command post and a unit, or the nearest possible."""
        delays = self.scenario.delays
        distance = 0 if unit is None else math.dist(self.sites[unit], self.radar_site)
        return frames(delays.radio + delays.relay_per_kilometre * distance / 1000) - 1

    def _draw_flight(self, place: complex, target: int, seed: int) -> Flight:
        raid = self.scenario.raid
        random = stream(seed, f"flight-{target}")
        outward = cmath.rect(1, cmath.phase(place) + random.uniform(-0.15, 0.15))
        distance = abs(place) + (raid.turning_range if target % 2 else raid.straight_range)
        points = [outward * distance]
        side = 1j if random.random() < 0.5 else -1j
        while target % 2 and (distance := distance - raid.leg * random.uniform(0.8, 1.2)) > raid.leg:
            side = -side
            points.append(outward * (distance + side * raid.weave))
        return Flight.model_construct(
            waypoints=[(point.real, point.imag) for point in points],
            speed=random.uniform(*raid.speeds),
            altitude=random.uniform(*raid.altitudes),
        )

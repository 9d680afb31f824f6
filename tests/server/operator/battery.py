"""An engagement in this process, which runs only as far as a test tells it to."""

from federates.gbads.picture.serving import serve_picture
from federates.gbads.scenario import FRAME_SECONDS, frames
from federates.gbads.settings import Settings
from rti.modeling.dtss import Simulation


class Engagement:
    def __init__(self, **settings):
        self.settings = Settings(scenario="short", picture=True, **settings)
        self.battery = self.settings.battery()
        self._simulation = Simulation(
            self.battery.models, seed=self.settings.seed, frame_seconds=FRAME_SECONDS
        )
        self._end = frames(self.settings.scenario.seconds)

    def served(self):
        return serve_picture(self.battery.display)

    def run_until(self, condition):
        while not condition(self.battery.display.scene):
            assert self._simulation.frame < self._end, "the engagement ended first"
            self._simulation.run(1)

    def finish(self):
        self._simulation.run(self._end - self._simulation.frame)
        return self.battery.log.timeline

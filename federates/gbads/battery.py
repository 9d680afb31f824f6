"""All the models of one engagement, by system."""

from collections.abc import Sequence

from federates.gbads.deployment import Deployment
from federates.gbads.models.command import FireControlOfficer, ThreatEvaluation
from federates.gbads.models.fire_control import FireControlSystem
from federates.gbads.models.guns import Barrel
from federates.gbads.models.judging import Judge, SelfJudgingBarrel
from federates.gbads.models.outer_layer import Launcher, Liaison
from federates.gbads.models.services import LineOfSight, Log
from federates.gbads.models.surveillance import AirPicture, DesignationRadar
from federates.gbads.models.targets import Targets
from federates.gbads.models.terrain_height import TerrainHeight
from federates.gbads.models.tracking import TrackingRadar
from federates.gbads.models.visitors import TargetsAndVisitors
from federates.gbads.picture import Display
from federates.gbads.records import Order
from rti.modeling.dtss import Model


class Battery:
    def __init__(
        self,
        deployment: Deployment,
        script: Sequence[tuple[int, Order]] | None = None,
        picture: bool = False,
        units_judge: bool = False,
    ) -> None:
        self.deployment = deployment
        self.log = Log(deployment)
        officer = FireControlOfficer(deployment, script)
        self.display = Display(deployment, takes_orders=officer.by_person) if picture else None
        self.targets: list[Model] = [(TargetsAndVisitors if deployment.visitors else Targets)(deployment)]
        self.targets += [] if units_judge else [Judge(deployment)]
        self.targets += [TerrainHeight(deployment)] if deployment.scenario.terrain else []
        layer = deployment.scenario.outer_layer
        self.launcher = Launcher(layer, deployment.seed) if layer else None
        """The one pure DEVS model, which is therefore not among `models`."""
        barrel = SelfJudgingBarrel if units_judge else Barrel
        self.command: list[Model] = [
            DesignationRadar(deployment),
            AirPicture(deployment),
            ThreatEvaluation(deployment),
            officer,
            LineOfSight(deployment),
            self.log,
            *([Liaison(deployment, layer)] if layer else []),
            *([self.display] if self.display else []),
        ]
        self.fire_units: list[list[Model]] = [
            [
                TrackingRadar(deployment, unit),
                FireControlSystem(deployment, unit),
                barrel(deployment, unit, 0),
                barrel(deployment, unit, 1),
            ]
            for unit in range(len(deployment.sites))
        ]

    @property
    def models(self) -> list[Model]:
        return [*self.targets, *self.command, *(model for unit in self.fire_units for model in unit)]

"""All the models of one engagement, by system."""

from collections.abc import Sequence

from federates.gbads.deployment import Deployment
from federates.gbads.models.command import FireControlOfficer, ThreatEvaluation
from federates.gbads.models.fire_control import FireControlSystem
from federates.gbads.models.guns import Barrel
from federates.gbads.models.services import LineOfSight, Log
from federates.gbads.models.surveillance import AirPicture, DesignationRadar
from federates.gbads.models.targets import Targets
from federates.gbads.models.tracking import TrackingRadar
from federates.gbads.models.visitors import TargetsAndVisitors
from federates.gbads.picture import Display
from federates.gbads.records import Order
from rti.modeling.dtss import Model


class Battery:
    def __init__(
        self, deployment: Deployment, script: Sequence[tuple[int, Order]] | None = None, picture: bool = False
    ) -> None:
        self.deployment = deployment
        self.log = Log(deployment)
        officer = FireControlOfficer(deployment, script)
        self.display = Display(deployment, takes_orders=officer.by_person) if picture else None
        self.targets: list[Model] = [(TargetsAndVisitors if deployment.visitors else Targets)(deployment)]
        self.command: list[Model] = [
            DesignationRadar(deployment),
            AirPicture(deployment),
            ThreatEvaluation(deployment),
            officer,
            LineOfSight(deployment),
            self.log,
            *([self.display] if self.display else []),
        ]
        self.fire_units: list[list[Model]] = [
            [
                TrackingRadar(deployment, unit),
                FireControlSystem(deployment, unit),
                Barrel(deployment, unit, 0),
                Barrel(deployment, unit, 1),
            ]
            for unit in range(len(deployment.sites))
        ]

    @property
    def models(self) -> list[Model]:
        return [*self.targets, *self.command, *(model for unit in self.fire_units for model in unit)]

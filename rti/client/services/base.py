from rti.client.connection.operations import Driver
from rti.client.state.joined_federate import JoinedFederate


class Services:
    """What every group of a federate's methods works on."""

    _member: JoinedFederate
    _driver: Driver

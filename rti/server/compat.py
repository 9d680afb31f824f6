"""The server's compatibility mode for HLA Evolved federates, and what it says when it has none."""

from typing import Any

import structlog

from rti.kernel.state import Federation
from rti.wire.connect_settings import COMPAT_KEY, ConnectSettings

log = structlog.get_logger()

NOTICE = (
    "HLA Evolved federates get timestamped messages with retraction handles, and so through the longest overloads "
    "of reflectAttributeValues, receiveInteraction and removeObjectInstance. If one hears nothing, as those written "
    "for Portico do, use `rti serve --compat portico` or override those; `--compat none` hides this note."
)


class DefaultCompat:
    def __init__(self, compat: str | None) -> None:
        self._compat = compat
        self._noticed = False

    def apply(self, connect_request: Any) -> None:
        """Writes the mode into the call, so that a journal holds it whatever the next server's options are."""
        settings = ConnectSettings.of(connect_request)
        if not settings.evolved or settings.compat:
            return
        if self._compat:
            connect_request.rtiConfiguration.additionalSettings += f"\n{COMPAT_KEY}={self._compat}"
        elif not self._noticed:
            self._noticed = True
            log.warning(NOTICE)


def notices(federation: Federation) -> list[str]:
    connections = (federate.connection for federate in federation.federates.values())
    return [NOTICE] if any(each and each.evolved and not each.compat for each in connections) else []

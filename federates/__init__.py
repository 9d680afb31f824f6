"""Demonstration federations: users of the public SDK, and nothing more."""

import lockstep_rti  # noqa: F401  (it completes `rti`, should RTI Connext have replaced that)

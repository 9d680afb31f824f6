"""Modelling libraries on top of the SDK. Import the one you need, such as `rti.modeling.devs`."""

import rti.interface  # noqa: F401  (RTI Connext may have replaced rti/__init__.py)

"""The measurements behind `rti bench`. Nothing here is public: the command and its JSON are."""

import rti.interface  # noqa: F401  (RTI Connext may have replaced rti/__init__.py)

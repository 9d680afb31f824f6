"""A gateway between DIS (IEEE 1278.1, versions 6 and 7) and the RPR FOM 2.0."""

from pathlib import Path

__all__ = ["FOM"]

FOM = Path(__file__).with_name("rpr-subset.xml")
"""The part of the RPR FOM 2.0 that the gateway uses. It merges with the whole."""

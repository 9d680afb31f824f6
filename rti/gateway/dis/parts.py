"""Articulated and attached parts: DIS's variable parameter records, and RPR's array of them."""

from struct import Struct

from rti.gateway.dis.pdus import RECORD_SIZE, MalformedError, split_records

_ARTICULATED, _ATTACHED = 0, 1
_METRIC_BITS = 31
_MOST_RECORDS = 255
# Record type, change indicator, what it is attached to, parameter type or station, value or store type.
_RECORD = Struct(">BBHI8s")
_RPR_HEAD, _RPR_ARTICULATED, _RPR_ATTACHED = Struct(">BxHI"), Struct(">II4s"), Struct(">I8s")


def only_parts(records: bytes) -> bytes:
    """Without the records that DIS 7 added."""
    return b"".join(record for record in split_records(records) if record[0] <= _ATTACHED)


def merge_parts(old: bytes, new: bytes) -> bytes:
    """A part that an Entity State Update leaves out stays as it was."""
    records = split_records(only_parts(old))
    places = {(record[0], record[2:8]): place for place, record in enumerate(records)}
    for record in split_records(new):
        place = places.pop((record[0], record[2:8]), len(records))
        records[place : place + 1] = [record]
    return b"".join(records[:_MOST_RECORDS])


def parts_to_rpr(records: bytes) -> bytes:
    array = b""
    for kind, change, parent, number, value in _RECORD.iter_unpack(records):
        if kind == _ARTICULATED:
            part = _RPR_ARTICULATED.pack(number & ~_METRIC_BITS, number & _METRIC_BITS, value)
        elif kind == _ATTACHED:
            part = _RPR_ATTACHED.pack(number, value)
        else:
            continue
        array += _RPR_HEAD.pack(change, parent, kind) + part
    return array


def parts_from_rpr(array: bytes) -> bytes:
    records, start = b"", 0
    while start < len(array):
        end = start + _RPR_HEAD.size
        # The other kinds of record have no alternative in the FOM, so they are only their heads.
        is_part = int.from_bytes(array[start + 4 : end]) <= _ATTACHED
        if len(array) < end + is_part * _RPR_ATTACHED.size or len(records) == _MOST_RECORDS * RECORD_SIZE:
            raise MalformedError(f"the parts are cut short, or more than {_MOST_RECORDS}")
        change, parent, kind = _RPR_HEAD.unpack_from(array, start)
        if kind == _ARTICULATED:
            part_class, metric, value = _RPR_ARTICULATED.unpack_from(array, end)
            records += _RECORD.pack(kind, change, parent, (part_class + metric) % 2**32, value)
        elif kind == _ATTACHED:
            records += _RECORD.pack(kind, change, parent, *_RPR_ATTACHED.unpack_from(array, end))
        start = end + is_part * _RPR_ATTACHED.size
    return records

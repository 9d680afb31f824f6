"""Works out the sizes, counts, layouts and numpy dtypes of arrays and records from their members."""

from collections.abc import Mapping, Sequence
from math import prod
from typing import Any, cast

from rti.omt.codecs.base import Encoder
from rti.omt.codecs.faults import Fault
from rti.omt.codecs.layouts import LARGEST_LAYOUT, Layout, ListLayout, OctetsLayout, RecordLayout
from rti.omt.codecs.scalars import Octet

# The most numbers, records and lists in one layout, which bounds the code that is written for it.
_HEAVIEST_LAYOUT = 300


def measure_array(array: Encoder, element: Encoder, count: int) -> None:
    array.least_size = count * element.least_size
    if element.size is None:
        return
    gap = -element.size % element.alignment
    array.size = array.least_size = array.least_size + max(count - 1, 0) * gap
    if isinstance(element, Octet):
        array.layout = OctetsLayout(count) if count <= LARGEST_LAYOUT else None
        return
    array.weight, array.byte_orders = 1 + count * element.weight, element.byte_orders
    if element.layout is not None and _fits_a_layout(array):
        offsets = [index * (element.size + gap) for index in range(count)]
        array.layout = ListLayout(element.layout, offsets, array.size)


def measure_record(record: Encoder, names: Sequence[str], members: Sequence[Encoder]) -> None:
    record.alignment = max((member.alignment for member in members), default=1)
    record.least_size = sum(member.least_size for member in members)
    if any(member.size is None for member in members):
        return
    *offsets, size = _offsets(members)
    record.size = record.least_size = size
    record.weight = 1 + sum(member.weight for member in members)
    record.byte_orders = frozenset().union(*(member.byte_orders for member in members))
    if all(member.layout for member in members) and _fits_a_layout(record):
        record.layout = RecordLayout(
            names, [cast(Layout, member.layout) for member in members], offsets, size
        )


def variant_layouts(
    key: str, discriminant: Encoder, alternatives: Mapping[Any, tuple[str, Encoder]], alignment: int
) -> dict[Any, Layout]:
    """For each alternative that allows it, the layout of a record of the discriminant and that alternative."""
    records: dict[tuple[str, Encoder], Encoder] = {}
    for name, encoder in set(alternatives.values()):
        # An alternative is aligned like the widest of them all.
        member = Encoder(alignment, encoder.least_size, encoder.layout)
        member.size, member.weight, member.byte_orders = encoder.size, encoder.weight, encoder.byte_orders
        measure_record(records.setdefault((name, encoder), Encoder()), [key, name], [discriminant, member])
    return {meaning: layout for meaning, choice in alternatives.items() if (layout := records[choice].layout)}


def array_dtype(array: Encoder, element: Encoder, count: int) -> Any:
    inner = element.dtype()
    # numpy cannot leave the padding off the last element.
    return (inner, (count,)) if inner and array.size == count * element.least_size else None


def record_dtype(names: Sequence[str], members: Sequence[Encoder]) -> Any:
    formats = [member.dtype() for member in members]
    *offsets, size = _offsets(members)
    return (
        {"names": names, "formats": formats, "offsets": offsets, "itemsize": size} if all(formats) else None
    )


def count_fault(count: int, fewest: int, most: int) -> Fault:
    if fewest == most:
        return Fault(f"expected {most} elements, not {count}")
    limit = f"at least {fewest}" if count < fewest else f"at most {most}"
    return Fault(f"expected {limit} elements, not {count}")


def count_by_formula(formula: str, fields: Mapping[str, Any]) -> int:
    """The length of an array, from a sum of products of its record's fields, such as Order*Order+2*Order+1."""
    try:
        terms = [term.split("*") for term in formula.split("+")]
        count = sum(prod(int(fields.get(factor, factor)) for factor in term) for term in terms)
    except (TypeError, ValueError, OverflowError):
        count = -1
    if not 0 <= count < 2**64:
        raise Fault(f"its length, {formula}, does not give a count")
    return count


def _offsets(members: Sequence[Encoder]) -> list[int]:
    """Where each member starts, and then where the last one ends."""
    offsets, end = [], 0
    for member in members:
        offsets.append(end + -end % member.alignment)
        end = offsets[-1] + member.least_size
    return [*offsets, end]


def _fits_a_layout(encoder: Encoder) -> bool:
    is_small = encoder.weight <= _HEAVIEST_LAYOUT and encoder.least_size <= LARGEST_LAYOUT
    return is_small and len(encoder.byte_orders) < 2

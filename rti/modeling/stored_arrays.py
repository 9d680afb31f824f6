"""Numpy arrays, scalars and generators as plain data. Only `state` imports this, once it meets one.

Arrays that share memory are stored as views of one block of bytes, so that they still share it when rebuilt.
"""

from base64 import b64decode, b64encode
from collections.abc import Iterator
from typing import Any

import numpy as np

_BIT_GENERATORS = ("PCG64", "PCG64DXSM", "MT19937", "Philox", "SFC64")
_ALIGNMENT = 16


def describe_dtype(dtype: np.dtype[Any]) -> Any | None:
    """None for a dtype that holds objects, or that its description would not bring back."""
    if dtype.hasobject or dtype.metadata:
        return None
    if dtype.names is not None:
        try:
            return dtype.descr if _dtype(dtype.descr) == dtype else None
        except ValueError:
            return None
    return dtype.str


def owner_of(array: Any) -> Any:
    """The object whose memory the array uses."""
    while (base := array.obj if isinstance(array, memoryview) else getattr(array, "base", None)) is not None:
        array = base
    return array


def _bounds(array: Any) -> tuple[int, int]:
    """The addresses of the array's first byte and of the byte after its last."""
    steps = [(length - 1) * stride for length, stride in zip(array.shape, array.strides, strict=True)]
    start = array.ctypes.data
    low, high = sum(step for step in steps if step < 0), sum(step for step in steps if step > 0)
    return start + low, start + high + array.itemsize


def _overlapping(arrays: list[Any]) -> Iterator[list[int]]:
    """The arrays' numbers, in groups whose ranges of addresses overlap."""
    yield from ([number] for number, array in enumerate(arrays) if not array.nbytes)
    group: list[int] = []
    end = 0
    for (low, high), number in sorted((_bounds(it), n) for n, it in enumerate(arrays) if it.nbytes):
        if group and low >= end:
            yield sorted(group)
            group = []
        group.append(number)
        end = max(end, high)
    if group:
        yield sorted(group)


def lay_out(values: list[Any]) -> Iterator[tuple[int, list[Any] | bytes]]:
    """For each array's number, either its bytes in C order or the last parts that `build_view` takes.

    The first view of a block carries the block's content. Blocks are numbered by that view.
    """
    arrays = [np.asarray(value) for value in values]
    for group in _overlapping(arrays):
        views = [arrays[number] for number in group]
        writeable = [values[number].flags.writeable for number in group]
        if len(views) == 1:
            if not views[0].nbytes or (views[0].flags.c_contiguous and writeable[0]):
                yield group[0], views[0].tobytes()
                continue
            views = [views[0].copy("K")]  # A lone slice need not bring the rest of its base.
        low = min(_bounds(view)[0] for view in views)
        low -= low % _ALIGNMENT if len(views) > 1 else 0
        block = bytearray(max(_bounds(view)[1] for view in views) - low)
        for view in views:
            np.ndarray(view.shape, view.dtype, block, view.ctypes.data - low, view.strides)[...] = view
        for number, view, may_write in zip(group, views, writeable, strict=True):
            content = b64encode(block).decode() if number == group[0] else None
            yield number, [group[0], content, view.ctypes.data - low, {"tuple": [*view.strides]}, may_write]


def build_array(parts: list[Any]) -> Any:
    description, shape, content = parts
    dtype = _dtype(description)
    return np.frombuffer(content, dtype).reshape(shape).copy() if content else _empty(shape, dtype)


def _empty(shape: tuple[int, ...], dtype: np.dtype[Any]) -> Any:
    if dtype.itemsize and 0 not in shape:
        raise ValueError("it holds an array without its content")
    return np.empty(shape, dtype)


def build_scalar(parts: list[Any]) -> Any:
    description, _, content = parts
    dtype = _dtype(description)
    # Taking text from an array would drop its trailing zeros.
    if dtype.kind == "S":
        return np.bytes_(content[: dtype.itemsize])
    if dtype.kind == "U":
        return np.str_(content[: dtype.itemsize].decode("utf-32-le" if dtype.str[0] == "<" else "utf-32-be"))
    return build_array(parts)[()]


def build_view(parts: list[Any], blocks: dict[int, Any]) -> Any:
    description, shape, is_scalar, block, content, offset, strides, writeable = parts
    if content is not None:
        blocks[block] = np.frombuffer(b64decode(content), np.uint8).copy()
    view = np.ndarray(shape, _dtype(description), blocks[block], offset, strides)
    view.flags.writeable = writeable
    return view[()] if is_scalar else view


def _dtype(description: Any) -> np.dtype[Any]:
    dtype = np.lib.format.descr_to_dtype(description)
    if dtype.hasobject:
        raise ValueError("it holds an array of objects")
    return dtype


def describe_random(value: Any) -> tuple[str, list[Any]] | None:
    """The kind and parts of one of numpy's sources of random numbers."""
    kind = type(value)
    if kind is np.random.Generator:
        return "Generator", [value.bit_generator]
    if kind is np.random.RandomState:
        return "RandomState", [value.get_state(legacy=False)]
    if kind is np.random.SeedSequence:
        return "SeedSequence", [value.state]
    if kind.__name__ in _BIT_GENERATORS and kind is getattr(np.random, kind.__name__):
        return "BitGenerator", [value.state, value.seed_seq]  # `spawn` draws on the seed, not on the state.
    return None


def build_random(kind: str, parts: list[Any]) -> Any:
    if kind == "Generator":
        return np.random.Generator(*parts)
    if kind == "SeedSequence":
        return np.random.SeedSequence(**parts[0])
    state, seed = parts if kind == "BitGenerator" else (parts[0], None)
    if state["bit_generator"] not in _BIT_GENERATORS:
        raise ValueError(f"it holds an unknown generator, {state['bit_generator']!r}")
    bits = getattr(np.random, state["bit_generator"])(0 if seed is None else seed)
    if kind == "RandomState":
        legacy = np.random.RandomState(bits)
        legacy.set_state(state)
        return legacy
    bits.state = state
    return np.random.Generator(bits) if kind == "generator" else bits

"""Numbers, characters and enumerations."""

import re
from collections.abc import Sequence
from enum import Enum
from functools import cached_property
from typing import Any

from rti.omt.codecs.base import Cursor, Encoder
from rti.omt.codecs.conversions import as_integer, as_real, as_scalar
from rti.omt.codecs.faults import Fault, mismatch
from rti.omt.codecs.layouts import BooleanLayout, EnumerationLayout, NumberLayout
from rti.omt.definitions import Enumerator
from rti.omt.spelling import suggest

STRUCT_CODES: dict[tuple[str | None, int | None], str] = {
    **{("signed", 8 << power): code for power, code in enumerate("bhiq")},
    **{("unsigned", 8 << power): code for power, code in enumerate("BHIQ")},
    **{("float", 16 << power): code for power, code in enumerate("efd")},
}
_TRUTHS = {
    **dict.fromkeys(("true", "hlatrue", "on", "yes", "enabled", "active"), True),
    **dict.fromkeys(("false", "hlafalse", "off", "no", "disabled", "inactive"), False),
}


class Number(Encoder):
    def __init__(self, code: str, byte_order: str = ">") -> None:
        self.numbers = NumberLayout(code, byte_order)
        super().__init__(self.numbers.size, self.numbers.size, self.numbers)
        self._code, self._byte_order = code, byte_order
        self.is_float = code in "efd"
        self.byte_orders = frozenset(byte_order if self.least_size > 1 else "")

    def convert(self, value: Any) -> bytes:
        data = self.numbers.encode(as_real(value) if self.is_float else as_integer(value))
        if data is None:
            raise mismatch(self._describe(), value)
        return data

    def dtype(self) -> Any:
        kind = "f" if self.is_float else "i" if self._code.islower() else "u"
        return f"{self._byte_order}{kind}{self.size}"

    def _describe(self) -> str:
        bits = 8 * self.least_size
        if self.is_float:
            return f"a number that fits a {bits}-bit float"
        lowest = -(2 ** (bits - 1)) if self._code.islower() else 0
        return f"an integer from {lowest} to {lowest + 2**bits - 1}"


class Octet(Number):
    """HLAoctet, whose arrays are bytes."""

    def __init__(self) -> None:
        super().__init__("B")


class _Translated(Encoder):
    """A number that stands for something else."""

    def __init__(self, number: Number) -> None:
        super().__init__(number.alignment, number.least_size)
        self._number = number
        self.size, self.byte_orders = number.size, number.byte_orders

    def code(self, value: Any) -> int:
        raise NotImplementedError

    def convert(self, value: Any) -> bytes:
        return self._number.convert(self.code(value))

    def dtype(self) -> Any:
        return self._number.dtype()


class Character(_Translated):
    def __init__(self, wide: bool) -> None:
        super().__init__(Number("H" if wide else "B"))
        self.wide = wide

    def code(self, value: Any) -> int:
        if isinstance(value, str) and len(value) == 1 and ord(value) < (0x10000 if self.wide else 0x80):
            return ord(value)
        raise mismatch("one UTF-16 character" if self.wide else "one ASCII character", value)

    def read(self, cursor: Cursor, depth: int) -> Any:
        return chr(self._number.read(cursor, depth))


class Enumeration(_Translated):
    """A number with no name stays a number, because a peer may have a later list than ours.

    A bool or a member of a Python enum goes by its name, since its number may be Python's own. A member whose
    name matches none goes by number only if the members that do match show that the numbering is the FOM's.
    """

    def __init__(self, number: Number, enumerators: Sequence[Enumerator]) -> None:
        super().__init__(number)
        self.enumerators = enumerators
        self._names = {enumerator.value: enumerator.name for enumerator in reversed(enumerators)}
        self._codes: dict[Any, int] = {
            enumerator.name: enumerator.value for enumerator in reversed(enumerators)
        }
        self._codes.update({value: value for value in self._names})
        self._member_codes: dict[tuple[type, Enum], int] = {}
        self.layout = EnumerationLayout(number.numbers, self._codes, self._names)

    def code(self, value: Any) -> int:
        plain = as_scalar(value)
        if isinstance(plain, Enum):
            return self._code_of_member(plain)
        if isinstance(plain, bool):
            return self._code_of_truth(plain)
        try:
            return self._codes[plain]
        except (KeyError, TypeError):
            return self._unlisted(value)

    def meaning(self, code: int) -> Any:
        return self._names.get(code, code)

    def _code_of_member(self, member: Enum) -> int:
        # Members of different IntEnums are equal if their numbers are.
        key = type(member), member
        if key not in self._member_codes:
            self._member_codes[key] = self._match(member)
        return self._member_codes[key]

    def _match(self, member: Enum) -> int:
        codes = self._codes_named_like(member)
        if len(codes) == 1:
            return codes.pop()
        if codes:
            choices = " or ".join(sorted(self._names.get(code, str(code)) for code in codes))
            raise Fault(f"{member!r} could mean {choices}; send the enumerator's name")
        others = [(other, self._codes_named_like(other)) for other in type(member)]
        agreements = [list(named) == [other.value] for other, named in others if named]
        # With no name in common, having exactly the FOM's numbers shows that it is a renamed copy.
        renamed = {repr(other.value) for other, _ in others} == set(map(repr, self._names))
        if (agreements or renamed) and all(agreements) and type(member.value) is int:
            return self.code(member.value)
        raise Fault(
            f"no enumerator has the name of {member!r}{self._hint(member.name or '')} "
            "(to send it by number, send its .value)"
        )

    def _codes_named_like(self, member: Enum) -> set[int]:
        names = [name for name, other in type(member).__members__.items() if other is member]
        if isinstance(member.value, str):
            names.append(member.value)
        codes = {self._codes[name] for name in names if name in self._codes}
        return codes or {code for name in names for code in self._by_folded_name.get(_folded(name), ())}

    def _code_of_truth(self, truth: bool) -> int:
        words = [word for word in _TRUTHS if _TRUTHS[word] is truth]
        codes = {code for word in words for code in self._by_folded_name.get(word, ())}
        if len(codes) != 1:
            raise Fault(f"no one enumerator means {truth}{self._hint('')}")
        return codes.pop()

    @cached_property
    def _by_folded_name(self) -> dict[str, set[int]]:
        codes: dict[str, set[int]] = {}
        for enumerator in self.enumerators:
            codes.setdefault(_folded(enumerator.name), set()).add(self._codes[enumerator.name])
        return codes

    def _unlisted(self, value: Any) -> int:
        if isinstance(value, str):
            raise Fault(f"no enumerator is called {value!r}{self._hint(value)}")
        if (number := as_integer(value)) is None:
            raise mismatch("an enumerator's name or number", value)
        return number

    def _hint(self, name: str) -> str:
        names = list(dict.fromkeys(enumerator.name for enumerator in self.enumerators))
        return suggest(name, names) or f"; it has {', '.join(names[:8])}{', ...' * (len(names) > 8)}"


class Boolean(Enumeration):
    def __init__(self, number: Number, enumerators: Sequence[Enumerator]) -> None:
        super().__init__(number, enumerators)
        self.layout = BooleanLayout(number.numbers)

    def meaning(self, code: int) -> Any:
        return code != 0

    def _code_of_truth(self, truth: bool) -> int:
        return int(truth)

    @cached_property
    def _by_folded_name(self) -> dict[str, set[int]]:
        return {word: {int(truth)} for word, truth in _TRUTHS.items()}

    def _unlisted(self, value: Any) -> int:
        raise mismatch("True or False", value)


def _folded(name: str) -> str:
    """Python spells NoDamage as NO_DAMAGE."""
    return re.sub(r"[\s_-]", "", name).casefold()

"""The base of the classes that `rti fom generate` writes."""

from collections.abc import ItemsView, Iterator, Mapping
from typing import Any, ClassVar, Self, TypeAlias


class ClassValues(Mapping[str, Any]):
    """Typed attribute or parameter values. As a mapping, it holds those that are not None, by FOM name."""

    fom_name: ClassVar[str]
    fom_members: ClassVar[Mapping[str, str]]
    """The Python field for each name in the FOM."""

    @classmethod
    def of(cls, values: Mapping[str, Any]) -> Self:
        """The values of an event, typed. Those that the class does not have are left out."""
        members = cls.fom_members
        return cls(**{members[name]: values[name] for name in values if name in members})

    def items(self) -> ItemsView[str, Any]:
        # Mapping's own would read each field twice, through a generator.
        members = self.fom_members.items()
        return {name: value for name, field in members if (value := getattr(self, field)) is not None}.items()

    def __getitem__(self, name: str) -> Any:
        value = getattr(self, self.fom_members[name])
        if value is None:
            raise KeyError(name)
        return value

    def __iter__(self) -> Iterator[str]:
        return (name for name, field in self.fom_members.items() if getattr(self, field) is not None)

    def __len__(self) -> int:
        return sum(1 for _ in self)


ClassName: TypeAlias = str | type[ClassValues]

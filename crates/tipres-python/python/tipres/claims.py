"""How far a result holds."""

import math
from dataclasses import dataclass
from typing import Any, Literal

from .errors import NotExact


@dataclass(frozen=True)
class Guarantee:
    """Exact; right through an internal degree; or right if the algebra is Koszul."""

    kind: Literal["exact", "through_degree", "assumes-koszul"]
    #: The degree, for "through_degree".
    degree: int | None = None

    @classmethod
    def from_json(cls, value: Any) -> "Guarantee":
        """From the value of the key `guarantee`."""
        if isinstance(value, dict):
            return cls("through_degree", value["through_degree"])
        return cls(value)

    @property
    def is_exact(self) -> bool:
        """Whether the result holds in all degrees, with no assumption."""
        return self.kind == "exact"

    def __str__(self) -> str:
        if self.kind == "through_degree":
            return f"right only through internal degree {self.degree}"
        return "exact" if self.is_exact else "right only if the algebra is Koszul"


@dataclass(frozen=True, eq=False)
class Bound:
    """A dimension or a count, as far as it is proved. It equals a number only if it is exact."""

    #: What it is proved to be at least, and at most. `math.inf` is infinity.
    lower: float
    upper: float
    #: The proof of an infinite value, or why there is no value.
    reason: str | None = None

    @classmethod
    def from_json(cls, value: Any, reason: str | None = None) -> "Bound":
        """From a number, "infinite", or an object with `exact`, `at_least` or `at_most`."""
        if value == "infinite":
            return cls(math.inf, math.inf, reason)
        if isinstance(value, int):
            return cls(value, value, reason)
        known: Any = value if isinstance(value, dict) else {}
        lower = known.get("exact", known.get("at_least", 0))
        return cls(lower, known.get("exact", known.get("at_most", math.inf)), reason)

    @property
    def is_exact(self) -> bool:
        """Whether the value is proved, be it finite or infinite."""
        return self.lower == self.upper

    @property
    def value(self) -> float:
        """The proved value: an integer, or `math.inf`. Raises `NotExact` for a mere bound."""
        if not self.is_exact:
            raise NotExact(f"the value is only known to be {self}; see `lower` and `upper`")
        return self.lower

    def __int__(self) -> int:
        return int(self.value)

    def __bool__(self) -> bool:
        return self.lower > 0 or bool(self.value)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Bound):
            return (self.lower, self.upper) == (other.lower, other.upper)
        return self.is_exact and self.lower == other

    def __hash__(self) -> int:
        return hash(self.lower)

    def __repr__(self) -> str:
        if self.is_exact:
            return "infinite" if self.lower == math.inf else str(self.lower)
        if self.upper < math.inf:
            return f"at most {self.upper}"
        return f"at least {self.lower}" if self.lower else "unknown"

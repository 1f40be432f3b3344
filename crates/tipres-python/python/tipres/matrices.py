"""Matrices over an algebra or its field, for SymPy and for notebooks."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from .errors import Refused
from .quiver import Quiver

_PLAIN_NAME = r"[^\W\d][\w']*"
_ARITHMETIC = re.compile(r"(?:n\d+|[\d\s+\-*/^()])*")


@dataclass(frozen=True)
class Matrix:
    """A matrix whose entries are text, as a file writes them."""

    shape: tuple[int, int]
    #: The nonzero entries, by row and column from 0.
    entries: dict[tuple[int, int], str]
    #: The quiver whose arrows and vertices the entries name, if they are not scalars.
    quiver: Quiver | None = None

    @classmethod
    def from_rows(cls, rows: Iterable[Iterable[object]], width: int = 0) -> "Matrix":
        """A matrix of scalars. `width` counts only if there are no rows."""
        cells = [[str(entry) for entry in row] for row in rows]
        entries = {(i, j): x for i, row in enumerate(cells) for j, x in enumerate(row) if x != "0"}
        return cls((len(cells), len(cells[0]) if cells else width), entries)

    def rows(self) -> list[list[str]]:
        """All the entries, zeros included."""
        height, width = self.shape
        return [[self.entries.get((i, j), "0") for j in range(width)] for i in range(height)]

    def to_sympy(self) -> Any:
        """A `sympy.Matrix`. Arrows are noncommutative symbols, as are vertices if several.

        Coefficients of a finite field become plain integers.
        """
        import sympy

        for name in self._odd_names():
            if re.search(r"^\d|[+\-*/^()]", name) and any(name in x for x in self.entries.values()):
                raise Refused(f"the name {name!r} cannot be told from arithmetic")
        matrix = sympy.zeros(*self.shape)
        for place, text in self.entries.items():
            matrix[place] = self._expression(text)
        return matrix

    def _odd_names(self) -> list[str]:
        """The names that a file must quote. Entries have them without the quotes."""
        names = [*self.quiver.arrows, *self.quiver.vertices] if self.quiver else []
        return [name for name in names if not re.fullmatch(_PLAIN_NAME, name)]

    def _name_pattern(self) -> str:
        odd = sorted(self._odd_names(), key=len, reverse=True)
        return "|".join([*map(re.escape, odd), _PLAIN_NAME])

    def _expression(self, text: str) -> Any:
        import sympy

        symbols: dict[str, Any] = {}

        def replace(match: re.Match[str]) -> str:
            name, quiver = match[0], self.quiver
            is_path = quiver is not None and (name in quiver.arrows or name in quiver.vertices)
            is_one = quiver is not None and quiver.vertices == (name,)
            key = f"n{len(symbols)}"
            symbols[key] = sympy.S.One if is_one else sympy.Symbol(name, commutative=not is_path)
            return key

        # SymPy evaluates what it parses, so only arithmetic may reach it.
        formula = re.sub(self._name_pattern(), replace, text)
        if not _ARITHMETIC.fullmatch(formula):
            raise Refused(f"{text!r} is not a formula")
        return sympy.parse_expr(formula.replace("^", "**"), symbols)

    def __repr__(self) -> str:
        return "[" + ",\n ".join("[" + ", ".join(row) + "]" for row in self.rows()) + "]"

    def _repr_html_(self) -> str:
        from ._mathml import matrix

        return matrix(self.rows(), self._name_pattern())

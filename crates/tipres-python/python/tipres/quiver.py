"""Quivers, and formulas in their arrows.

A formula is only written down here. It is multiplied out by the reader of `.quiver` files, over
the field of the algebra that it is given to.
"""

import numbers
import operator
import re
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any, TypeAlias

from .errors import Refused

#: A vertex by its name, or by its position from 1.
Vertex: TypeAlias = str | int
#: An element of a path algebra: a formula, an exact number, or text as in a file.
ElementLike: TypeAlias = "Element | int | Fraction | str"

_SUM, _PRODUCT, _ATOM = range(3)


def spell(name: str) -> str:
    """A name as a file reads it. Any that could be a keyword or a product goes in quotes."""
    if not isinstance(name, str):
        raise TypeError(f"a name must be a string, not {type(name).__name__}")
    if re.fullmatch(r"[A-Za-z][0-9]*", name):
        return name
    plain = (c if c.isprintable() and c not in '"\\' else f"\\u{{{ord(c):x}}}" for c in name)
    return '"' + "".join(plain) + '"'


class Quiver:
    """Vertices, and named arrows between them.

    >>> Q = Quiver(3, {"a": (1, 2), "b": (2, 3)})
    >>> Q["a"] * Q["b"]
    a*b
    """

    def __init__(
        self, vertices: int | Iterable[str], arrows: Mapping[str, tuple[Vertex, Vertex]]
    ) -> None:
        if not isinstance(vertices, Iterable):
            vertices = (f"v{i + 1}" for i in range(vertices))
        #: The names of the vertices.
        self.vertices: tuple[str, ...] = tuple(vertices)
        self._names = frozenset(self.vertices)
        #: The source and the target of each arrow, by name.
        self.arrows: dict[str, tuple[str, str]] = {
            name: (self.vertex(source), self.vertex(target))
            for name, (source, target) in arrows.items()
        }

    def vertex(self, vertex: Vertex) -> str:
        """The name of a vertex."""
        if isinstance(vertex, str):
            if vertex in self._names:
                return vertex
        elif 1 <= operator.index(vertex) <= len(self.vertices):
            return self.vertices[vertex - 1]
        raise Refused(f"there is no vertex {vertex!r}")

    def __getitem__(self, name: str) -> "Element":
        """An arrow, or the idempotent of a vertex."""
        if name not in self.arrows and name not in self._names:
            raise KeyError(name)
        return Element(self, spell(name), _ATOM)

    @property
    def generators(self) -> tuple["Element", ...]:
        """The arrows, in their order."""
        return tuple(self[name] for name in self.arrows)

    def formula(self, element: ElementLike) -> str:
        """`element` as text. One of another quiver, or an inexact number, is refused."""
        if isinstance(element, str):
            return element
        value = _element(element)
        if value is None:
            raise TypeError(f"{type(element).__name__} is not an element of a path algebra")
        if value.quiver not in (None, self):
            raise Refused(f"{value} is an element of another algebra")
        return str(value)

    def statements(self) -> str:
        """The lines of a `.quiver` file that declare it."""
        arrows = (f"  {spell(a)}: {spell(u)} -> {spell(v)}\n" for a, (u, v) in self.arrows.items())
        heading = "arrows\n" if self.arrows else ""
        return f"vertices {', '.join(map(spell, self.vertices))}\n{heading}{''.join(arrows)}"

    @classmethod
    def from_networkx(cls, graph: Any) -> "Quiver":
        """The quiver of a directed graph.

        An arrow is named by the attribute `name` of its edge, else `a1`, `a2`, … A node that is
        not a string is named `v1`, `v2`, … by its position.
        """
        if not graph.is_directed():
            raise Refused("the graph must be directed")
        names = {v: v if isinstance(v, str) else f"v{i}" for i, v in enumerate(graph.nodes, 1)}
        edges = enumerate(graph.edges(data="name"), 1)
        arrows = {name or f"a{i}": (names[u], names[v]) for i, (u, v, name) in edges}
        if len(arrows) != graph.number_of_edges():
            raise Refused("two edges have the same name")
        return cls(names.values(), arrows)

    def to_networkx(self) -> Any:
        """A `networkx.MultiDiGraph`, with each arrow's name as its key and its attribute `name`."""
        import networkx

        graph = networkx.MultiDiGraph()
        graph.add_nodes_from(self.vertices)
        graph.add_edges_from((u, v, a, {"name": a}) for a, (u, v) in self.arrows.items())
        return graph

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Quiver):
            return NotImplemented
        return self is other or (self.vertices, self.arrows) == (other.vertices, other.arrows)

    def __hash__(self) -> int:
        return hash(self.vertices)

    def __repr__(self) -> str:
        return f"Quiver({list(self.vertices)!r}, {self.arrows!r})"

    def _repr_svg_(self) -> str:
        from .algebra import Algebra

        return Algebra(self.statements()).draw().text


class Element:
    """A formula in arrows, vertices, parameters, integers and fractions. `a*b` is first `a`.

    Formulas cannot be compared, since that depends on the relations: use `Algebra.reduce`.
    """

    def __init__(self, quiver: Quiver | None, text: str, precedence: int) -> None:
        #: Its quiver; None for a scalar.
        self.quiver = quiver
        self._text = text
        self._precedence = precedence

    def _operand(self, precedence: int) -> str:
        return self._text if self._precedence >= precedence else f"({self._text})"

    def __add__(self, other: "Element | int | Fraction") -> "Element":
        return _combine(self, " + ", other, _SUM, _PRODUCT)

    def __radd__(self, other: int | Fraction) -> "Element":
        return _combine(other, " + ", self, _SUM, _PRODUCT)

    def __sub__(self, other: "Element | int | Fraction") -> "Element":
        return _combine(self, " - ", other, _SUM, _PRODUCT)

    def __rsub__(self, other: int | Fraction) -> "Element":
        return _combine(other, " - ", self, _SUM, _PRODUCT)

    def __mul__(self, other: "Element | int | Fraction") -> "Element":
        return _combine(self, "*", other, _PRODUCT, _PRODUCT)

    def __rmul__(self, other: int | Fraction) -> "Element":
        return _combine(other, "*", self, _PRODUCT, _PRODUCT)

    def __truediv__(self, other: "Element | int | Fraction") -> "Element":
        return _combine(self, "/", other, _PRODUCT, _ATOM)

    def __rtruediv__(self, other: int | Fraction) -> "Element":
        return _combine(other, "/", self, _PRODUCT, _ATOM)

    def __neg__(self) -> "Element":
        return Element(self.quiver, "-" + self._operand(_PRODUCT), _SUM)

    def __pow__(self, exponent: int) -> "Element":
        power = f"{self._operand(_ATOM)}^{operator.index(exponent)}"
        return Element(self.quiver, power, _PRODUCT)

    def __eq__(self, other: object) -> bool:
        raise TypeError("formulas cannot be compared: write a relation as a difference")

    def __repr__(self) -> str:
        return self._text


def _element(value: object) -> Element | None:
    """`value` as a formula, or None if it is no kind of number."""
    if isinstance(value, Element):
        return value
    if isinstance(value, numbers.Rational):
        # Sage's numbers have methods where Python's have attributes.
        parts = (value.numerator, value.denominator)
        exact = Fraction(*(int(part() if callable(part) else part) for part in parts))
        precedence = _SUM if exact < 0 else _ATOM if exact.denominator == 1 else _PRODUCT
        return Element(None, str(exact), precedence)
    if isinstance(value, numbers.Number):
        raise TypeError(f"{value!r} is not exact: use an integer or a fractions.Fraction")
    return None


def _combine(left: object, sign: str, right: object, precedence: int, needed: int) -> Element:
    first, second = _element(left), _element(right)
    if first is None or second is None:
        return NotImplemented  # type: ignore[no-any-return]
    if first.quiver and second.quiver and first.quiver != second.quiver:
        raise Refused(f"{first} and {second} are elements of different algebras")
    text = first._operand(precedence) + sign + second._operand(needed)
    return Element(first.quiver or second.quiver, text, precedence)


def generators(names: str | Iterable[str]) -> tuple[Element, ...]:
    """The generators of a free algebra: `x, y = generators("x y")`."""
    listed = names.replace(",", " ").split() if isinstance(names, str) else list(names)
    if len(set(listed)) != len(listed):
        raise Refused("a generator is named twice")
    vertex = "v1"
    while vertex in listed:
        vertex += "'"
    return Quiver([vertex], dict.fromkeys(listed, (1, 1))).generators


def parameter(name: str) -> Element:
    """A scalar that the field names, such as `q` in `QQ(q)` or `z` in `GF(9)`."""
    if not name.isidentifier():
        raise Refused(f"{name!r} is not the name of a parameter")
    return Element(None, name, _ATOM)

"""Algebras: from text, a file, a family or Python values."""

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, TypeAlias, TypeVar, Unpack

from . import _native, results
from ._calls import Limits, native_limits, natural, perform, request, warn
from .errors import Refused
from .module import Method, Module, ModuleLike
from .quiver import Element, ElementLike, Quiver, Vertex, spell
from .resolution import BettiTable, Resolution

R = TypeVar("R", bound=results.Result)
Language: TypeAlias = Literal["svg", "tikz", "dot"]

#: Formulas in scalars alone belong to every quiver.
_SCALARS = Quiver(1, {})


class Algebra:
    """A quotient of a path algebra, with the modules that its text names.

    `text` is a `.quiver` file. `field` overrides its field, and `let` the values that it names.
    With `inverted`, each result lists the polynomials in the parameters that were inverted.

    Every computation takes the keywords of `Limits`, releases the GIL, and heeds Ctrl-C.

    >>> Algebra("generators x, y; relations x^2, y^2, x*y + y*x").resolve(4).ranks
    [1, 2, 3, 4, 5]
    """

    def __init__(
        self,
        text: str | bytes,
        *,
        field: str | None = None,
        let: Mapping[str, ElementLike] | None = None,
        inverted: bool = False,
        name: str = "text",
        **limits: Unpack[Limits],
    ) -> None:
        source = text.encode() if isinstance(text, str) else text
        values = [(key, _SCALARS.formula(value)) for key, value in (let or {}).items()]
        self._source = (source, name, field, values, inverted)
        self._max_degree = limits.get("max_degree")
        self._load(limits)
        warn(self._native.warnings)

    def _load(self, limits: Limits) -> None:
        with native_limits(limits) as native:
            self._native = _native.Algebra(*self._source, native)
        field, vertices, arrows, modules, self._is_left = self._native.outline()
        #: The field, as a file spells it.
        self.field: str = field
        #: The quiver.
        self.quiver = Quiver(vertices, {name: (u + 1, v + 1) for name, u, v in arrows})
        #: The modules that the text names.
        self.modules = {
            name: Module(self, '"top"' if name == "top" else spell(name)) for name in modules
        }

    def __getstate__(self) -> tuple[Any, int | None]:
        return self._source, self._max_degree

    def __setstate__(self, state: tuple[Any, int | None]) -> None:
        self._source, self._max_degree = state
        self._load({"max_degree": self._max_degree})

    @classmethod
    def read(cls, path: str | os.PathLike[str], **options: Any) -> "Algebra":
        """The algebra of a `.quiver` file. The options are those of `Algebra`."""
        return cls(Path(path).read_bytes(), **{"name": os.fspath(path), **options})

    @classmethod
    def family(cls, name: str, *arguments: ElementLike, field: str | None = None) -> "Algebra":
        """A member of one of the `tipres.families()`, such as `family("exterior", 3)`."""
        words = [_SCALARS.formula(argument) for argument in arguments]
        return cls(_native.family(name, words, field), name=name)

    @classmethod
    def from_relations(
        cls,
        relations: Iterable[ElementLike],
        *,
        quiver: Quiver | None = None,
        field: str = "QQ",
        weights: Mapping[str, int] | None = None,
        statements: str = "",
    ) -> "Algebra":
        """A path algebra modulo `relations`, such as `[x*y - 2*y*x]`.

        The quiver is by default that of the relations. `statements` are further lines of a file,
        such as "commutative" or "order deglex y > x".
        """
        if isinstance(relations, str):
            raise TypeError("relations must be a list; `Algebra(text)` reads a whole file")
        listed = list(relations)
        own = (x.quiver for x in listed if isinstance(x, Element) and x.quiver)
        quiver = quiver or next(own, None)
        if quiver is None:
            raise Refused("no relation names an arrow, so `quiver` must be given")
        lines = [f"field {field}", quiver.statements().rstrip("\n")]
        lines += [
            f"weights {spell(a)} = {natural('a weight', w)}" for a, w in (weights or {}).items()
        ]
        lines += [f"relations {quiver.formula(relation)}" for relation in listed]
        return cls("\n".join([*lines, statements]))

    @property
    def generators(self) -> tuple[Element, ...]:
        """The arrows."""
        return self.quiver.generators

    def module(self, module: ModuleLike = "top") -> Module:
        """A module by its name, or as a file writes it, such as "trivial" or "regular"."""
        return Module(self, self._spell(module))

    def simple(self, vertex: Vertex = 1) -> Module:
        """The simple module at a vertex."""
        return self._at("simple", vertex)

    def projective(self, vertex: Vertex = 1) -> Module:
        """The projective module at a vertex."""
        return self._at("projective", vertex)

    def injective(self, vertex: Vertex = 1) -> Module:
        """The injective module at a vertex."""
        return self._at("injective", vertex)

    def cokernel(
        self, relations: Iterable[Sequence[ElementLike]], vertices: Sequence[Vertex] = (1,)
    ) -> Module:
        """The module with a generator at each of `vertices`. A relation has an element for each."""
        name = "u"
        while any(other.startswith(name) for other in (*self.quiver.arrows, *self.quiver.vertices)):
            name = "u_" if name == "u" else name + "_"
        form = "({1})*{0}" if self._is_left else "{0}*({1})"
        generators = [f"{name}{i}" for i in range(1, len(vertices) + 1)]
        sums = []
        for relation in relations:
            if isinstance(relation, str | Element) or len(relation) != len(vertices):
                raise Refused("each relation must be a list with an element for each generator")
            terms = zip(generators, map(self.quiver.formula, relation), strict=True)
            sums.append(" + ".join(form.format(u, x) for u, x in terms if x != "0"))
        placed = zip(generators, map(self.quiver.vertex, vertices), strict=True)
        head = ", ".join(f"{u}: {spell(v)}" for u, v in placed)
        return Module(self, f"<{head} | {', '.join(filter(None, sums))}>")

    def representation(
        self, dimensions: Sequence[int], matrices: Mapping[str, Iterable[Iterable[ElementLike]]]
    ) -> Module:
        """The module with these dimensions, and rows for each arrow. Arrows left out are zero."""
        parts = [
            f"representation ({', '.join(str(natural('a dimension', d)) for d in dimensions)})"
        ]
        for arrow, rows in matrices.items():
            listed = (f"[{', '.join(map(_SCALARS.formula, row))}]" for row in rows)
            parts.append(f"{spell(arrow)} = [{', '.join(listed)}]")
        return Module(self, " ".join(parts))

    def info(
        self, *, by_vertex: bool = False, basis: bool = False, **limits: Unpack[Limits]
    ) -> results.Info:
        """The dimension, Cartan matrix, Hilbert series and growth."""
        return self._ask(results.Info, "info", limits, by_vertex=by_vertex, basis=basis)

    def groebner(self, **limits: Unpack[Limits]) -> results.GroebnerBasis:
        """The reduced Gröbner basis, under the order of the text."""
        return self._ask(results.GroebnerBasis, "groebner", limits)

    def reduce(self, element: ElementLike, **limits: Unpack[Limits]) -> results.NormalForm:
        """The normal form of an element."""
        formula = self.quiver.formula(element)
        return self._ask(results.NormalForm, "reduce", limits, expression=formula)

    def resolve(
        self,
        length: int | None = None,
        *,
        module: ModuleLike = "top",
        method: Method | None = None,
        trace: bool = False,
        verify: bool = False,
        save: str | os.PathLike[str] | None = None,
        **limits: Unpack[Limits],
    ) -> Resolution:
        """A projective resolution; see `Module.resolve`."""
        resolve = self.module(module).resolve
        return resolve(length, method=method, trace=trace, verify=verify, save=save, **limits)

    def betti(
        self, length: int | None = None, *, module: ModuleLike = "top", **limits: Unpack[Limits]
    ) -> BettiTable:
        """The Betti table alone; see `Module.betti`."""
        return self.module(module).betti(length, **limits)

    def ext(
        self,
        first: ModuleLike = "top",
        second: ModuleLike = "top",
        length: int | None = None,
        **limits: Unpack[Limits],
    ) -> results.Groups:
        """Ext(first, second); see `Module.ext`."""
        return self.module(first).ext(second, length, **limits)

    def koszul(self, length: int | None = None, **limits: Unpack[Limits]) -> results.Koszulity:
        """Whether it is Koszul."""
        return self._ask(results.Koszulity, "koszul", limits, length=length)

    def dimensions(self, length: int | None = None, **limits: Unpack[Limits]) -> results.Dimensions:
        """The global, Gorenstein and dominant dimension."""
        return self._ask(results.Dimensions, "dimensions", limits, length=length)

    def hochschild(
        self,
        length: int | None = None,
        *,
        homology: bool = False,
        cup: bool = False,
        **limits: Unpack[Limits],
    ) -> results.Groups:
        """Hochschild cohomology, with the cup products if asked for; or homology."""
        ask = self._ask
        return ask(results.Groups, "hochschild", limits, length=length, homology=homology, cup=cup)

    def artin_schelter(self, **limits: Unpack[Limits]) -> results.Regularity:
        """Whether it is Artin-Schelter regular."""
        return self._ask(results.Regularity, "artin-schelter", limits)

    def basic(self, *, verify: bool = False, **limits: Unpack[Limits]) -> results.BasicAlgebra:
        """The basic algebra of a finite-dimensional algebra."""
        return self._ask(results.BasicAlgebra, "basic", limits, verify=verify)

    def ar_quiver(
        self,
        *,
        max_modules: int | None = None,
        max_dimension: int | None = None,
        to: Language = "svg",
        **limits: Unpack[Limits],
    ) -> results.ArQuiver:
        """The Auslander-Reiten quiver, with a picture."""
        bounds = {"max_modules": max_modules, "max_dimension": max_dimension}
        return self._ask(results.ArQuiver, "ar-quiver", limits, to=to, **bounds)

    def dual(self, **limits: Unpack[Limits]) -> results.AlgebraFile:
        """The quadratic dual, on the opposite quiver."""
        return self._ask(results.AlgebraFile, "dual", limits)

    def opposite(self, **limits: Unpack[Limits]) -> results.AlgebraFile:
        """The opposite algebra."""
        return self._ask(results.AlgebraFile, "opposite", limits)

    def enveloping(self, **limits: Unpack[Limits]) -> results.AlgebraFile:
        """The enveloping algebra."""
        return self._ask(results.AlgebraFile, "enveloping", limits)

    def trivial_extension(self, **limits: Unpack[Limits]) -> results.AlgebraFile:
        """The trivial extension by the dual."""
        return self._ask(results.AlgebraFile, "trivial-extension", limits)

    def corner(self, *vertices: Vertex, **limits: Unpack[Limits]) -> results.AlgebraFile:
        """eΛe, where e is the sum of `vertices`."""
        names = [spell(self.quiver.vertex(vertex)) for vertex in vertices]
        return self._ask(results.AlgebraFile, "corner", limits, vertices=names)

    def quotient(self, *vertices: Vertex, **limits: Unpack[Limits]) -> results.AlgebraFile:
        """Λ/ΛeΛ, where e is the sum of `vertices`."""
        names = [spell(self.quiver.vertex(vertex)) for vertex in vertices]
        return self._ask(results.AlgebraFile, "quotient", limits, vertices=names)

    def tensor(self, other: "Algebra", **limits: Unpack[Limits]) -> results.AlgebraFile:
        """The tensor product over the field."""
        if not isinstance(other, Algebra):
            raise TypeError(f"{type(other).__name__} is not an algebra")
        return perform(
            lambda native: self._native.tensor(other._native, native),
            lambda keys, text, _: results.AlgebraFile(keys, text),
            limits,
        )

    def export(
        self,
        to: Literal["qpa", "singular", "macaulay2"],
        *,
        module: ModuleLike = "top",
        job: Literal["groebner", "resolve", "green-solberg"] | None = None,
        length: int | None = None,
        **limits: Unpack[Limits],
    ) -> results.Text:
        """A script for another system that defines the algebra and the module, and does `job`."""
        fields = {"to": to, "module": self.module(module), "job": job, "length": length}
        return self._ask(results.Text, "export", limits, **fields)

    def draw(self, to: Language = "svg") -> results.Text:
        """The quiver as a picture."""
        return self._ask(results.Text, "draw", {}, to=to)

    def _at(self, kind: str, vertex: Vertex) -> Module:
        return Module(self, f"{kind} {spell(self.quiver.vertex(vertex))}")

    def _spell(self, module: ModuleLike) -> str:
        if isinstance(module, str):
            return module
        if not isinstance(module, Module):
            raise TypeError(f"{type(module).__name__} is not a module")
        if module.algebra != self:
            raise Refused(f"{module.expression} is a module over another algebra")
        return module.expression

    def _ask(self, result: type[R], kind: str, limits: Limits, /, **fields: object) -> R:
        plain = {k: v.expression if isinstance(v, Module) else v for k, v in fields.items()}
        asked = request(kind, **plain)
        return perform(
            lambda native: self._native.compute(asked, None, native),
            lambda keys, text, _: result(keys, text),
            limits,
        )

    def _identity(self) -> tuple[object, ...]:
        text, _, field, values, inverted = self._source
        return text, field, tuple(values), inverted, self._max_degree

    def __eq__(self, other: object) -> bool:
        """Whether the two were read from the same text in the same way."""
        return isinstance(other, Algebra) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._source[0])

    def __repr__(self) -> str:
        size = f"vertices: {len(self.quiver.vertices)}, arrows: {len(self.quiver.arrows)}"
        return f"<algebra over {self.field}; {size}>"

    def _repr_svg_(self) -> str:
        return self.draw().text


def families() -> dict[str, str]:
    """The families of `Algebra.family`, each with its parameters and what it gives."""
    return {name: f"{parameters}: {summary}" for name, parameters, summary in _native.families()}

"""Modules, as expressions that are evaluated when something is asked of them."""

import os
from typing import TYPE_CHECKING, Literal, TypeAlias, Unpack

from . import results
from ._calls import Limits, natural, perform, request
from .resolution import BettiTable, Resolution

if TYPE_CHECKING:
    from .algebra import Algebra

#: A module, or text as in a file: a name, or an expression such as "M + tau(simple 1)".
ModuleLike: TypeAlias = "Module | str"
Method: TypeAlias = Literal["minimal", "green-solberg", "koszul", "schreyer"]


class Module:
    """A module over an `Algebra`, whose methods make them. `M + N` is the direct sum."""

    def __init__(self, algebra: "Algebra", expression: str) -> None:
        self.algebra = algebra
        #: The module as a file writes it.
        self.expression = expression

    def _apply(self, operation: str, times: int | None = None) -> "Module":
        count = "" if times is None else f", {natural('n', times)}"
        return Module(self.algebra, f"{operation}({self.expression}{count})")

    def __add__(self, other: "Module") -> "Module":
        if not isinstance(other, Module):
            return NotImplemented
        return Module(self.algebra, f"{self.expression} + {self.algebra._spell(other)}")

    def radical(self) -> "Module":
        """The intersection of the maximal submodules."""
        return self._apply("radical")

    def socle(self) -> "Module":
        """The sum of the simple submodules."""
        return self._apply("socle")

    def top(self) -> "Module":
        """The quotient by the radical."""
        return self._apply("top")

    def syzygy(self, n: int = 1) -> "Module":
        """Ω^n, from minimal projective covers. In infinite dimension, see `syzygy_file`."""
        return self._apply("syzygy", n)

    def cosyzygy(self) -> "Module":
        """Ω^-1, from the injective envelope."""
        return self._apply("cosyzygy")

    def tau(self) -> "Module":
        """The Auslander-Reiten translate DTr."""
        return self._apply("tau")

    def tau_inverse(self) -> "Module":
        """TrD."""
        return self._apply("tau_inverse")

    def nakayama(self) -> "Module":
        """D Hom(-, Λ)."""
        return self._apply("nakayama")

    def resolve(
        self,
        length: int | None = None,
        *,
        method: Method | None = None,
        trace: bool = False,
        verify: bool = False,
        save: str | os.PathLike[str] | None = None,
        **limits: Unpack[Limits],
    ) -> Resolution:
        """A projective resolution through step `length`, by default 6.

        With `save`, each finished step is kept in that file, and the work goes on from there if
        the file exists. `trace` gives the sets and elements of Green and Solberg's paper.
        """
        path = None if save is None else os.fspath(save)
        asked = request(
            "resolve",
            module=self.expression,
            length=natural("length", length),
            method=method,
            trace=trace,
            verify=verify,
            save=path,
            resume=path,
            keep=True,
        )
        resolution: Resolution = perform(
            lambda native: self.algebra._native.compute(asked, None, native),
            Resolution._wrapping(self.algebra, self.expression),
            limits,
        )
        return resolution

    def betti(self, length: int | None = None, **limits: Unpack[Limits]) -> BettiTable:
        """The Betti table alone, which can be much faster than `resolve`."""
        return self.algebra._ask(BettiTable, "resolve", limits, module=self, length=length)

    def injective_resolution(
        self, length: int | None = None, *, maps: bool = False, **limits: Unpack[Limits]
    ) -> BettiTable:
        """An injective resolution, over a finite-dimensional algebra."""
        ask = self.algebra._ask
        return ask(BettiTable, "injective", limits, module=self, length=length, maps=maps)

    def dimensions(self, length: int | None = None, **limits: Unpack[Limits]) -> results.Dimensions:
        """The projective and the injective dimension, and the period."""
        ask = self.algebra._ask
        return ask(results.Dimensions, "dimensions", limits, module=self, length=length)

    def linear(self, length: int | None = None, **limits: Unpack[Limits]) -> results.Koszulity:
        """Whether it has a linear resolution."""
        return self.algebra._ask(results.Koszulity, "koszul", limits, module=self, length=length)

    def ext(
        self,
        other: ModuleLike,
        length: int | None = None,
        *,
        cocycles: bool = False,
        **limits: Unpack[Limits],
    ) -> results.Groups:
        """Ext from this module to `other`. Degree 0 is Hom."""
        pair = {"first": self, "second": self.algebra.module(other), "length": length}
        return self.algebra._ask(results.Groups, "ext", limits, cocycles=cocycles, **pair)

    def tor(
        self, left: str = "top", length: int | None = None, **limits: Unpack[Limits]
    ) -> results.Groups:
        """Tor with a left module, written as text over the opposite algebra."""
        ask = self.algebra._ask
        return ask(results.Groups, "tor", limits, first=self, second=left, length=length)

    def ext_algebra(
        self, length: int | None = None, **limits: Unpack[Limits]
    ) -> results.ExtAlgebra:
        """How many generators and relations the algebra Ext(M, M) has."""
        ask = self.algebra._ask
        return ask(results.ExtAlgebra, "ext-algebra", limits, module=self, length=length)

    def ext_quiver(
        self, length: int | None = None, **limits: Unpack[Limits]
    ) -> results.AlgebraFile:
        """The algebra Ext(M, M) by generators and relations, right through degree `length`."""
        ask = self.algebra._ask
        return ask(results.AlgebraFile, "ext-quiver", limits, module=self, length=length)

    def syzygy_file(self, n: int = 1, **limits: Unpack[Limits]) -> results.AlgebraFile:
        """The algebra, with syzygy `n` of a resolution as its module `Omega`."""
        return self.algebra._ask(results.AlgebraFile, "syzygy", limits, module=self, step=n)

    def info(
        self, *, basis: bool = False, matrices: bool = False, **limits: Unpack[Limits]
    ) -> results.ModuleInfo:
        """The dimension vector, and the radical and socle layers."""
        ask = self.algebra._ask
        return ask(
            results.ModuleInfo, "module", limits, module=self, basis=basis, matrices=matrices
        )

    def decompose(
        self, *, matrices: bool = False, **limits: Unpack[Limits]
    ) -> results.Decomposition:
        """The indecomposable summands."""
        ask = self.algebra._ask
        return ask(results.Decomposition, "decompose", limits, module=self, matrices=matrices)

    def isomorphic(
        self, other: ModuleLike, *, matrices: bool = False, **limits: Unpack[Limits]
    ) -> results.Isomorphism:
        """Whether it is isomorphic to `other`."""
        pair = {"first": self, "second": self.algebra.module(other)}
        ask = self.algebra._ask
        return ask(results.Isomorphism, "isomorphic", limits, matrices=matrices, **pair)

    def almost_split(self, **limits: Unpack[Limits]) -> results.AlmostSplitSequence:
        """The almost split sequence that ends in it."""
        return self.algebra._ask(results.AlmostSplitSequence, "almost-split", limits, module=self)

    def endomorphisms(self, **limits: Unpack[Limits]) -> results.AlgebraFile:
        """The basic algebra of End(M)."""
        return self.algebra._ask(results.AlgebraFile, "endomorphisms", limits, module=self)

    def __repr__(self) -> str:
        return f"<module {self.expression} over {self.algebra.field}>"

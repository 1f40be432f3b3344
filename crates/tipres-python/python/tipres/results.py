"""Typed views of the command's JSON. The manual's page of commands describes each key."""

from typing import TYPE_CHECKING, Any, Generic, TypeVar, cast

from . import _mathml
from .claims import Bound, Guarantee
from .errors import NotExact
from .matrices import Matrix

if TYPE_CHECKING:
    from .algebra import Algebra

T = TypeVar("T")


class Key(Generic[T]):
    """An attribute that is the JSON key of the same name, or None where that is missing."""

    def __init__(self, doc: str) -> None:
        self.__doc__ = doc

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, result: "Result | None", owner: type | None = None) -> T:
        return cast(T, self if result is None else result.json.get(self._name))


class Result:
    """An answer. It prints as the command's text, and `json` has all of the command's keys."""

    order = Key[str | None]("The order on paths, if tipres chose it.")
    weights = Key[dict[str, int] | None]("The degrees of the arrows, if tipres chose them.")
    basic = Key[dict[str, Any] | None]("Set if the answer is over the basic algebra.")
    modulo_power = Key[int | None]("N, if the answer is only for a completion modulo J^N.")
    inverted = Key[list[str] | None]("The polynomials in the parameters that were inverted.")
    notes = Key[list[str] | None]("Further remarks.")
    warnings = Key[list[str] | None]("Ways in which the answer is likely to be misread.")

    def __init__(self, json: dict[str, Any], text: str) -> None:
        self.json = json
        #: False for the part that a stopped or refused computation had finished.
        self.finished = True
        self._text = text

    def __repr__(self) -> str:
        return self._text.rstrip("\n") + ("" if self.finished else "\nUnfinished.")


class Guaranteed(Result):
    """An answer that may hold only through some degree, or under an assumption."""

    @property
    def guarantee(self) -> Guarantee:
        """How far it holds."""
        return Guarantee.from_json(self.json.get("guarantee") or "exact")

    def _exact(self, key: str) -> list[int]:
        if not self.guarantee.is_exact:
            raise NotExact(f"the answer is {self.guarantee}, so its totals are only lower bounds")
        return cast(list[int], self.json[key])


def by_degree(rows: list[dict[str, int]] | None) -> list[dict[int, int]] | None:
    """JSON has degrees as strings."""
    return None if rows is None else [{int(d): n for d, n in row.items()} for row in rows]


class Info(Result):
    """The size and growth of an algebra."""

    field = Key[str]("The field.")
    complete = Key[bool]("Whether the Gröbner basis is complete.")
    graded = Key[bool]("Whether the ideal is known to be homogeneous.")
    admissible = Key[bool | None]("Whether J^N ⊆ I ⊆ J² for some N.")
    growth = Key[str | None]("finite, polynomial, at-least-polynomial or exponential.")
    hilbert = Key[list[int] | None]("The number of normal paths in each degree to `max_degree`.")
    hilbert_series = Key[dict[str, Any] | None]("Its `text`, `numerator` and `denominator`.")
    cartan = Key[list[list[int]] | None]("In row u and column v, the dimension of uΛv.")
    by_vertex = Key[list[dict[str, Any]] | None]("The Hilbert series of each nonzero uΛv.")
    basis = Key[list[str] | None]("The normal paths.")

    @property
    def dimension(self) -> Bound:
        """The dimension over the field."""
        return Bound.from_json(self.json["dimension"])

    @property
    def gk_dimension(self) -> Bound:
        """The Gelfand-Kirillov dimension."""
        return Bound.from_json(self.json["gk_dimension"])


class GroebnerBasis(Result):
    """A reduced Gröbner basis, complete or cut off."""

    complete = Key[bool]("Whether this is all of it.")
    through_degree = Key[int | None]("If not, the degree through which it is right.")
    basis = Key[list[str] | None]("The monic elements, by increasing tip.")

    @property
    def size(self) -> Bound:
        """The number of elements of the whole basis."""
        size = self.json["size"]
        is_start = self.through_degree is not None
        return Bound.from_json(size if self.complete else {"at_least": size if is_start else 0})


class NormalForm(Result):
    """The remainder of an element."""

    normal_form = Key[str]("The remainder.")
    certain = Key[bool]("False if more of the basis might reduce it further.")
    in_ideal = Key[bool | None]("Whether the element is zero in the algebra; None if undecided.")


class Verification(Result):
    """What the independent checker proved."""

    accepted = Key[bool]("Whether no flaw was found.")
    confirms_claim = Key[bool | None]("Whether all that the resolution claims is proved.")
    reason = Key[str]("What was proved, or the flaw.")


class Koszulity(Result):
    """Whether an algebra is Koszul, or a module linear."""

    verdict = Key[str]("koszul and not-koszul are proved; linear-so-far is not.")
    reason = Key[str]("The proof, or how far the search went.")
    first_nonlinear_step = Key[int | None]("That step, if all earlier ones are proved linear.")

    def __bool__(self) -> bool:
        if self.verdict == "linear-so-far":
            raise NotExact(f"undecided: {self.reason}")
        return self.verdict == "koszul"


class Regularity(Result):
    """Whether an algebra is Artin-Schelter regular."""

    verdict = Key[str]("regular and not-regular are proved; regular-so-far and undecided are not.")
    dimension = Key[int | None]("The global dimension, as far as the verdict holds.")
    parameter = Key[int | None]("The Gorenstein parameter, as far as the verdict holds.")
    reason = Key[str]("The verdict in words.")

    def __bool__(self) -> bool:
        if self.verdict not in ("regular", "not-regular"):
            raise NotExact(f"undecided: {self.reason}")
        return self.verdict == "regular"


class Groups(Guaranteed):
    """A vector space in each homological degree from 0: Ext, Tor or Hochschild (co)homology."""

    window = Key[int | None]("D, if only the internal degrees from -D to D are listed.")
    provisional = Key[dict[str, Any] | None]("Further degrees, which rest on an assumption.")
    cocycles = Key[list[dict[str, Any]] | None]("A basis of Ext.")
    products = Key[list[dict[str, Any]] | None]("The nonzero cup products.")

    @property
    def dimensions(self) -> list[int]:
        """The dimensions. Raises `NotExact` if only some internal degrees were counted."""
        return self._exact("dimensions")

    @property
    def graded_dimensions(self) -> list[dict[int, int]] | None:
        """The dimensions by internal degree, when graded. Each of these is exact."""
        return by_degree(self.json.get("graded_dimensions"))

    def _repr_html_(self) -> str | None:
        if not self.guarantee.is_exact or self.cocycles or self.products:
            return None
        rows: list[list[object]] = [["dimension", *self.dimensions]]
        rows += [[k, "", *self.json[k]] for k in ("generators", "relations") if self.json.get(k)]
        lines = repr(self).splitlines()
        remarks = [line for line in lines[3 + len(self.dimensions) :] if line]
        head = ["n", *range(len(self.dimensions))]
        return _mathml.table(lines[0], head, rows, " ".join(remarks))


class ExtAlgebra(Groups):
    """The algebra Ext(M, M), counted."""

    note = Key[str | None]("Why generators or relations are not counted.")

    @property
    def generators(self) -> list[int] | None:
        """How many minimal generators there are in each degree from 1."""
        return self._exact("generators")

    @property
    def relations(self) -> list[int] | None:
        """How many minimal relations there are in each degree from 1."""
        return self._exact("relations")


class Dimensions(Result):
    """Homological dimensions. One that was not computed is an unknown `Bound`."""

    period = Key[int | None]("The least n > 0 with Ω^n M ≅ M, if one was found.")

    def _bound(self, key: str) -> Bound:
        finding = self.json.get(key, {})
        return Bound.from_json(finding.get("value"), finding.get("reason"))

    @property
    def global_dimension(self) -> Bound:
        """The global dimension."""
        return self._bound("global")

    @property
    def gorenstein(self) -> Bound:
        """The larger of the injective dimensions of the algebra on its two sides."""
        return self._bound("gorenstein")

    @property
    def dominant(self) -> Bound:
        """The dominant dimension."""
        return self._bound("dominant")

    @property
    def projective(self) -> Bound:
        """The projective dimension of the module."""
        return self._bound("projective")

    @property
    def injective(self) -> Bound:
        """The injective dimension of the module."""
        return self._bound("injective")


class Text(Guaranteed):
    """A script or a picture."""

    text = Key[str]("Its contents.")

    def _repr_svg_(self) -> str | None:
        return self.text if self.text.startswith("<svg") else None


class AlgebraFile(Text):
    """An algebra that was computed, as a `.quiver` file. Its comments say how far it holds."""

    @property
    def algebra(self) -> "Algebra":
        """The algebra of that file."""
        from .algebra import Algebra

        return Algebra(repr(self))


class BasicAlgebra(AlgebraFile):
    """The basic algebra, with the named modules carried over."""

    simples = Key[list[int]]("The dimensions of the simple modules over the splitting field.")
    field = Key[str]("That field.")
    blocks = Key[list[list[int]]]("The vertices of each block, from 0.")
    verified = Key[bool]("Whether the checker has proved the passage.")


class ModuleInfo(Result):
    """The structure of a finite-dimensional module."""

    dimension = Key[int]("The dimension over the field.")
    dimension_vector = Key[list[int]]("The dimension at each vertex.")
    radical_layers = Key[list[list[int]] | None]("Dimension vectors, from the top.")
    socle_layers = Key[list[list[int]] | None]("Dimension vectors, from the socle.")
    projective = Key[bool | None]("Whether it is projective.")
    injective = Key[bool | None]("Whether it is injective.")
    basis = Key[list[str] | None]("A basis, as generators times paths.")

    @property
    def matrices(self) -> dict[str, Matrix] | None:
        """The matrix of each arrow, if asked for."""
        rows = self.json.get("matrices")
        return None if rows is None else {a: Matrix.from_rows(x) for a, x in rows.items()}


class Decomposition(Result):
    """A module as a direct sum."""

    summands = Key[list[list[int]]]("The dimension vectors of the summands, sorted.")
    complete = Key[bool]("Whether each summand is proved indecomposable.")
    modules = Key[list[dict[str, Any]] | None]("Each `dimension_vector` with its `matrices`.")


class Isomorphism(Result):
    """Whether two modules are isomorphic. It is true if they are."""

    isomorphic = Key[bool]("The answer, which is proved.")
    isomorphism = Key[dict[str, list[list[str]]] | None]("Its matrix at each vertex.")

    def __bool__(self) -> bool:
        return self.isomorphic


class AlmostSplitSequence(Result):
    """The sequence 0 → τM → E → M → 0, by dimension vectors."""

    left = Key[list[int]]("τM.")
    middle = Key[list[list[int]]]("The summands of E.")
    right = Key[list[int]]("M.")
    complete = Key[bool]("Whether those summands are proved indecomposable.")


class ArQuiver(Result):
    """The Auslander-Reiten quiver, or the part of it that was found."""

    complete = Key[bool]("Whether the modules are proved to be all.")
    modules = Key[list[dict[str, Any]]]("Each `dimension_vector`, `translate`, and more.")
    arrows = Key[list[list[int]]]("The source, target and multiplicity of each irreducible map.")
    text = Key[str | None]("The picture.")

    @property
    def indecomposables(self) -> Bound:
        """How many indecomposable modules there are."""
        return Bound.from_json({"exact" if self.complete else "at_least": len(self.modules)})

    def __repr__(self) -> str:
        return f"Auslander-Reiten quiver: {self.indecomposables} indecomposable modules"

    def _repr_svg_(self) -> str | None:
        return self.text if self.text and self.text.startswith("<svg") else None

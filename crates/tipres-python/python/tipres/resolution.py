"""Resolutions: their Betti numbers and maps, and going on with them."""

import json
import os
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING, Any, Unpack

from . import _mathml, _native
from ._calls import Limits, natural, perform, request
from .claims import Bound
from .errors import Refused
from .matrices import Matrix
from .results import Guaranteed, Key, Text, Verification, by_degree

if TYPE_CHECKING:
    from .algebra import Algebra


class BettiTable(Guaranteed):
    """The generators of a resolution, counted by step, degree and vertex."""

    terminates = Key[bool]("Whether the next term is proved zero.")
    minimal = Key[bool]("Whether the resolution is known to be minimal.")
    betti = Key[list[list[int]]]("The multiplicity of each vertex, as far as the guarantee holds.")

    @property
    def ranks(self) -> list[int]:
        """The rank of each step. Raises `NotExact` unless the guarantee is exact."""
        return self._exact("ranks")

    @property
    def graded_betti(self) -> list[dict[int, int]] | None:
        """The number of generators of each step in each degree, when graded."""
        return by_degree(self.json.get("graded_betti"))

    @property
    def dimension(self) -> Bound:
        """What this resolution proves of the projective, or the injective, dimension."""
        keys = self.json
        return Bound.from_json(keys.get("projective_dimension") or keys["injective_dimension"])

    def _repr_html_(self) -> str:
        graded, ranks = self.graded_betti or [], self.json["ranks"]
        rows: list[list[object]] = [["total", *ranks]]
        for i in sorted({degree - n for n, step in enumerate(graded) for degree in step}):
            rows.append([i, *(step.get(n + i, "·") for n, step in enumerate(graded))])
        title, *lines = repr(self).splitlines()
        # The table has no sentences, and the sentences say how far it holds.
        remarks = [line for line in lines if line[:1].isupper() and line.endswith(".")]
        return _mathml.table(title, ["", *range(len(ranks))], rows, " ".join(remarks))


class Resolution(BettiTable):
    """A projective resolution. It keeps its steps, so it can be continued, checked and saved."""

    method = Key[str]("minimal, green-solberg, koszul or schreyer.")
    trace = Key[list[dict[str, Any]] | None]("The paper's sets and elements, if asked for.")
    verification = Key[dict[str, Any] | None]("What the checker found, if it was asked.")

    _steps: _native.Run | bytes
    _algebra: "Algebra | None" = None
    _module: str | None = None

    @classmethod
    def _wrapping(cls, algebra: "Algebra | None", module: str | None) -> Any:
        def wrap(keys: dict[str, Any], text: str, run: _native.Run) -> Resolution:
            resolution = cls(keys, text)
            resolution._steps, resolution._algebra, resolution._module = run, algebra, module
            return resolution

        return wrap

    @classmethod
    def load(cls, path: str | os.PathLike[str], **limits: Unpack[Limits]) -> "Resolution":
        """A saved resolution, of this package or of the command, with all its steps."""
        empty = cls({}, "")
        empty._steps = Path(path).read_bytes()
        try:
            last = max(len(json.loads(empty._steps)["steps"]) - 1, 0)
        except (ValueError, LookupError, TypeError):
            last = None  # The native reader names the fault.
        return empty._resume(limits, length=last)

    def to_bytes(self) -> bytes:
        """The steps in the versioned format of `tipres resolve --save`."""
        return self._steps if isinstance(self._steps, bytes) else self._steps.saved()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the steps to a file. Only a saved resolution is replaced, and atomically."""
        self._resume({}, length=self._last, save=os.fspath(path))

    def extend(self, length: int, **limits: Unpack[Limits]) -> "Resolution":
        """The same resolution through step `length`. The finished steps are not computed again."""
        return self._resume(limits, length=natural("length", length))

    def verify(self, **limits: Unpack[Limits]) -> Verification:
        """Have the independent checker prove it. Raises `Rejected` if something in it is false."""
        found = self._resume(limits, length=self._last, verify=True)
        return Verification(found.json["verification"], found.json["verification"]["reason"])

    def differential(self, n: int) -> Matrix:
        """The map out of step `n`, from 1. Column j is the image of generator j."""
        if not 1 <= n <= self._last:
            raise Refused(f"the differentials are those out of steps 1 to {self._last}")
        if "differentials" not in self.json:
            found = self._resume({}, length=self._last, maps="entries").json
            self.json.update({k: found[k] for k in ("terms", "augmentation", "differentials")})
        entries = {(i, j): x for i, j, x in self.json["differentials"][n - 1]}
        quiver = self._own_algebra().quiver
        return Matrix((self.json["ranks"][n - 1], self.json["ranks"][n]), entries, quiver)

    def latex(self, maps: bool = False) -> str:
        """The Betti table in LaTeX; with `maps`, the complex and its matrices."""
        form = "text" if maps else None
        return str(self._resume({}, length=self._last, latex=True, maps=form).json["latex"])

    def chart(self) -> Text:
        """The graded Betti table as an SVG picture, with the products by classes of degree one."""
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "chart.svg")
            self._resume({}, length=self._last, chart=str(path))
            picture = path.read_text(encoding="utf-8")
        return Text({"text": picture, "guarantee": self.json["guarantee"]}, picture)

    @property
    def _last(self) -> int:
        return max(len(self.json["ranks"]) - 1, 0)

    def _own_algebra(self) -> "Algebra":
        """The algebra that the entries lie in, which may be the basic algebra of the user's."""
        from .algebra import Algebra

        if self._algebra is not None and self.basic is None:
            return self._algebra
        return Algebra("\n".join(json.loads(self.to_bytes())["input"]))

    def _resume(self, limits: Limits, **fields: object) -> "Resolution":
        algebra, saved = self._algebra, self.to_bytes()
        asked = request("resolve", module=self._module, keep=True, **fields)
        wrap = self._wrapping(algebra, self._module)
        resolution: Resolution = perform(
            lambda native: (
                _native.resume(saved, asked, native)
                if algebra is None
                else algebra._native.compute(asked, saved, native)
            ),
            wrap,
            limits,
        )
        return resolution

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_steps": self.to_bytes()}


def verify(path: str | os.PathLike[str], **limits: Unpack[Limits]) -> Verification:
    """Have the independent checker prove a saved resolution."""
    saved = Path(path).read_bytes()
    return perform(
        lambda native: _native.resume(saved, None, native),
        lambda keys, text, _: Verification(keys, text),
        limits,
    )

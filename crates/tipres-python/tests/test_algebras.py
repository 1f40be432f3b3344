"""Algebras, modules and results, as a user builds and reads them."""

import doctest
import math
import pickle
import subprocess
import sys
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import networkx
import pytest
import sympy

import tipres
from tipres import Algebra, Quiver

ROOT = Path(__file__).parents[3]
EXTERIOR = "field GF(5)\ngenerators x, y\nrelations x^2, y^2, x*y + y*x"


def paper():
    """The running example of Green and Solberg."""
    quiver = Quiver(5, {"a": (1, 2), "b": (2, 4), "c": (1, 3), "d": (3, 4), "e": (4, 5)})
    a, b, c, d, e = quiver.generators
    return Algebra.from_relations([a * b - c * d, b * e])


def test_the_examples_in_the_docstrings_and_the_manual_run():
    names = {"Algebra": Algebra, "Quiver": Quiver}
    for module in (tipres, tipres.algebra, tipres.quiver):
        failed, attempted = doctest.testmod(module, extraglobs=names)
        assert attempted and not failed
    for page in ("README.md", "docs/python.md", "crates/tipres-python/README.md"):
        # A fence would be taken for part of the output above it.
        text = (ROOT / page).read_text().replace("```", "\n")
        test = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
        failed, attempted = doctest.DocTestRunner().run(test)
        assert attempted and not failed


def test_values_text_files_and_families_agree():
    """QPA gives these ranks for FK(3), and the paper those of its example."""
    for algebra in (
        Algebra.family("fomin-kirillov", 3),
        Algebra.read(ROOT / "fixtures/fomin-kirillov3-qq.quiver"),
    ):
        assert algebra.resolve().ranks == algebra.betti().ranks == [1, 3, 5, 6, 7, 9, 11]
    assert paper().simple(1).resolve().ranks == [1, 2, 1]
    assert paper().simple(1).resolve(method="green-solberg").ranks == [1, 2, 2, 1]


def test_operators_keep_their_meaning():
    """SymPy multiplies the same formulas out."""
    x, y = tipres.generators("x y")
    free = Algebra.from_relations([], quiver=x.quiver)
    symbols = sympy.symbols("x y", commutative=False)
    for formula in (
        lambda x, y: x - (y - x) * -y,
        lambda x, y: -((x + y) ** 2) - -x,
        lambda x, y: (x**2) ** 3 / 4 * y - 3 - (2 - y) / -6,
        lambda x, y: Fraction(-2, 3) * x * (y / Fraction(1, 5)) + 10**30 * y**2,
    ):
        remainder = free.reduce(formula(x, y)).normal_form
        found = tipres.Matrix((1, 1), {(0, 0): remainder}, free.quiver).to_sympy()[0]
        assert sympy.expand(found - formula(*symbols)) == 0


def test_bad_values_raise_and_never_panic():
    x, y = tipres.generators("x y")
    (z,) = tipres.generators("z")
    algebra = Algebra.from_relations([x * y - y * x])
    for call in (lambda: 0.5 * x, lambda: x + 1j, lambda: x**0.5, lambda: algebra.reduce(None)):
        with pytest.raises(TypeError):
            call()
    with pytest.raises(TypeError, match="keyword"):
        algebra.info(max_degre=3)
    for call in (
        lambda: x * z,
        lambda: algebra.reduce(z),
        lambda: algebra.reduce(x / 0),
        lambda: algebra.reduce(x ** (10**30)),
        lambda: algebra.ext(paper().simple(1)),
        lambda: algebra.simple(0),
        lambda: algebra.resolve(-1),
        lambda: algebra.resolve(2**70),
        lambda: algebra.resolve(method="fastest"),
        lambda: algebra.info(timeout=math.nan),
        lambda: algebra.representation([2], {"x": [[1]]}).info(),
        lambda: Algebra.family("exterior", "many"),
        lambda: Algebra("generators x", field="GF(6)"),
    ):
        with pytest.raises(tipres.Refused):
            call()


def test_a_fault_has_its_place_and_its_cause():
    with pytest.raises(tipres.ParseError) as raised:
        Algebra("generators x\nrelations 0.5*x")
    error = pickle.loads(pickle.dumps(raised.value))
    assert (error.line, error.column) == (2, 11) and "decimal" in error.cause


def test_a_bound_never_passes_for_a_number():
    """A Sklyanin algebra has global dimension 3, and no finite basis."""
    algebra = Algebra.family("sklyanin", 1, 2, 3, field="GF(101)")
    bound = algebra.dimensions(max_degree=5).global_dimension
    assert bound != 3 and bound.lower == 3 and repr(bound) == "at least 3"
    cut = algebra.resolve(max_degree=5)
    for number in (
        lambda: int(bound),
        lambda: cut.ranks,
        lambda: algebra.ext(max_degree=5).dimensions,
    ):
        with pytest.raises(tipres.NotExact):
            number()
    assert cut.graded_betti == [{0: 1}, {1: 3}, {2: 3}, {3: 1}] and cut.guarantee.degree == 5
    assert Algebra(EXTERIOR).dimensions().global_dimension == math.inf
    assert Algebra("generators x, y, z").info(max_degree=1500).hilbert[-1] == 3**1500


def test_modules_are_objects():
    """The path algebra of A₂, by hand."""
    algebra = Algebra("vertices 2; arrows a: 1 -> 2")
    simple, (a,) = algebra.simple(1), algebra.generators
    assert algebra.cokernel([[a]]).isomorphic(simple) and not simple.isomorphic(simple.tau())
    given = algebra.representation([1, 1], {"a": [[Fraction(1, 2)]]})
    assert (given + simple.tau() + given).decompose().summands == [[0, 1], [1, 1], [1, 1]]
    assert given.info(matrices=True).matrices["a"].to_sympy() == sympy.Matrix([[sympy.S.Half]])
    assert simple.almost_split().middle == [[1, 1]] and algebra.ar_quiver().indecomposables == 3
    assert algebra.trivial_extension().algebra.info().dimension == 6
    assert algebra.tensor(algebra).algebra.info().dimension == 9
    assert algebra.corner(1).algebra.info().dimension == 1
    assert simple.tor("simple 2", 1).dimensions == simple.ext("simple 2", 1).dimensions == [0, 1]


def test_a_zero_top_warns():
    with pytest.warns(tipres.ResultWarning, match="zero module") as caught:
        Algebra("field GF(2); generators g; relations g^2 = 1").ext()
    assert caught[0].filename == __file__


def test_a_resolution_pickles_continues_and_verifies(tmp_path):
    """Step n over an exterior algebra on two generators has rank n + 1."""
    algebra = Algebra(EXTERIOR)
    start = pickle.loads(pickle.dumps(algebra.resolve(2)))
    assert start.extend(5).ranks == [1, 2, 3, 4, 5, 6] and start.verify().confirms_claim
    assert pickle.loads(pickle.dumps(algebra.simple().syzygy())).info().dimension == 3
    start.save(tmp_path / "run.json")
    loaded = tipres.Resolution.load(tmp_path / "run.json")
    assert loaded.ranks == [1, 2, 3] and tipres.verify(tmp_path / "run.json").accepted
    product = loaded.differential(1).to_sympy() * loaded.differential(2).to_sympy()
    assert all(algebra.reduce(str(entry)).in_ideal for entry in product) and any(product)
    assert tipres.Resolution.load(ROOT / "fixtures/saved/top-v1.json").verify().accepted


def test_quivers_go_to_and_from_networkx():
    quiver = paper().quiver
    assert Quiver.from_networkx(quiver.to_networkx()) == quiver
    kronecker = Quiver.from_networkx(networkx.MultiDiGraph([(0, 1), (0, 1)]))
    assert Algebra.from_relations([], quiver=kronecker).info().cartan == [[1, 2], [0, 1]]


def test_names_are_escaped_in_every_display():
    name = '<b>"$&'
    (x,) = tipres.generators([name])
    algebra = Algebra.from_relations([x**2])
    resolution = algebra.cokernel([[x]]).resolve(2)
    for picture in (algebra, algebra.quiver, resolution.chart(), algebra.ar_quiver()):
        assert ElementTree.fromstring(picture._repr_svg_()).tag.endswith("svg")
    for shown in (resolution, resolution.differential(1)):
        html = shown._repr_html_()
        assert "&lt;b&gt;" in html and "<b>" not in html and "$" not in html
    assert resolution.differential(1).to_sympy()[0].name == name


def test_the_package_has_the_command():
    command = [sys.executable, "-m", "tipres", "resolve", "-", "--length", "2", "--json"]
    done = subprocess.run(command, input=EXTERIOR, capture_output=True, text=True, check=True)
    assert '"ranks":[1,2,3]' in done.stdout

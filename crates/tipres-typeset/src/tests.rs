//! Each snapshot was compiled (pdflatex, dot, rsvg-convert) and the picture inspected.

use insta::assert_snapshot;
use quickcheck::{Arbitrary, Gen};
use tipres_control::Control;
use tipres_field::{AnyField, Field, Rationals};
use tipres_format::{Document, Input};
use tipres_groebner::Algebra;
use tipres_path::Quiver;
use tipres_resolution::{GreenSolberg, Guarantee, Minimal, Resolution, Resolver};

use super::layout::layout;
use super::*;

const STEENROD_A1: &str = "generators a, b\nweights b = 2\nrelations a^2, b^2 + a*b*a";

const PAPER: &str = "vertices 5
arrows a: 1 -> 2, b: 2 -> 4, c: 1 -> 3, d: 3 -> 4, e: 4 -> 5
relations a*b - c*d, b*e";

fn resolve<F: Field>(
    field: F,
    file: &str,
    module: &str,
    length: usize,
) -> (Input<F>, Resolution<F>) {
    let control = Control::new();
    let input = Document::parse(file).unwrap().load(field).unwrap();
    let algebra = Algebra::new(input.ring(), input.relations(), &control).unwrap();
    let module = input.module(module).unwrap().0.presentation(&algebra, &control).unwrap();
    let resolution = match Minimal::new(&algebra, &module, &control) {
        Ok(minimal) => extended(minimal, length),
        Err(_) => extended(GreenSolberg::new(&algebra, &module, &control).unwrap(), length),
    };
    (input, resolution)
}

fn extended<F: Field>(mut resolver: impl Resolver<F>, length: usize) -> Resolution<F> {
    resolver.resolve(length, &Control::new()).unwrap().clone()
}

fn chart<F: Field>((input, resolution): &(Input<F>, Resolution<F>)) -> Result<String, ChartError> {
    betti_chart(resolution, input.relations(), &Control::new())
}

fn gf2() -> AnyField {
    AnyField::prime(2).unwrap()
}

fn awkward_quiver() -> Quiver {
    let mut quiver = Quiver::new();
    let [u, v, w] = ["v_1", "<b>&\"", "Ω′"].map(|name| quiver.add_vertex(name).unwrap());
    for (name, source, target) in [
        ("α'", u, u),
        ("x1", u, u),
        ("x_1", u, v),
        ("$}\\bye%#", v, u),
        ("a_b_c", v, w),
        ("é 中\n", w, w),
    ] {
        quiver.add_arrow(name, source, target).unwrap();
    }
    quiver
}

#[test]
fn the_table_of_a1() {
    assert_snapshot!(latex_betti_table(&resolve(gf2(), STEENROD_A1, "top", 5).1));
}

#[test]
fn the_example_of_the_paper_with_its_matrices() {
    assert_snapshot!(latex_resolution(
        &resolve(AnyField::from(Rationals), PAPER, "simple v1", 5).1
    ));
}

#[test]
fn an_ungraded_table_is_by_vertex() {
    let file = "vertices 2\narrows a: 1 -> 1, b: 1 -> 2\nrelations a^2 - a, a*b";
    assert_snapshot!(latex_betti_table(&resolve(AnyField::from(Rationals), file, "top", 3).1));
}

#[test]
fn coefficients_with_parameters() {
    let field = AnyField::rational_functions(0, "q").unwrap();
    let file = "generators x', y\nrelations x'^3, y^2, x'*y + q^12/(q + 1)*y*x'";
    assert_snapshot!(latex_resolution(&resolve(field, file, "<u: 1 | u*y - 2/3*u*x'>", 2).1));
}

#[test]
fn a_matrix_too_wide_for_the_page_is_listed_by_columns() {
    let file = "generators x, y\nrelations x^2, y^2, x*y, y*x";
    let text = latex_resolution(&resolve(gf2(), file, "top", 5).1);
    assert!(text.contains("e^{4} = \\left(") && !text.contains("e^{5} = \\left("));
    assert_eq!(text.matches("$e^{5}(f^{5}_").count(), 32);
}

#[test]
fn every_output_states_a_condition() {
    let (input, mut resolution) = resolve(gf2(), STEENROD_A1, "top", 3);
    for (guarantee, words) in [
        (Guarantee::Exact, "Shown to step 3"),
        (Guarantee::ThroughDegree(7), "only through internal degree 7"),
        (Guarantee::AssumesKoszul, "Assumes a Koszul algebra"),
    ] {
        resolution.set_guarantee(guarantee);
        let chart = betti_chart(&resolution, input.relations(), &Control::new()).unwrap();
        let table = latex_betti_table(&resolution);
        assert_eq!(table.contains("\\geq"), matches!(guarantee, Guarantee::ThroughDegree(_)));
        for text in [table, latex_resolution(&resolution), chart] {
            assert!(text.contains(words), "{text}");
        }
    }
}

/// Ext over A(1) is F₂[h₀, h₁, a, b]/(h₀h₁, h₁³, h₁a, a² + h₀²b), with a at (4, 3) and b at (8, 4):
/// the chart of the real connective K-theory ko.
#[test]
fn the_chart_of_a1() {
    let chart = chart(&resolve(gf2(), STEENROD_A1, "top", 5)).unwrap();
    assert_eq!(lines_by_colour(&chart), [5 + 2 + 1, 2 + 1]);
    assert_snapshot!(chart);
}

fn lines_by_colour(chart: &str) -> Vec<usize> {
    chart.split("<g ").skip(1).map(|group| group.matches("<path").count()).collect()
}

#[test]
fn a_redundant_arrow_changes_no_product() {
    let chart = |file| chart(&resolve(gf2(), file, "top", 5)).unwrap();
    let relations = "relations a^2, b^2 + a*b*a";
    let decomposable =
        format!("generators a, b, c\nweights b = 2, c = 3\n{relations}, c + a*b + b*a");
    let repeated = format!("generators a, b, c\nweights b = 2, c = 2\n{relations}, b + c");
    assert_eq!(chart(&decomposable), chart(STEENROD_A1));
    assert_eq!(chart(&repeated), chart(STEENROD_A1));
}

#[test]
fn a_chart_needs_a_minimal_graded_resolution() {
    let ungraded = resolve(gf2(), "generators x, y\nrelations x^2 - y^3, x*y, y*x", "top", 2);
    assert!(matches!(chart(&ungraded), Err(ChartError::NotGraded)));
    let wide = resolve(gf2(), "generators x\nweights x = 1000000", "top", 2);
    assert!(matches!(chart(&wide), Err(ChartError::TooWide)));
    let mut unproved = resolve(gf2(), STEENROD_A1, "top", 2);
    unproved.1.set_minimal(false);
    assert!(matches!(chart(&unproved), Err(ChartError::NotMinimal)));
}

#[test]
fn names_stay_text() {
    assert_snapshot!("tikz", quiver_tikz(&awkward_quiver()));
    assert_snapshot!("dot", quiver_dot(&awkward_quiver()));
    let chart = chart(&resolve(gf2(), "generators \"</text>&\"", "top", 1)).unwrap();
    assert!(chart.contains("by &lt;/text&gt;&amp;</text>"), "{chart}");
}

#[test]
fn vertices_keep_their_distance() {
    let mut random = Gen::from_size_and_seed(64, 1);
    for _ in 0..300 {
        let mut below = |n: usize| usize::arbitrary(&mut random) % n;
        let count = 1 + below(9);
        let arrows = (0..below(12)).map(|i| (format!("a{i}"), 1 + below(count), 1 + below(count)));
        let quiver = Quiver::with_arrows(count, arrows.collect::<Vec<_>>()).unwrap();
        let points = layout(&quiver);
        for (i, p) in points.iter().enumerate() {
            assert!(points[..i].iter().all(|q| (p.0 - q.0).hypot(p.1 - q.1) > 0.99), "{quiver:?}");
        }
        assert_eq!(quiver_tikz(&quiver).matches("\\draw").count(), quiver.arrow_count());
    }
}

#[test]
fn a_left_resolution_has_its_matrices_transposed() {
    let resolution = resolve(gf2(), PAPER, "simple v1", 5).1;
    let text = latex_resolution_in(&resolution, Convention::Left);
    assert!(text.contains("$L^{0} = \\Lambda v_{1}$"), "{text}");
    assert!(text.contains("e^{1} = \\left(\\begin{array}{c}\na \\\\\nc\n"), "{text}");
}

#[test]
fn a_table_from_terms_is_that_of_the_resolution() {
    for (file, length) in [(PAPER, 5), (STEENROD_A1, 3)] {
        let resolution = resolve(gf2(), file, "top", length).1;
        let terms: Vec<_> = resolution.terms().cloned().collect();
        let (quiver, ends) = (resolution.ring().quiver(), resolution.terminates());
        let table = BettiTable::from_terms(quiver, &terms, true, ends, Guarantee::Exact);
        assert_eq!(
            (table.betti(), table.graded_betti()),
            (resolution.betti(), resolution.graded_betti())
        );
        assert_eq!(table.dimension(), resolution.projective_dimension());
    }
}

/// The Auslander-Reiten quiver of the linear A3, knitted by hand.
#[test]
fn meshes_are_drawn_as_in_books() {
    let labels = ["001", "011", "111", "010", "110", "<&$"].map(String::from).to_vec();
    let arrows = vec![(0, 1, 1), (1, 2, 1), (1, 3, 1), (2, 4, 1), (3, 4, 1), (4, 5, 2)];
    let translate = vec![None, None, None, Some(0), Some(1), Some(3)];
    assert!(
        TranslationQuiver::new(labels[1..].to_vec(), arrows.clone(), vec![None; 5], true).is_none()
    );
    let quiver = TranslationQuiver::new(labels, arrows, translate, false).unwrap();
    assert_eq!(quiver.layout(), [(0, 2), (1, 1), (2, 0), (2, 2), (3, 1), (4, 2)]);
    for (text, dashes) in
        [(quiver.tikz(), "dashed"), (quiver.dot(), "dashed"), (quiver.svg(), "4 3\"")]
    {
        assert_eq!(text.matches(dashes).count(), 3, "{text}");
        assert!(text.contains("Not proved complete") && !text.contains("<&"), "{text}");
    }
    let svg = quiver_svg(&awkward_quiver());
    assert!(svg.contains(">&lt;b&gt;&amp;&quot;</text>") && !svg.contains("NaN"), "{svg}");
}

#[test]
fn no_two_modules_share_a_cell() {
    let mut random = Gen::from_size_and_seed(64, 2);
    for _ in 0..300 {
        let mut below = |n: usize| usize::arbitrary(&mut random) % n;
        let count = 1 + below(9);
        let arrows = (0..below(12)).map(|_| (below(count), below(count), 1)).collect();
        let translate = (0..count).map(|_| Some(below(2 * count)).filter(|&i| i < count)).collect();
        let quiver =
            TranslationQuiver::new(vec![String::new(); count], arrows, translate, true).unwrap();
        let cells = quiver.layout();
        assert!((0..count).all(|i| !cells[..i].contains(&cells[i])), "{quiver:?}");
        assert!(!quiver.svg().contains("NaN"));
    }
}

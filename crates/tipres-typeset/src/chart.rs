//! A graded Betti table as a chart in the manner of Adams: a dot for each generator,
//! the step upwards and degree − step to the right.

use std::collections::{BTreeMap, BTreeSet};

use thiserror::Error;
use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_module::Projective;
use tipres_path::{Arrow, Degree, Element, PathError, Quiver};
use tipres_resolution::{Indecomposables, Resolution};

use crate::{BettiTable, xml_text};

/// The side of a cell, in pixels.
const CELL: usize = 44;
const MARGIN: usize = 48;
const LINE_HEIGHT: usize = 18;
/// A cell with more generators shows their number.
const MOST_DOTS: usize = 4;
const MOST_COLUMNS: usize = 100_000;
/// Okabe and Ito's colours, which readers with any colour vision tell apart, without the yellow.
const COLOURS: [&str; 7] =
    ["#000000", "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

/// Why there is no chart.
#[derive(Debug, Error)]
#[non_exhaustive]
pub enum ChartError {
    /// The terms carry no degrees.
    #[error("a chart needs degrees, and the algebra or the module is not homogeneous")]
    NotGraded,
    /// The generators are not a basis of Ext.
    #[error("a chart shows Ext, and this resolution is not known to be minimal")]
    NotMinimal,
    /// The degrees are too far apart to draw.
    #[error("the chart would have more than {MOST_COLUMNS} columns")]
    TooWide,
    /// A relation belongs to another quiver.
    #[error(transparent)]
    Path(#[from] PathError),
    /// A limit was reached.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

/// An SVG chart of Ext(M, Λ/J), from a minimal graded resolution over the algebra with these relations.
///
/// Each generator of Lⁿ of degree d is a dot at (d − n, n). A line joins two dots when the product
/// of the lower one with the class of Ext¹ dual to an arrow involves the upper one.
///
/// # Errors
/// If the resolution is not graded or not minimal, or its degrees are too far apart.
pub fn betti_chart<F: Field>(
    resolution: &Resolution<F>,
    relations: &[Element<F>],
    control: &Control,
) -> Result<String, ChartError> {
    let ring = resolution.ring();
    let indecomposables = Indecomposables::new(ring, &ring.adopt_all(relations)?, control)?;
    let products = |step, column| match resolution.differential(step) {
        Some(differential) => indecomposables.products(differential, column).collect(),
        None => Vec::new(),
    };
    let terms: Vec<_> = resolution.terms().collect();
    chart(ring.quiver(), &BettiTable::new(resolution), &terms, &products, control)
}

/// `products` gives, for a step and a generator, those of the step below that an arrow joins it to.
fn chart(
    quiver: &Quiver,
    table: &BettiTable,
    terms: &[&Projective],
    products: &dyn Fn(usize, usize) -> Vec<(usize, Arrow)>,
    control: &Control,
) -> Result<String, ChartError> {
    let spots = spots(table, terms)?;
    let mut lines = BTreeMap::<Arrow, BTreeSet<_>>::new();
    for (step, pair) in (1..).zip(spots.windows(2)) {
        for (column, &upper) in pair[1].iter().enumerate() {
            control.check()?;
            for (row, arrow) in products(step, column) {
                lines.entry(arrow).or_default().insert((pair[0][row], upper));
            }
        }
    }
    let spots: BTreeSet<_> = spots.into_iter().flatten().collect();
    let columns = spots.iter().map(|spot| spot.stem + 1).max().unwrap_or(1);
    let grid = Grid { columns, rows: terms.len().max(1) };
    let families = families(quiver, lines);

    let mut body = grid.axes();
    if let Some(degree) = table.degree_bound() {
        body += &grid.unknown_beyond(degree);
    }
    body.extend(families.iter().map(|family| grid.lines(family)));
    body.extend(spots.iter().map(|&spot| grid.dot(spot)));
    let keys =
        families.iter().map(|family| (family.colour, format!("— product by {}", family.name)));
    let notes = table.caveats().into_iter().map(|caveat| (COLOURS[0], caveat));
    Ok(grid.document(&body, &keys.chain(notes).collect::<Vec<_>>()))
}

/// Where a generator is drawn: as dot `position` of the `count` in its cell.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Spot {
    step: usize,
    stem: usize,
    position: usize,
    count: usize,
}

/// The spot of each generator of each term.
fn spots(table: &BettiTable, terms: &[&Projective]) -> Result<Vec<Vec<Spot>>, ChartError> {
    let betti = table.graded_betti().ok_or(ChartError::NotGraded)?;
    if !table.is_minimal() {
        return Err(ChartError::NotMinimal);
    }
    let of_term = |(step, term): (usize, &&Projective)| {
        let mut seen = BTreeMap::new();
        let spot = |degree: &Degree| {
            // Each map of a minimal resolution raises the degree.
            let stem = degree.checked_sub(step as Degree).ok_or(ChartError::NotMinimal)?;
            let stem = usize::try_from(stem).ok().filter(|&stem| stem < MOST_COLUMNS);
            let count = betti[step][degree];
            let position = *seen.entry(*degree).and_modify(|n| *n += 1).or_insert(0);
            let position = if count > MOST_DOTS { 0 } else { position };
            Ok(Spot { step, stem: stem.ok_or(ChartError::TooWide)?, position, count })
        };
        term.degrees().unwrap_or_default().iter().map(spot).collect()
    };
    terms.iter().enumerate().map(of_term).collect()
}

/// The lines of one colour.
struct Family {
    name: String,
    colour: &'static str,
    /// How far the lines bow sideways, so that those of arrows of one degree stay apart.
    bow: f64,
    lines: BTreeSet<(Spot, Spot)>,
}

/// A family for each arrow, or one for all if the colours would run out.
fn families(quiver: &Quiver, lines: BTreeMap<Arrow, BTreeSet<(Spot, Spot)>>) -> Vec<Family> {
    if lines.len() > COLOURS.len() {
        let (name, lines) = ("any arrow".to_owned(), lines.into_values().flatten().collect());
        return vec![Family { name, colour: COLOURS[0], bow: 0.0, lines }];
    }
    let arrows: Vec<_> = lines.keys().copied().collect();
    let family = |((arrow, lines), colour): ((Arrow, _), _)| {
        let peers = arrows.iter().filter(|&&other| quiver.weight(other) == quiver.weight(arrow));
        let bow = peers.map(|other| f64::from(arrow.cmp(other) as i8)).sum::<f64>() * 3.0;
        Family { name: xml_text(quiver.arrow_name(arrow)), colour, bow, lines }
    };
    lines.into_iter().zip(COLOURS).map(family).collect()
}

struct Grid {
    columns: usize,
    rows: usize,
}

impl Grid {
    fn left(&self, stem: usize) -> usize {
        MARGIN + stem * CELL
    }

    fn bottom(&self, step: usize) -> usize {
        LINE_HEIGHT + (self.rows - step) * CELL
    }

    /// The dots of a cell lie on a slope that no line has, since lines never fall.
    fn centre(&self, spot: Spot) -> (f64, f64) {
        let dots = if spot.count > MOST_DOTS { 1 } else { spot.count };
        let shift = spot.position as f64 - (dots - 1) as f64 / 2.0;
        let (x, y) = (self.left(spot.stem) + CELL / 2, self.bottom(spot.step) - CELL / 2);
        (x as f64 + 9.0 * shift, y as f64 + 3.0 * shift)
    }

    fn axes(&self) -> String {
        let (left, right) = (self.left(0), self.left(self.columns));
        let (top, bottom) = (self.bottom(self.rows), self.bottom(0));
        let mut text = String::from("<path stroke=\"#e0e0e0\" d=\"");
        text.extend((0..=self.columns).map(|x| format!("M{} {top}V{bottom}", self.left(x))));
        text.extend((0..=self.rows).map(|y| format!("M{left} {}H{right}", self.bottom(y))));
        text += "\"/>\n";
        text.extend((0..self.columns).map(|x| label(self.left(x) + CELL / 2, bottom + 16, x)));
        text.extend((0..self.rows).map(|y| label(left - 14, self.bottom(y) - CELL / 2 + 4, y)));
        text + &label((left + right) / 2, bottom + 34, "degree − step")
            + &label(left - 18, top, "step")
    }

    /// Shades the cells of degree above `bound`.
    fn unknown_beyond(&self, bound: Degree) -> String {
        let known = usize::try_from(bound).unwrap_or(usize::MAX).saturating_add(1);
        let shade = |step: usize| {
            let first = known.saturating_sub(step).min(self.columns);
            let (x, y, width) =
                (self.left(first), self.bottom(step), (self.columns - first) * CELL);
            format!("M{x} {y}h{width}v-{CELL}h-{width}z")
        };
        let outline: String = (0..self.rows).map(shade).collect();
        format!("<path fill=\"#808080\" fill-opacity=\"0.25\" d=\"{outline}\"/>\n")
    }

    fn lines(&self, family: &Family) -> String {
        let mut text =
            format!("<g stroke=\"{}\" stroke-width=\"1.3\" fill=\"none\">\n", family.colour);
        for &(lower, upper) in &family.lines {
            let ((x, y), (u, v)) = (self.centre(lower), self.centre(upper));
            let middle = ((x + u) / 2.0 + family.bow, (y + v) / 2.0);
            text += &format!("<path d=\"M{x} {y}Q{} {} {u} {v}\"/>\n", middle.0, middle.1);
        }
        text + "</g>\n"
    }

    fn dot(&self, spot: Spot) -> String {
        let (x, y) = self.centre(spot);
        if spot.count <= MOST_DOTS {
            return format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"3.2\"/>\n");
        }
        let half = 4.0 + 3.8 * spot.count.to_string().len() as f64;
        format!(
            "<rect x=\"{:.1}\" y=\"{}\" width=\"{:.1}\" height=\"16\" rx=\"5\" fill=\"white\" stroke=\"black\"/>\n{}",
            x - half,
            y - 8.0,
            2.0 * half,
            label(x, y + 4.0, spot.count),
        )
    }

    /// The whole picture, with a caption of coloured lines of XML text.
    fn document(&self, body: &str, caption: &[(&str, String)]) -> String {
        let longest = caption.iter().map(|(_, line)| line.chars().count()).max().unwrap_or(0);
        let width = self.left(self.columns).max(MARGIN + 7 * longest) + MARGIN;
        let baseline = |line: usize| self.bottom(0) + 58 + line * LINE_HEIGHT;
        let height = baseline(caption.len());
        let mut text = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"sans-serif\" font-size=\"12\">\n\
             <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{body}"
        );
        for (line, (colour, words)) in caption.iter().enumerate() {
            let y = baseline(line);
            text += &format!("<text x=\"{MARGIN}\" y=\"{y}\" fill=\"{colour}\">{words}</text>\n");
        }
        text + "</svg>\n"
    }
}

fn label<T: std::fmt::Display>(x: T, y: T, text: impl std::fmt::Display) -> String {
    format!("<text x=\"{x}\" y=\"{y}\" text-anchor=\"middle\">{text}</text>\n")
}

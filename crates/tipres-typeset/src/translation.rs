//! Pictures of an Auslander-Reiten quiver.

use hashbrown::HashSet;

use crate::mesh::{Cell, knitted};
use crate::svg::{CHARACTER, Canvas, Node, along};
use crate::tex::label;
use crate::tikz::{LARGEST_PICTURE, cm};
use crate::xml_text;

const PARTIAL: &str = "Not proved complete: there may be further modules.";

/// A quiver with multiplicities and a translate, such as a part of an Auslander-Reiten quiver.
#[derive(Clone, Debug)]
pub struct TranslationQuiver {
    labels: Vec<String>,
    arrows: Vec<(usize, usize, usize)>,
    translate: Vec<Option<usize>>,
    complete: bool,
}

/// An arrow or a translate, as it is drawn.
struct Line {
    from: usize,
    to: usize,
    /// `None` for the translate.
    multiplicity: Option<usize>,
    /// Whether it must bend round what lies between its ends.
    is_long: bool,
}

impl TranslationQuiver {
    /// The quiver with a vertex for each label, the arrows `(from, to, multiplicity)`, and τ of each vertex.
    /// Unless it is `complete`, its pictures say so. `None` if an index is out of range.
    pub fn new(
        labels: Vec<String>,
        arrows: Vec<(usize, usize, usize)>,
        translate: Vec<Option<usize>>,
        complete: bool,
    ) -> Option<Self> {
        let mut ends = arrows
            .iter()
            .flat_map(|&(from, to, _)| [from, to])
            .chain(translate.iter().flatten().copied());
        let fits = translate.len() == labels.len() && ends.all(|end| end < labels.len());
        fits.then_some(Self { labels, arrows, translate, complete })
    }

    /// The picture as a `tikzpicture`, for a document that loads `tikz` and `amsmath`. The translate is dashed.
    pub fn tikz(&self) -> String {
        let cells = self.layout();
        let extent = cells.iter().map(|&(x, y)| x.max(y)).max().unwrap_or(0).max(1) as f64;
        let [across, down] =
            [0.6 + 0.12 * self.longest_label(), 1.1].map(|unit| unit.min(LARGEST_PICTURE / extent));
        let mut text = String::from("\\begin{tikzpicture}[>=stealth, inner sep=2pt]\n");
        for (i, (&(x, y), name)) in cells.iter().zip(&self.labels).enumerate() {
            let (x, y) = (cm(x as f64 * across), cm(-y as f64 * down));
            text += &format!("  \\node (n{i}) at ({x}, {y}) {{${}$}};\n", label(name));
        }
        for Line { from, to, multiplicity, is_long } in self.lines(&cells) {
            let (style, note) = match multiplicity {
                None => (", dashed, gray", String::new()),
                Some(1) => (if is_long { ", gray" } else { "" }, String::new()),
                Some(n) => ("", format!("node[auto] {{$\\scriptstyle {n}$}} ")),
            };
            let route = match (from == to, is_long) {
                (true, _) => "out=120, in=60, loop, distance=7mm",
                (false, true) => "bend right=15",
                (false, false) => "",
            };
            text += &format!("  \\draw[->{style}] (n{from}) to[{route}] {note}(n{to});\n");
        }
        if !self.complete {
            text +=
                &format!("  \\node[below=2ex] at (current bounding box.south) {{{PARTIAL}}};\n");
        }
        text + "\\end{tikzpicture}\n"
    }

    /// The quiver in Graphviz's DOT language. The translate is dashed.
    pub fn dot(&self) -> String {
        let mut text =
            String::from("digraph ar_quiver {\n  rankdir=LR;\n  node [shape=plaintext];\n");
        if !self.complete {
            text += &format!("  label=\"{PARTIAL}\";\n");
        }
        for (i, name) in self.labels.iter().enumerate() {
            text += &format!("  {i} [label=\"{}\"];\n", xml_text(name).replace('\\', "\\\\"));
        }
        for Line { from, to, multiplicity, is_long } in self.lines(&self.layout()) {
            let style = match multiplicity {
                None => "style=dashed, color=gray, ".to_owned(),
                Some(1) => String::new(),
                Some(n) => format!("label={n}, "),
            };
            let constraint = multiplicity.is_some() && !is_long;
            text += &format!("  {from} -> {to} [{style}constraint={constraint}];\n");
        }
        text + "}\n"
    }

    /// The picture as SVG. The translate is dashed.
    pub fn svg(&self) -> String {
        let (cells, across) = (self.layout(), 30.0 + 0.9 * CHARACTER * self.longest_label());
        let node = |i: usize| Node {
            centre: (cells[i].0 as f64 * across, cells[i].1 as f64 * 56.0),
            label: &self.labels[i],
        };
        let mut canvas = Canvas::default();
        (0..cells.len()).for_each(|i| canvas.text(node(i).centre, &self.labels[i], ""));
        for Line { from, to, multiplicity, is_long } in self.lines(&cells) {
            let (source, target) = (node(from), node(to));
            let (dx, dy) = (target.centre.0 - source.centre.0, target.centre.1 - source.centre.1);
            let (direction, bend) =
                ((-dy).atan2(dx).to_degrees(), if is_long { -25.0 } else { 0.0 });
            let angles = if from == to {
                [120.0, 60.0]
            } else {
                [direction + bend, direction + 180.0 - bend]
            };
            let curve = source.curve(&target, angles, if from == to { 30.0 } else { 70.0 });
            let style = match multiplicity {
                None => " stroke=\"#999\" stroke-dasharray=\"4 3\"",
                Some(_) if is_long => " stroke=\"#777\"",
                Some(_) => "",
            };
            canvas.arrow(curve, style);
            if let Some(n @ 2..) = multiplicity {
                let (x, y) = along(curve, 0.5);
                canvas.text((x - 9.0 * dy.signum(), y + 6.0), &n.to_string(), " font-size=\"11\"");
            }
        }
        if !self.complete {
            canvas.caption(PARTIAL);
        }
        canvas.finish()
    }

    fn longest_label(&self) -> f64 {
        self.labels.iter().map(|label| label.chars().count()).max().unwrap_or(0) as f64
    }

    fn lines(&self, cells: &[Cell]) -> Vec<Line> {
        let arrows = self.arrows.iter().map(|&(from, to, n)| (from, to, Some(n)));
        let translates = (0..cells.len()).filter_map(|i| Some((i, self.translate[i]?, None)));
        let taken: HashSet<_> = cells.iter().copied().collect();
        let line = |(from, to, multiplicity): (usize, usize, Option<usize>)| {
            let step = if multiplicity.is_some() { 1 } else { -2 };
            let is_blocked =
                multiplicity.is_none() && taken.contains(&(cells[from].0 - 1, cells[from].1));
            Line {
                from,
                to,
                multiplicity,
                is_long: is_blocked || cells[to].0 - cells[from].0 != step,
            }
        };
        arrows.chain(translates).map(line).collect()
    }

    pub(crate) fn layout(&self) -> Vec<Cell> {
        knitted(&self.arrows, &self.translate)
    }
}

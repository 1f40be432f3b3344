//! A resolution in LaTeX: a fragment for a document that loads `amsmath`.

use tipres_field::Field;
use tipres_module::Projective;
use tipres_resolution::Resolution;

use crate::BettiTable;
use crate::notation::{Combination, Notation};
use crate::tex::Tex;

/// About how many characters of mathematics fit across a page.
pub(crate) const LINE_WIDTH: usize = 64;

/// About how many rows of a matrix fit down a page.
const PAGE_HEIGHT: usize = 36;

/// The complex in LaTeX, with each term and each matrix, followed by what it does not prove.
///
/// Column j of a matrix is the image of generator j. A matrix too large for a page
/// is given as the list of those images.
pub fn latex_resolution<F: Field>(resolution: &Resolution<F>) -> String {
    let (ring, table) = (resolution.ring(), BettiTable::new(resolution));
    let tex = Tex::new(ring.quiver());
    let mut text = complex(&table);
    let mut rows = resolution.module().generators().rank();
    for (step, term) in resolution.terms().enumerate() {
        let mut map = Map { step, rows, images: Vec::new() };
        for column in resolution.map(step).into_iter().flat_map(|map| map.columns(ring)) {
            let entry = |(row, x): &(usize, _)| Entry {
                row: *row,
                tex: tex.element(&Combination::new(ring, x)),
                plain: ring.format(x),
            };
            map.images.push(column.entries().iter().map(entry).collect());
        }
        text += &(projective(&tex, step, term) + &map.latex(&tex, term));
        rows = term.rank();
    }
    text + &table.closing()
}

fn complex(table: &BettiTable) -> String {
    let count = table.ranks().len();
    let ends = table.terminates() && table.degree_bound().is_none();
    let mut text = String::from(if ends { "\\[\n0 \\to " } else { "\\[\n\\cdots \\to " });
    for n in (0..count).rev() {
        if n < 3 || n + 1 == count || count <= 6 {
            text += &format!("L^{{{n}}} \\xrightarrow{{e^{{{n}}}}} ");
        } else if n == 3 {
            text += "\\cdots \\to ";
        }
    }
    text + "M \\to 0\n\\]\n"
}

/// The summands in the order of the generators, with equal neighbours as a power.
fn projective(tex: &Tex, step: usize, term: &Projective) -> String {
    let degree = |i: usize| term.degrees().map_or(0, |degrees| degrees[i]);
    let generators: Vec<_> = (0..term.rank()).map(|i| (term.vertices()[i], degree(i))).collect();
    let summands = generators.chunk_by(|a, b| a == b).map(|run| {
        let (vertex, degree) = run[0];
        let shift = if degree == 0 { String::new() } else { format!("(-{degree})") };
        let power = if run.len() == 1 { String::new() } else { format!("^{{{}}}", run.len()) };
        format!("{}\\Lambda{shift}{power}", tex.vertex(vertex))
    });
    format!("\n\\noindent $L^{{{step}}} = {}$\n", summands.collect::<Vec<_>>().join("\n  \\oplus "))
}

/// The map from one term, by the nonzero entries of the image of each generator.
struct Map {
    step: usize,
    rows: usize,
    images: Vec<Vec<Entry>>,
}

struct Entry {
    row: usize,
    tex: String,
    /// As a file spells it, which tells its width.
    plain: String,
}

impl Map {
    /// Nothing for an augmentation that is the identity.
    fn latex(&self, tex: &Tex, term: &Projective) -> String {
        let is_unit = |(j, image): (usize, &Vec<Entry>)| matches!(&image[..], [x] if x.row == j && x.tex == tex.vertex(term.vertices()[j]));
        let is_square = self.images.len() == self.rows;
        if self.step == 0 && is_square && self.images.iter().enumerate().all(is_unit) {
            return String::new();
        }
        self.array().unwrap_or_else(|| self.list())
    }

    /// The matrix, if it fits on a page. An `array`, since `pmatrix` stops at ten columns.
    fn array(&self) -> Option<String> {
        let mut width = 0;
        let mut lines = (self.rows <= PAGE_HEIGHT).then(|| vec![Vec::new(); self.rows])?;
        for image in &self.images {
            let widths = image.iter().map(|x| x.plain.replace(['*', '^'], "").chars().count());
            width += 2 + widths.max().unwrap_or(1);
            if width > LINE_WIDTH {
                return None;
            }
            for (row, line) in lines.iter_mut().enumerate() {
                line.push(image.iter().find(|x| x.row == row).map_or("0", |x| &x.tex));
            }
        }
        let lines: Vec<_> = lines.iter().map(|line| line.join(" & ")).collect();
        Some(format!(
            "\\[\ne^{{{}}} = \\left(\\begin{{array}}{{{}}}\n{}\n\\end{{array}}\\right)\n\\]\n",
            self.step,
            "c".repeat(self.images.len()),
            lines.join(" \\\\\n"),
        ))
    }

    /// The image of each generator, inline so that TeX can break the lines and the pages.
    fn list(&self) -> String {
        let n = self.step;
        let target = n.checked_sub(1).map_or("m".to_owned(), |n| format!("f^{{{n}}}"));
        let mut text = String::from("\\begin{flushleft}\n");
        for (j, image) in self.images.iter().enumerate() {
            let term = |x: &Entry| format!("{target}_{{{}}} ({})", x.row + 1, x.tex);
            let terms: Vec<_> = image.iter().map(term).collect();
            let image = if terms.is_empty() { "0".to_owned() } else { terms.join("\n  + ") };
            text += &format!("$e^{{{n}}}(f^{{{n}}}_{{{}}}) = {image}$\\par\n", j + 1);
        }
        text + "\\end{flushleft}\n"
    }
}

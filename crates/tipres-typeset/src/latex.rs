//! A resolution in LaTeX: a fragment for a document that loads `amsmath`.

use tipres_field::Field;
use tipres_module::Projective;
use tipres_resolution::Resolution;

use crate::notation::{Combination, Notation};
use crate::tex::Tex;
use crate::{BettiTable, Convention};

/// About how many characters of mathematics fit across a page.
pub(crate) const LINE_WIDTH: usize = 64;

/// About how many rows of a matrix fit down a page.
const PAGE_HEIGHT: usize = 36;

/// The complex in LaTeX, with each term and each matrix, followed by what it does not prove.
///
/// Column j of a matrix is the image of generator j. A matrix too large for a page
/// is given as the list of those images.
pub fn latex_resolution<F: Field>(resolution: &Resolution<F>) -> String {
    latex_resolution_in(resolution, Convention::Right)
}

/// As [`latex_resolution`]. For left modules, row j of a matrix is the image of generator j.
pub fn latex_resolution_in<F: Field>(resolution: &Resolution<F>, convention: Convention) -> String {
    let (ring, table) = (resolution.ring(), BettiTable::new(resolution));
    let tex = Tex::new(ring.quiver());
    let mut text = complex(&table);
    let mut rows = resolution.module().generators().rank();
    for (step, term) in resolution.terms().enumerate() {
        let mut map = Map { convention, step, rows, images: Vec::new() };
        for column in resolution.map(step).into_iter().flat_map(|map| map.columns(ring)) {
            let entry = |(row, x): &(usize, _)| Entry {
                row: *row,
                tex: tex.element(&Combination::new(ring, x).written(convention)),
                plain: ring.format(x),
            };
            map.images.push(column.entries().iter().map(entry).collect());
        }
        text += &(projective(&tex, convention, step, term) + &map.latex(&tex, term));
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
fn projective(tex: &Tex, convention: Convention, step: usize, term: &Projective) -> String {
    let degree = |i: usize| term.degrees().map_or(0, |degrees| degrees[i]);
    let generators: Vec<_> = (0..term.rank()).map(|i| (term.vertices()[i], degree(i))).collect();
    let summands = generators.chunk_by(|a, b| a == b).map(|run| {
        let (vertex, degree) = run[0];
        let shift = if degree == 0 { String::new() } else { format!("(-{degree})") };
        let power = if run.len() == 1 { String::new() } else { format!("^{{{}}}", run.len()) };
        match convention {
            Convention::Right => format!("{}\\Lambda{shift}{power}", tex.vertex(vertex)),
            Convention::Left => format!("\\Lambda {}{shift}{power}", tex.vertex(vertex)),
        }
    });
    format!("\n\\noindent $L^{{{step}}} = {}$\n", summands.collect::<Vec<_>>().join("\n  \\oplus "))
}

/// The map from one term, by the nonzero entries of the image of each generator.
struct Map {
    convention: Convention,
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
        let (height, count) = self.convention.arrange(self.rows, self.images.len());
        if height > PAGE_HEIGHT || count > LINE_WIDTH {
            return None;
        }
        let (mut lines, mut widths) = (vec![vec!["0"; count]; height], vec![1; count]);
        for (j, image) in self.images.iter().enumerate() {
            for x in image {
                let (row, column) = self.convention.arrange(x.row, j);
                lines[row][column] = &x.tex;
                widths[column] =
                    widths[column].max(x.plain.replace(['*', '^'], "").chars().count());
            }
        }
        if widths.iter().map(|width| width + 2).sum::<usize>() > LINE_WIDTH {
            return None;
        }
        let lines: Vec<_> = lines.iter().map(|line| line.join(" & ")).collect();
        Some(format!(
            "\\[\ne^{{{}}} = \\left(\\begin{{array}}{{{}}}\n{}\n\\end{{array}}\\right)\n\\]\n",
            self.step,
            "c".repeat(count),
            lines.join(" \\\\\n"),
        ))
    }

    /// The image of each generator, inline so that TeX can break the lines and the pages.
    fn list(&self) -> String {
        let n = self.step;
        let target = n.checked_sub(1).map_or("m".to_owned(), |n| format!("f^{{{n}}}"));
        let mut text = String::from("\\begin{flushleft}\n");
        for (j, image) in self.images.iter().enumerate() {
            let term = |x: &Entry| {
                let generator = format!("{target}_{{{}}}", x.row + 1);
                let (left, right) = self.convention.arrange(generator, format!("({})", x.tex));
                format!("{left} {right}")
            };
            let terms: Vec<_> = image.iter().map(term).collect();
            let image = if terms.is_empty() { "0".to_owned() } else { terms.join("\n  + ") };
            text += &format!("$e^{{{n}}}(f^{{{n}}}_{{{}}}) = {image}$\\par\n", j + 1);
        }
        text + "\\end{flushleft}\n"
    }
}

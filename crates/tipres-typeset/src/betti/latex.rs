//! A Betti table in LaTeX: a fragment for a document that loads `amsmath`.

use std::collections::{BTreeMap, BTreeSet};

use tipres_field::Field;
use tipres_path::Degree;
use tipres_resolution::Resolution;

use super::BettiTable;
use crate::latex::LINE_WIDTH;
use crate::notation::Notation;
use crate::tex::Tex;

/// The Betti table of a resolution, as by [`BettiTable::latex`].
pub fn latex_betti_table<F: Field>(resolution: &Resolution<F>) -> String {
    BettiTable::new(resolution).latex()
}

impl BettiTable {
    /// The Betti table in LaTeX, followed by what it does not prove.
    ///
    /// When graded, the entry in column n and row d counts the generators of Lⁿ of degree n + d,
    /// as in Macaulay2; rows of zeros are left out. Otherwise the rows are the vertices.
    /// A wide table is cut into several.
    pub fn latex(&self) -> String {
        let ranks = self.ranks();
        let at_least = if self.degree_bound().is_some() { "\\geq " } else { "" };
        let mut rows = vec![
            (String::new(), (0..ranks.len()).map(|step| step.to_string()).collect()),
            ("\\text{total}".to_owned(), ranks.iter().map(|n| format!("{at_least}{n}")).collect()),
        ];
        let graded = self.graded_betti();
        if graded.is_none() {
            rows.extend(self.vertex_rows());
        }
        let digits = ranks.iter().max().map_or(1, |&rank| rank.max(ranks.len()).to_string().len());
        let per_table = LINE_WIDTH / (digits + 2 + at_least.len() / 2);
        let mut text = String::new();
        for first in (0..ranks.len()).step_by(per_table) {
            let steps = first..ranks.len().min(first + per_table);
            text += &format!("\\[\n\\begin{{array}}{{r|{}}}\n", "r".repeat(steps.len()));
            for (position, (label, cells)) in rows.iter().enumerate() {
                let rule = if position < 2 { " \\hline" } else { "" };
                text += &format!("{label} & {} \\\\{rule}\n", cells[steps.clone()].join(" & "));
            }
            // Each table has only its own rows: a long resolution has about as many rows as steps.
            let own = |betti: &Vec<_>| degree_rows(first, &betti[steps], self.degree_bound());
            for (label, cells) in graded.as_ref().map(own).unwrap_or_default() {
                text += &format!("{label} & {} \\\\\n", cells.join(" & "));
            }
            text += "\\end{array}\n\\]\n";
        }
        text + &self.closing()
    }

    fn vertex_rows(&self) -> Vec<Row> {
        let (quiver, betti) = (&self.quiver, self.betti());
        let tex = Tex::new(quiver);
        let cells = |index: usize| betti.iter().map(|counts| entry(counts[index])).collect();
        quiver.vertices().map(|vertex| (tex.vertex(vertex), cells(vertex.index()))).collect()
    }

    /// The sentences that end a fragment.
    pub(crate) fn closing(&self) -> String {
        let zero = self.steps.is_empty() && self.terminates();
        let sentences = zero.then(|| "Every term is zero.".to_owned()).into_iter();
        let sentences = sentences.chain(self.caveats()).collect::<Vec<_>>().join("\n");
        if sentences.is_empty() { sentences } else { format!("\\par\\noindent\n{sentences}\n") }
    }
}

type Row = (String, Vec<String>);

fn degree_rows(first: usize, betti: &[BTreeMap<Degree, usize>], bound: Option<Degree>) -> Vec<Row> {
    let steps = || (first as i128..).zip(betti);
    let offsets: BTreeSet<_> = steps()
        .flat_map(|(step, counts)| counts.keys().map(move |&degree| i128::from(degree) - step))
        .collect();
    let row = |offset: i128| {
        let cell = |(step, counts): (i128, &BTreeMap<Degree, usize>)| {
            let degree = Degree::try_from(step + offset).ok();
            match degree.and_then(|degree| counts.get(&degree)) {
                _ if bound.is_some() && degree > bound => "?".to_owned(),
                count => entry(count.copied().unwrap_or(0)),
            }
        };
        (offset.to_string(), steps().map(cell).collect())
    };
    offsets.into_iter().map(row).collect()
}

fn entry(count: usize) -> String {
    if count == 0 { "\\cdot".to_owned() } else { count.to_string() }
}

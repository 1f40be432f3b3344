//! Elements of a path algebra in the notation of another language.

use tipres_field::Field;
use tipres_path::{Arrow, Element, Path, PathAlgebra, Vertex};

use crate::Convention;

/// An element whose coefficients are already text, so that what writes it need not know the field.
#[derive(Clone, Debug)]
pub struct Combination(Vec<Term>);

#[derive(Clone, Debug)]
struct Term {
    path: Path,
    negative: bool,
    /// The coefficient without its sign, unless that is 1.
    scalar: Option<String>,
}

impl Combination {
    /// The terms of `x`, from the tip down.
    pub fn new<F: Field>(ring: &PathAlgebra<F>, x: &Element<F>) -> Self {
        let mut terms = Vec::new();
        for (path, coefficient) in x.terms() {
            // The ring's own layout of one term with no path: "", "-", "2*" or "-2/3*".
            let factor = ring.format_sum([(" ".to_owned(), coefficient)]);
            let scalar = factor.trim_start_matches('-').strip_suffix("* ").map(str::to_owned);
            terms.push(Term { path: path.clone(), negative: factor.starts_with('-'), scalar });
        }
        Self(terms)
    }

    /// With its paths as the convention writes them.
    #[must_use]
    pub fn written(mut self, convention: Convention) -> Self {
        self.0.iter_mut().for_each(|term| term.path = convention.written(&term.path));
        self
    }

    /// The paths, from the tip down.
    pub fn paths(&self) -> impl ExactSizeIterator<Item = &Path> {
        self.0.iter().map(|term| &term.path)
    }
}

/// How a language spells the parts of a linear combination of paths.
pub trait Notation {
    /// The idempotent of a vertex.
    fn vertex(&self, vertex: Vertex) -> String;

    /// `arrow` to a positive power.
    fn power(&self, arrow: Arrow, exponent: usize) -> String;

    /// A coefficient as the field formats it, without a sign and with brackets round a sum.
    fn scalar(&self, text: &str) -> String;

    /// What stands between two factors.
    fn times(&self) -> &str;

    /// A path, with runs of one arrow as powers.
    fn path(&self, path: &Path) -> String {
        if path.is_vertex() {
            return self.vertex(path.source());
        }
        let runs = path.arrows().chunk_by(|a, b| a == b);
        runs.map(|run| self.power(run[0], run.len())).collect::<Vec<_>>().join(self.times())
    }

    /// A linear combination of paths.
    fn element(&self, x: &Combination) -> String {
        let mut text = String::new();
        for Term { path, negative, scalar } in &x.0 {
            text += match (text.is_empty(), negative) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            if let Some(scalar) = scalar {
                text += &self.scalar(scalar);
                text += self.times();
            }
            text += &self.path(path);
        }
        if text.is_empty() { "0".to_owned() } else { text }
    }
}

/// The English name of a Greek letter, capitalised for a capital.
pub fn greek_name(letter: char) -> Option<String> {
    const NAMES: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
                         omicron pi rho varsigma sigma tau upsilon phi chi psi omega";
    let position = |first: char| (first..).zip(NAMES.split(' ')).find(|&(c, _)| c == letter);
    let capital = |(_, name): (char, &str)| name[..1].to_uppercase() + &name[1..];
    let small = position('α').map(|(_, name)| name.to_owned());
    small.or_else(|| position('Α').map(capital)).filter(|_| letter.is_alphabetic())
}

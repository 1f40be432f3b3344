//! The multiples f·s and f′·s of a basis, found by their tips.
//!
//! At most one tip divides a monomial. If it divides the monomial without its last arrow, the
//! multiple is that one's times the arrow, so each costs one pass through the table of words.

use std::ops::Range;

use hashbrown::HashMap;
use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_groebner::{Step, Word, Words};
use tipres_linalg::to_u32;
use tipres_path::{Arrow, PathError};

use super::Division;
use crate::right_basis::Monomial;
use crate::{Matrix, MatrixBuilder, ModuleError, PathIndex, RightBasis};

/// The number of a monomial, given out in order of first use.
pub(super) type Id = u32;

/// A row of the matrix that a division eliminates in: its columns are monomials, by number.
pub(super) type Terms<F> = Vec<(Id, <F as Field>::Element)>;

/// The monic multiple of an element of the basis that has a given tip.
#[derive(Clone)]
pub(super) struct Multiple {
    /// (j, s) for fⱼ·s; `None` for a multiple of a primed element.
    pub(super) quotient: Option<Monomial>,
    /// Where its other terms are.
    tail: Range<usize>,
}

pub(super) struct Multiples<'a, F: Field> {
    basis: &'a RightBasis<F>,
    field: &'a F,
    words: &'a Words<F>,
    control: &'a Control,
    ids: HashMap<Monomial, Id>,
    monomials: Vec<Monomial>,
    /// For each monomial once it was asked for, its multiple if it has one.
    found: Vec<Option<Option<Multiple>>>,
    /// All tails, and then the row under construction.
    terms: Terms<F>,
    /// Where in `terms` each monomial was last put.
    places: Vec<usize>,
    prefixes: Vec<(Id, Arrow)>,
}

impl<'a, F: Field> Multiples<'a, F> {
    pub(super) fn new(basis: &'a RightBasis<F>, control: &'a Control) -> Self {
        Self {
            basis,
            field: basis.ideal().ring().field(),
            words: basis.setting.words(),
            control,
            ids: HashMap::new(),
            monomials: Vec::new(),
            found: Vec::new(),
            terms: Vec::new(),
            places: Vec::new(),
            prefixes: Vec::new(),
        }
    }

    /// The columns of a matrix from outside, in the words of the basis.
    pub(super) fn load(&mut self, elements: &Matrix<F>) -> Result<Vec<Terms<F>>, ModuleError> {
        let ring = self.basis.ideal().ring();
        let table = self.basis.setting.free.as_ref().unwrap_or(self.basis.ideal());
        let mut forms = Vec::with_capacity(elements.paths().len());
        for path in elements.paths() {
            forms.push(match self.words.word(path) {
                Some(word) => vec![(word, self.field.one())],
                None => {
                    let form = table.try_normal_form(&ring.monomial(path.clone()), self.control)?;
                    self.words.combination(&form)
                }
            });
        }
        let mut rows = Vec::with_capacity(elements.column_count());
        for column in 0..elements.column_count() {
            self.control.check()?;
            let start = self.terms.len();
            for (coordinate, path, c) in elements.terms(column) {
                let source = elements.paths().get(path.index()).ok_or(PathError::Foreign)?.source();
                if self.basis.ambient().vertices().get(coordinate) != Some(&source) {
                    return Err(ModuleError::Misplaced { coordinate });
                }
                for (word, a) in &forms[path.index()] {
                    self.add(start, (coordinate, *word), c, a)?;
                }
            }
            self.close(start);
            rows.push(self.terms.split_off(start));
        }
        Ok(rows)
    }

    /// The number of monomials met so far.
    pub(super) fn count(&self) -> usize {
        self.monomials.len()
    }

    pub(super) fn monomial(&self, id: Id) -> Monomial {
        self.monomials[id as usize]
    }

    /// The terms of a multiple after its tip.
    pub(super) fn tail(&self, multiple: &Multiple) -> &[(Id, F::Element)] {
        &self.terms[multiple.tail.clone()]
    }

    /// The multiple whose tip is this monomial, if a tip of the basis divides it.
    pub(super) fn with_tip(&mut self, mut id: Id) -> Result<Option<Multiple>, Stopped> {
        let mut multiple = loop {
            if let Some(known) = &self.found[id as usize] {
                break known.clone();
            }
            let (coordinate, word) = self.monomial(id);
            if let Some(j) = self.basis.with_tip((coordinate, word)) {
                self.found[id as usize] = Some(Some(self.element(j, word)?));
            } else if let Some((parent, arrow)) = self.words.parent(word) {
                self.prefixes.push((id, arrow));
                id = self.id((coordinate, parent))?;
            } else {
                self.found[id as usize] = Some(None);
            }
        };
        while let Some((longer, arrow)) = self.prefixes.pop() {
            multiple = match multiple {
                Some(shorter) => Some(self.times(&shorter, arrow)?),
                None if self.basis.is_verbatim() => self.primed(id, arrow, longer)?,
                None => None,
            };
            self.found[longer as usize] = Some(multiple.clone());
            id = longer;
        }
        Ok(multiple)
    }

    /// fⱼ itself.
    fn element(&mut self, j: usize, tip: Word) -> Result<Multiple, Stopped> {
        let start = self.terms.len();
        for (monomial, c) in self.basis.terms(j).skip(1) {
            let id = self.id(monomial)?;
            self.terms.push((id, c.clone()));
        }
        let quotient = self.words.vertex(self.words.target(tip)).map(|vertex| (j, vertex));
        Ok(Multiple { quotient, tail: self.close(start) })
    }

    /// The primed element ε·z·g with tip `id` = `prefix`·`arrow`, if a tip of G ends there.
    fn primed(&mut self, prefix: Id, arrow: Arrow, id: Id) -> Result<Option<Multiple>, Stopped> {
        let (ideal, words) = (self.basis.ideal(), self.words);
        let automaton = ideal.automaton();
        let state = automaton.state_of(words.path(self.monomial(prefix).1));
        let Some(Step::Tip(relation)) = state.map(|state| automaton.step(state, arrow)) else {
            return Ok(None);
        };
        let (coordinate, word) = self.monomial(id);
        let z = words.path(word).strip_suffix(&automaton.tips()[relation]);
        let start = self.terms.len();
        for (path, c) in &ideal.elements()[relation].terms()[1..] {
            let word = z.as_ref().and_then(|z| words.word(&z.concat(path)?));
            let id = self.id((coordinate, word.expect("in R every path is a word")))?;
            self.terms.push((id, c.clone()));
        }
        Ok(Some(Multiple { quotient: None, tail: self.close(start) }))
    }

    /// A multiple times an arrow that leaves its tip a word, and so its quotient too.
    fn times(&mut self, multiple: &Multiple, arrow: Arrow) -> Result<Multiple, Stopped> {
        self.control.check()?;
        let (start, words) = (self.terms.len(), self.words);
        for place in multiple.tail.clone() {
            let (id, c) = self.terms[place].clone();
            let (coordinate, word) = self.monomial(id);
            for (product, a) in words.try_times(word, arrow, self.control)? {
                self.add(start, (coordinate, *product), &c, a)?;
            }
        }
        let quotient = multiple.quotient.map(|(j, s)| (j, words.times(s, arrow)[0].0));
        Ok(Multiple { quotient, tail: self.close(start) })
    }

    /// Adds a·b times a monomial to the row that begins at `start`.
    #[inline]
    fn add(
        &mut self,
        start: usize,
        monomial: Monomial,
        a: &F::Element,
        b: &F::Element,
    ) -> Result<(), Stopped> {
        let id = self.id(monomial)?;
        let place = self.places[id as usize];
        match self.terms.get_mut(place).filter(|term| place >= start && term.0 == id) {
            Some((_, sum)) => self.field.add_product(sum, a, b),
            None => {
                self.places[id as usize] = self.terms.len();
                self.terms.push((id, self.field.mul(a, b)));
            }
        }
        Ok(())
    }

    /// Drops the zeros of the row that begins at `start`.
    fn close(&mut self, start: usize) -> Range<usize> {
        self.terms.extract_if(start.., |(_, c)| self.field.is_zero(c)).for_each(drop);
        start..self.terms.len()
    }

    #[inline]
    fn id(&mut self, monomial: Monomial) -> Result<Id, Stopped> {
        if let Some(&id) = self.ids.get(&monomial) {
            return Ok(id);
        }
        // A matrix has two columns for each monomial.
        let id = to_u32(2 * self.monomials.len() + 2)? / 2 - 1;
        self.ids.insert(monomial, id);
        self.monomials.push(monomial);
        self.found.push(None);
        self.places.push(0);
        Ok(id)
    }
}

/// Builds a matrix from monomials, looking at each path once.
pub(super) struct Columns<'a, F: Field> {
    words: &'a Words<F>,
    paths: HashMap<Word, PathIndex>,
    builder: MatrixBuilder<F>,
}

impl<F: Field> Columns<'_, F> {
    #[inline]
    pub(super) fn push(&mut self, (row, word): Monomial, c: F::Element) {
        let intern = || self.builder.intern(self.words.path(word));
        let path = *self.paths.entry(word).or_insert_with(intern);
        self.builder.push(row, path, c);
    }
}

/// Builds a [`Division`] an element at a time.
pub(super) struct DivisionBuilder<'a, F: Field> {
    pub(super) quotients: Columns<'a, F>,
    pub(super) remainders: Columns<'a, F>,
}

impl<'a, F: Field> DivisionBuilder<'a, F> {
    pub(super) fn new(basis: &'a RightBasis<F>) -> Self {
        let words = basis.setting.words();
        let columns = || Columns { words, paths: HashMap::new(), builder: MatrixBuilder::new() };
        Self { quotients: columns(), remainders: columns() }
    }

    pub(super) fn end_element(&mut self) {
        self.quotients.builder.end_column();
        self.remainders.builder.end_column();
    }

    pub(super) fn finish(self) -> Division<F> {
        Division {
            quotients: self.quotients.builder.finish(),
            remainders: self.remainders.builder.finish(),
        }
    }
}

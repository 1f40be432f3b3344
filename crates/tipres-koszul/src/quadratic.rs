//! Quadratic relations in reduced echelon form: the part of degree 2 of a Gröbner basis.
//!
//! The linear resolution does not depend on the order, so it is always built under one that
//! compares from the left. The arrows are numbered so that a smaller key is a larger path.

use std::ops::Range;

use hashbrown::HashMap;
use tipres_compact::Sort;
use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_linalg::to_u32;
use tipres_module::free::Term;
use tipres_module::{Matrix, MatrixBuilder};
use tipres_path::{Arrow, Element, Path, PathAlgebra, Vertex};

use crate::KoszulError;
use crate::rows::{Form, tip_reduce};

/// An arrow, numbered by source and then from the largest down.
pub(crate) type Letter = u32;

/// The quiver and the span of the relations.
#[derive(Clone, Debug)]
pub(crate) struct Quadratic<F: Field> {
    pub(crate) ring: PathAlgebra<F>,
    arrows: Vec<Arrow>,
    letters: Vec<Letter>,
    /// The first letter from each vertex, and then the number of letters.
    first_letters: Vec<Letter>,
    /// The relations by increasing tip. With the arrows as f¹, they are the f² of the top.
    pub(crate) relations: Vec<Form<F>>,
    /// The first relation whose tip starts with each letter, and then the number of relations.
    first_relations: Vec<usize>,
}

impl<F: Field> Quadratic<F> {
    pub(crate) fn new(
        ring: &PathAlgebra<F>,
        relations: &[Element<F>],
        control: &Control,
    ) -> Result<Self, KoszulError> {
        let mut this = Self::free(ring);
        let mut rows = Vec::new();
        for (index, relation) in relations.iter().enumerate() {
            control.check()?;
            let relation = ring.adopt(relation)?;
            for part in relation.uniform_parts() {
                let term = |(path, c): (Path, _)| match *path.arrows() {
                    [a, b] => Ok(Term::new((this.letter(a), this.letter(b)), c)),
                    _ => Err(KoszulError::NotQuadratic { index, relation: ring.format(&relation) }),
                };
                rows.push(part.into_terms().into_iter().map(term).collect::<Result<_, _>>()?);
            }
        }
        this.relations = tip_reduce(ring.field(), &rows, &Ord::cmp, control)?;
        let first = |a| this.relations.partition_point(|g| g[0].generator < a);
        this.first_relations = (0..=to_u32(this.arrows.len())?).map(first).collect();
        Ok(this)
    }

    fn free(ring: &PathAlgebra<F>) -> Self {
        let quiver = ring.quiver();
        let mut arrows: Vec<_> = quiver.arrows().collect();
        arrows.sort_compact_by(|&a, &b| {
            let by_source = quiver.source(a).cmp(&quiver.source(b));
            by_source.then_with(|| ring.order().compare(quiver, &[b], &[a]))
        });
        let mut letters = vec![0; arrows.len()];
        let mut first_letters = vec![0; quiver.vertex_count() + 1];
        for (letter, &arrow) in (0..).zip(&arrows) {
            letters[arrow.index()] = letter;
            first_letters[quiver.source(arrow).index() + 1] += 1;
        }
        (1..first_letters.len()).for_each(|v| first_letters[v] += first_letters[v - 1]);
        let (relations, first_relations) = (Vec::new(), Vec::new());
        Self { ring: ring.clone(), arrows, letters, first_letters, relations, first_relations }
    }

    pub(crate) fn letter(&self, arrow: Arrow) -> Letter {
        self.letters[arrow.index()]
    }

    pub(crate) fn arrow(&self, letter: Letter) -> Arrow {
        self.arrows[letter as usize]
    }

    pub(crate) fn target(&self, letter: Letter) -> Vertex {
        self.ring.quiver().target(self.arrow(letter))
    }

    pub(crate) fn letters_from(&self, vertex: Vertex) -> Range<Letter> {
        self.first_letters[vertex.index()]..self.first_letters[vertex.index() + 1]
    }

    /// The relations whose tips start with these letters.
    #[inline]
    pub(crate) fn relations_from(&self, letters: Range<Letter>) -> &[Form<F>] {
        let first = |letter: Letter| self.first_relations[letter as usize];
        &self.relations[first(letters.start)..first(letters.end)]
    }

    /// The relation with tip a·b.
    #[inline]
    pub(crate) fn relation(&self, a: Letter, b: Letter) -> Option<&Form<F>> {
        let candidates = self.relations_from(a..a + 1);
        Some(&candidates[candidates.binary_search_by_key(&b, |g| g[0].word).ok()?])
    }

    /// Whether the ideal is homogeneous for the weights, as it is for the length.
    pub(crate) fn is_homogeneous(&self) -> bool {
        let degree = |(a, b)| self.ring.quiver().degree(&[self.arrow(a), self.arrow(b)]);
        self.relations
            .iter()
            .all(|g| g.iter().all(|t| degree(t.monomial()) == degree(g[0].monomial())))
    }

    /// The matrix with these forms as its columns.
    pub(crate) fn matrix(
        &self,
        forms: &[Form<F>],
        control: &Control,
    ) -> Result<Matrix<F>, Stopped> {
        let terms: usize = forms.iter().map(Vec::len).sum();
        control.reserve(terms * size_of::<(u64, F::Element)>())?;
        let mut builder = MatrixBuilder::new();
        let mut paths = HashMap::new();
        for form in forms {
            control.check()?;
            for Term { generator: row, word: letter, coefficient: c } in form {
                let path = || Path::arrow(self.ring.quiver(), self.arrow(*letter));
                let path = *paths.entry(*letter).or_insert_with(|| builder.intern(&path()));
                builder.push(*row as usize, path, c.clone());
            }
            builder.end_column();
        }
        Ok(builder.finish())
    }

    /// The columns of a matrix as forms, if each of its paths is an arrow.
    pub(crate) fn forms(&self, matrix: &Matrix<F>) -> Option<Vec<Form<F>>> {
        let form = |column| {
            let terms = matrix.terms(column).map(|(row, path, c)| {
                let [arrow] = *matrix.paths()[path.index()].arrows() else { return None };
                Some(Term::new((to_u32(row).ok()?, self.letter(arrow)), c.clone()))
            });
            let mut form = terms.collect::<Option<Form<F>>>()?;
            form.sort_compact_by_key(Term::monomial);
            Some(form)
        };
        (0..matrix.column_count()).map(form).collect()
    }
}

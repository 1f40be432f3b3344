//! Multiplication by the generators, on one side.
//!
//! Each basis vector is a word in the generators, and the words form a tree. So the products of x
//! with all of them cost one multiplication by a generator each.

use tipres_field::Field;
use tipres_linalg::{RowSum, SparseMatrix};

use crate::error::Result;
use crate::linear::{Coordinates, Linear, Row};

/// The matrix by which a generator acts.
#[derive(Clone, Debug)]
pub(crate) enum Generator<F: Field> {
    /// As in a group algebra; it needs no arithmetic.
    Permutation(Vec<u32>),
    /// The basis vectors that it does not kill, in increasing order, and their images.
    Rows(Vec<u32>, SparseMatrix<F>),
}

impl<F: Field> Generator<F> {
    /// From the images of basis vectors, in increasing order. Those left out are killed.
    pub(crate) fn new(k: Linear<'_, F>, size: usize, mut rows: Vec<(u32, Coordinates<F>)>) -> Self {
        rows.retain(|(_, image)| !image.is_empty());
        let mut hit = vec![false; if rows.len() == size { size } else { 0 }];
        let mut is_new = |column: u32| !std::mem::replace(&mut hit[column as usize], true);
        let permutes = rows.len() == size
            && rows.iter().all(|(_, x)| x.len() == 1 && k.field.is_one(&x[0].1) && is_new(x[0].0));
        if permutes {
            return Self::Permutation(rows.iter().map(|(_, image)| image[0].0).collect());
        }
        let (sources, images): (_, Vec<_>) = rows.into_iter().unzip();
        Self::Rows(sources, SparseMatrix::from_rows(size, images))
    }

    /// The image of `x`, in no particular order.
    pub(crate) fn apply(&self, x: &Row<F>, sum: &mut RowSum<'_, F>) -> Coordinates<F> {
        match self {
            Self::Permutation(to) => x.iter().map(|(i, c)| (to[*i as usize], c.clone())).collect(),
            Self::Rows(sources, images) => {
                for (i, c) in x {
                    if let Ok(row) = sources.binary_search(i) {
                        sum.add_multiple(c, images.row(row));
                    }
                }
                sum.drain().collect::<Vec<_>>()
            }
        }
    }

    /// Calls `visit` with the row, the column and the value of each nonzero entry.
    pub(crate) fn for_each_entry(&self, field: &F, visit: &mut dyn FnMut(u32, u32, &F::Element)) {
        match self {
            Self::Permutation(to) => (0..).zip(to).for_each(|(i, &j)| visit(i, j, &field.one())),
            Self::Rows(sources, images) => {
                for (&i, image) in sources.iter().zip(images.rows()) {
                    image.iter().for_each(|(j, c)| visit(i, *j, c));
                }
            }
        }
    }

    /// The action on functionals.
    pub(crate) fn transposed(&self, k: Linear<'_, F>, size: usize) -> Self {
        let mut rows: Vec<_> = (0..size as u32).map(|j| (j, Vec::new())).collect();
        self.for_each_entry(k.field, &mut |i, j, c| rows[j as usize].1.push((i, c.clone())));
        Self::new(k, size, rows)
    }

    fn embedded<K: Field>(&self, embed: &dyn Fn(&F::Element) -> K::Element) -> Generator<K> {
        match self {
            Self::Permutation(to) => Generator::Permutation(to.clone()),
            Self::Rows(rows, images) => Generator::Rows(rows.clone(), images.map(embed)),
        }
    }
}

/// A basis vector as a shorter word, or the identity for `None`, and then one generator.
pub(crate) type Factorisation = (Option<u32>, u32);

/// The basis vectors as words in the generators.
#[derive(Clone, Debug)]
pub(crate) struct Tree {
    words: Vec<Factorisation>,
    lengths: Vec<u32>,
    /// The words in depth-first order, and the place of each word in that order.
    preorder: Vec<u32>,
    places: Vec<u32>,
}

impl Tree {
    pub(crate) fn new(words: Vec<Factorisation>) -> Self {
        let (mut children, mut stack) = (vec![Vec::new(); words.len()], Vec::new());
        for (word, (parent, _)) in (0..).zip(&words) {
            parent.map_or(&mut stack, |parent| &mut children[parent as usize]).push(word);
        }
        let (mut lengths, mut places) = (vec![0; words.len()], vec![0; words.len()]);
        let mut preorder = Vec::new();
        while let Some(word) = stack.pop() {
            let index = word as usize;
            lengths[index] = words[index].0.map_or(0, |parent| lengths[parent as usize] + 1);
            places[index] = preorder.len() as u32;
            preorder.push(word);
            stack.extend(&children[index]);
        }
        Self { words, lengths, preorder, places }
    }

    /// The number of generators in a word after the first.
    pub(crate) fn length(&self, word: u32) -> usize {
        self.lengths[word as usize] as usize
    }

    /// Visits each of these words once, with the result of acting on `start` by it.
    /// Only the values on one branch are held at a time.
    pub(crate) fn walk<T>(
        &self,
        words: &[u32],
        start: &T,
        step: &mut dyn FnMut(&T, usize) -> Result<T>,
        visit: &mut dyn FnMut(u32, &T),
    ) -> Result<()> {
        let (mut branch, mut missing) = (Vec::<(u32, T)>::new(), Vec::new());
        for word in self.in_preorder(words) {
            let known = |word: &u32| branch.get(self.length(*word)).is_some_and(|x| x.0 == *word);
            let ancestors = std::iter::successors(Some(word), |&word| self.words[word as usize].0);
            missing.extend(ancestors.take_while(|word| !known(word)));
            branch.truncate(self.length(word) + 1 - missing.len());
            while let Some(next) = missing.pop() {
                let before = branch.last().map_or(start, |last| &last.1);
                branch.push((next, step(before, self.words[next as usize].1 as usize)?));
            }
            visit(word, &branch[self.length(word)].1);
        }
        Ok(())
    }

    fn in_preorder(&self, words: &[u32]) -> Vec<u32> {
        let mut places: Vec<_> = words.iter().map(|&word| self.places[word as usize]).collect();
        places.sort_unstable();
        places.dedup();
        places.into_iter().map(|place| self.preorder[place as usize]).collect()
    }
}

/// A linear map, after the dimension of its target.
type LinearMap<'a, F> = (usize, &'a dyn Fn(&Row<F>) -> Coordinates<F>);

/// The algebra acting on itself from one side.
#[derive(Clone, Debug)]
pub(crate) struct Action<F: Field> {
    pub(crate) tree: Tree,
    pub(crate) generators: Vec<Generator<F>>,
}

impl<F: Field> Action<F> {
    fn dimension(&self) -> usize {
        self.tree.words.len()
    }

    /// Visits each of these words with its action on `x`, whose terms come in any order.
    pub(crate) fn multiples(
        &self,
        k: Linear<'_, F>,
        x: &Row<F>,
        words: &[u32],
        visit: &mut dyn FnMut(u32, &Coordinates<F>),
    ) -> Result<()> {
        let mut sum = RowSum::new(k.field);
        let mut step = |x: &Coordinates<F>, generator: usize| {
            k.control.check()?;
            Ok(self.generators[generator].apply(x, &mut sum))
        };
        self.tree.walk(words, &x.to_vec(), &mut step, visit)
    }

    /// The action of each of these distinct words on `x`, as rows in their order,
    /// after `project` has mapped them to a space with this many columns.
    pub(crate) fn rows(
        &self,
        k: Linear<'_, F>,
        x: &Row<F>,
        words: &[u32],
        (columns, project): LinearMap<'_, F>,
    ) -> Result<SparseMatrix<F>> {
        let mut rows = vec![Vec::new(); self.dimension()];
        let (mut sum, one) = (RowSum::new(k.field), k.field.one());
        self.multiples(k, x, words, &mut |word, image| {
            let mut row = project(image);
            if !row.is_sorted_by_key(|term| term.0) {
                sum.add_multiple(&one, &row);
                row = sum.drain().collect::<Vec<_>>();
            }
            rows[word as usize] = row;
        })?;
        k.control.reserve(rows.iter().map(|row| size_of_val(&row[..])).sum())?;
        Ok(SparseMatrix::from_rows(columns, words.iter().map(|&word| &rows[word as usize])))
    }

    /// The functional that takes each word to the value of `functional` on its action on `x`.
    pub(crate) fn pull_back(
        &self,
        k: Linear<'_, F>,
        functional: &Row<F>,
        x: &Row<F>,
    ) -> Result<Coordinates<F>> {
        let mut dense = vec![k.field.zero(); self.dimension()];
        let mut values = dense.clone();
        functional.iter().for_each(|(i, c)| dense[*i as usize] = c.clone());
        self.multiples(k, x, &self.tree.preorder, &mut |word, image| {
            let value = &mut values[word as usize];
            image.iter().for_each(|(i, c)| k.field.add_product(value, c, &dense[*i as usize]));
        })?;
        Ok((0..).zip(values).filter(|(_, c)| !k.field.is_zero(c)).collect())
    }

    pub(crate) fn transposed(&self, k: Linear<'_, F>) -> Vec<Generator<F>> {
        self.generators.iter().map(|g| g.transposed(k, self.dimension())).collect()
    }

    pub(crate) fn embedded<K: Field>(
        &self,
        embed: &dyn Fn(&F::Element) -> K::Element,
    ) -> Action<K> {
        let generators = self.generators.iter().map(|g| g.embedded(embed)).collect();
        Action { tree: self.tree.clone(), generators }
    }
}

/// The nonzero images of the rows under each generator.
pub(crate) fn images<F: Field>(
    field: &F,
    generators: &[Generator<F>],
    rows: &SparseMatrix<F>,
) -> SparseMatrix<F> {
    let mut sum = RowSum::new(field);
    let mut images = SparseMatrix::new(rows.column_count());
    for generator in generators {
        let all = rows.rows().map(|row| generator.apply(row, &mut sum));
        all.filter(|image| !image.is_empty()).for_each(|image| images.push_row(image));
    }
    images
}

//! Products of elements with paths, and the passage from and to a [`Matrix`].

use hashbrown::HashMap;
use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_linalg::to_u32;
use tipres_path::{Arrow, Path};

use super::{FreeElement, Scalar, Term, TermOf, WordTable, collect_terms};
use crate::{Matrix, MatrixBuilder};

/// Like terms are sought among this many at one generator. Any further ones are sorted.
const SEARCHED_TERMS: usize = 16;

/// Multiplies elements by paths. A product that follows another of the same element reuses their common prefix.
#[derive(Debug)]
pub struct Multiplier<'r, T: WordTable> {
    table: &'r T,
    control: &'r Control,
    last: Option<(&'r [TermOf<T>], &'r [Arrow])>,
    /// The last element times each nonempty prefix of the last path.
    products: Vec<FreeElement<T>>,
}

impl<'r, T: WordTable> Multiplier<'r, T> {
    /// No product is known yet.
    pub fn new(table: &'r T, control: &'r Control) -> Self {
        Self { table, control, last: None, products: Vec::new() }
    }

    /// `x * path`. Like terms merge only where their generators were adjacent in `x`.
    ///
    /// # Errors
    /// If the control value stops the work.
    pub fn times(
        &mut self,
        (x, path): (&'r [TermOf<T>], &'r [Arrow]),
    ) -> Result<&[TermOf<T>], Stopped> {
        let known = match self.last.take() {
            Some((last, prefix)) if std::ptr::eq(last, x) => {
                prefix.iter().zip(path).take_while(|(a, b)| a == b).count()
            }
            _ => 0,
        };
        if self.products.len() < path.len() {
            self.products.resize_with(path.len(), Vec::new);
        }
        for (length, &arrow) in path.iter().enumerate().skip(known) {
            let (shorter, longer) = self.products.split_at_mut(length);
            times_arrow(
                self.table,
                shorter.last().map_or(x, Vec::as_slice),
                arrow,
                &mut longer[0],
                self.control,
            )?;
        }
        self.last = Some((x, path));
        Ok(self.products[..path.len()].last().map_or(x, Vec::as_slice))
    }
}

/// The class in the free module of a sum of terms `(generator, path, coefficient)`.
///
/// # Errors
/// If `control` stops the work.
pub fn evaluate<'t, T: WordTable>(
    table: &T,
    terms: impl Iterator<Item = (usize, &'t Path, &'t Scalar<T>)>,
    control: &Control,
) -> Result<FreeElement<T>, Stopped> {
    control.check()?;
    let (mut sum, mut product, mut next) = (Vec::new(), Vec::new(), Vec::new());
    for (generator, path, coefficient) in terms {
        let Some(word) = table.vertex(path.source()) else { continue };
        product.push(Term {
            generator: to_u32(generator)?,
            word,
            coefficient: coefficient.clone(),
        });
        for &arrow in path.arrows() {
            times_arrow(table, &product, arrow, &mut next, control)?;
            std::mem::swap(&mut product, &mut next);
        }
        sum.append(&mut product);
    }
    collect_terms(table, &mut sum, 0);
    Ok(sum)
}

/// Sets `product` to `x * arrow`. Like terms merge only where their generators were adjacent in `x`.
///
/// # Errors
/// If `control` stops the work.
pub fn times_arrow<T: WordTable>(
    table: &T,
    x: &[TermOf<T>],
    arrow: Arrow,
    product: &mut FreeElement<T>,
    control: &Control,
) -> Result<(), Stopped> {
    let field = table.ring().field();
    product.clear();
    for entry in x.chunk_by(|a, b| a.generator == b.generator) {
        let (start, mut has_zeros) = (product.len(), false);
        for term in entry {
            // The words of one product are distinct, so only those of earlier terms can be alike.
            let earlier = product.len().min(start + SEARCHED_TERMS);
            for (word, c) in table.times(term.word, arrow, control)? {
                if let Some(like) =
                    product[start..earlier].iter_mut().find(|like| like.word == *word)
                {
                    field.add_product(&mut like.coefficient, &term.coefficient, c);
                    has_zeros |= field.is_zero(&like.coefficient);
                } else {
                    let coefficient = field.mul(&term.coefficient, c);
                    product.push(Term { generator: term.generator, word: *word, coefficient });
                }
            }
        }
        if entry.len() > 1 && product.len() > start + SEARCHED_TERMS {
            collect_terms(table, product, start + SEARCHED_TERMS);
        }
        if has_zeros {
            product.extract_if(start.., |term| field.is_zero(&term.coefficient)).for_each(drop);
        }
    }
    Ok(())
}

/// The map that sends generator j to the j-th element.
pub fn to_matrix<T: WordTable>(
    table: &T,
    images: impl IntoIterator<Item: AsRef<[TermOf<T>]>>,
) -> Matrix<T::Field> {
    let mut builder = MatrixBuilder::new();
    let mut paths = HashMap::new();
    for x in images {
        for term in x.as_ref() {
            let path =
                *paths.entry(term.word).or_insert_with(|| builder.intern(table.path(term.word)));
            builder.push(term.generator as usize, path, term.coefficient.clone());
        }
        builder.end_column();
    }
    builder.finish()
}

/// The images of the generators under a map.
///
/// # Errors
/// If `control` stops the work.
pub fn from_matrix<T: WordTable>(
    table: &T,
    map: &Matrix<T::Field>,
    control: &Control,
) -> Result<Vec<FreeElement<T>>, Stopped> {
    let terms =
        |column| map.terms(column).map(|(row, path, c)| (row, &map.paths()[path.index()], c));
    (0..map.column_count()).map(|column| evaluate(table, terms(column), control)).collect()
}

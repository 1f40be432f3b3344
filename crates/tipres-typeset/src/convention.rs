//! The two ways of writing paths and modules.

use tipres_field::Field;
use tipres_module::{Representation, Vector};
use tipres_path::{Arrow, Element, Path, PathAlgebra, Quiver};

/// The side on which an algebra is written to act.
///
/// Left modules, with paths composed as maps are, are the same representations of the quiver as right
/// modules with paths composed from left to right. So all computation is on the right, and the
/// convention only reverses the words and transposes the matrices that are read and written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Convention {
    /// Right modules: `a*b` is first `a`, then `b`, and matrices act on row vectors.
    #[default]
    Right,
    /// Left modules: `a*b` is first `b`, then `a`, and matrices act on column vectors.
    Left,
}

impl Convention {
    /// Two things in the order in which they are written, from the order that they have on the right.
    pub fn arrange<T>(self, first: T, second: T) -> (T, T) {
        if self == Self::Left { (second, first) } else { (first, second) }
    }

    /// The path whose arrows, from the left, are those written. Under `Left` it lies in the opposite quiver.
    pub fn written(self, path: &Path) -> Path {
        if self == Self::Left { path.reversed() } else { path.clone() }
    }

    /// As [`Path::format`].
    pub fn format_path(self, quiver: &Quiver, path: &Path) -> String {
        self.written(path).format(quiver)
    }

    /// As [`PathAlgebra::format`].
    pub fn format<F: Field>(self, ring: &PathAlgebra<F>, x: &Element<F>) -> String {
        ring.format_sum(
            x.terms().iter().map(|(path, c)| (self.format_path(ring.quiver(), path), c)),
        )
    }

    /// An element of a projective module, such as `u*a - w` or `a*u - w`, given the names of the generators.
    pub fn format_vector<F: Field>(
        self,
        ring: &PathAlgebra<F>,
        vector: &Vector<F>,
        generator: &dyn Fn(usize) -> String,
    ) -> String {
        ring.format_sum(vector.terms().map(|(i, path, c)| {
            let (left, right) = self.arrange(generator(i), self.format_path(ring.quiver(), path));
            (if path.is_vertex() { generator(i) } else { format!("{left}*{right}") }, c)
        }))
    }

    /// The rows of the matrix of an arrow.
    ///
    /// # Panics
    /// If the arrow belongs to another quiver.
    pub fn matrix<F: Field>(self, module: &Representation<F>, arrow: Arrow) -> Vec<Vec<String>> {
        let (quiver, field) = (module.ring().quiver(), module.ring().field());
        let (from, to) = (module.basis(quiver.source(arrow)), module.basis(quiver.target(arrow)));
        let (height, width) = self.arrange(from.len(), to.len());
        let mut rows = vec![vec!["0".to_owned(); width]; height];
        for (i, image) in module.rows(arrow) {
            for (j, entry) in image {
                let (row, column) = self.arrange(i - from.start, j - to.start);
                rows[row][column] = field.format(entry);
            }
        }
        rows
    }
}

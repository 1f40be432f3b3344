//! Square matrices: minimal polynomials, values of polynomials, and Fitting's lemma.

use tipres_control::Stopped;
use tipres_field::{Field, Polynomial};
use tipres_linalg::SparseMatrix;

use super::{Entry, Flag, Linear, Multiplicand, Row, Subspace, push, shifted};

/// The subspace v·k\[θ\], with the basis v, vθ, vθ², …
pub(crate) struct Cyclic<'a, F: Field> {
    linear: Linear<'a, F>,
    basis: SparseMatrix<F>,
    /// The span, with the share of each basis vector recorded.
    flag: Flag<'a, F>,
    /// The monic polynomial of least degree with v·f(θ) = 0.
    pub(crate) polynomial: Polynomial<F>,
}

impl<'a, F: Field> Cyclic<'a, F> {
    pub(crate) fn new(
        linear: Linear<'a, F>,
        vector: &[Entry<F>],
        theta: &SparseMatrix<F>,
    ) -> Result<Self, Stopped> {
        let (field, size) = (linear.field, theta.row_count());
        let (mut basis, mut flag) = (SparseMatrix::new(size), Flag::new(field, size, size + 1));
        let (mut power, theta) = (vector.to_vec(), Multiplicand::new(linear, theta)?);
        loop {
            linear.control.check()?;
            let share = ((size + basis.row_count()) as u32, field.one());
            if let Some(shares) =
                flag.insert_or_reduce(&Vec::from_iter(shifted::<F>(&power, 0).chain([share])))
            {
                let mut polynomial = vec![field.zero(); basis.row_count() + 1];
                shares.into_iter().for_each(|(i, c)| polynomial[i as usize] = c);
                return Ok(Self { linear, basis, flag, polynomial });
            }
            push(&mut basis, &power, 0);
            power = theta.apply(&power);
        }
    }

    /// v·f(θ), for f of less than the dimension in degree.
    pub(crate) fn at(&self, f: &[F::Element]) -> Row<F> {
        self.linear.apply(&Vec::from_iter((0..).zip(f.iter().cloned())), &self.basis)
    }

    /// The terms of the f with `vector` + v·f(θ) = 0. After a `None`, no more may be asked.
    pub(crate) fn cancel(&mut self, vector: &[Entry<F>]) -> Option<Row<F>> {
        self.flag.insert_or_reduce(vector)
    }
}

impl<F: Field> Linear<'_, F> {
    /// 1, θ, θ², … up to θⁿ.
    pub(crate) fn powers(
        self,
        theta: &SparseMatrix<F>,
        n: usize,
    ) -> Result<Vec<SparseMatrix<F>>, Stopped> {
        let mut powers = vec![SparseMatrix::identity(self.field, theta.row_count())];
        for i in 0..n {
            powers.push(if i == 0 { theta.clone() } else { self.mul(&powers[i], theta)? });
        }
        Ok(powers)
    }

    /// f(θ) for a nonzero f, in about 2√deg f products, by the method of Paterson and Stockmeyer.
    pub(crate) fn evaluate(
        self,
        f: &[F::Element],
        theta: &SparseMatrix<F>,
    ) -> Result<SparseMatrix<F>, Stopped> {
        let step = f.len().isqrt().max(2);
        let powers = self.powers(theta, step.min(f.len() - 1))?;
        let mut value: Option<SparseMatrix<F>> = None;
        for chunk in f.chunks(step).rev() {
            let higher = value.map(|value| self.mul(&value, &powers[step])).transpose()?;
            let terms = chunk.iter().cloned().zip(&powers);
            value = Some(self.combine(&Vec::from_iter(
                terms.chain(higher.iter().map(|x| (self.field.one(), x))),
            )));
        }
        Ok(value.expect("the polynomial is not zero"))
    }

    pub(crate) fn is_nilpotent(self, matrix: SparseMatrix<F>) -> Result<bool, Stopped> {
        let (mut power, mut exponent) = (matrix, 1);
        while power.entry_count() > 0 && exponent < power.row_count() {
            (power, exponent) = (self.mul(&power, &power)?, 2 * exponent);
        }
        Ok(power.entry_count() == 0)
    }

    /// The kernel and the image of a high power, which are complements by Fitting's lemma.
    pub(crate) fn fitting(self, matrix: SparseMatrix<F>) -> Result<[Subspace<F>; 2], Stopped> {
        let (mut rank, mut power) = (self.rank(&matrix)?, matrix);
        while 0 < rank && rank < power.row_count() {
            let square = self.mul(&power, &power)?;
            match self.rank(&square)? {
                lower if lower < rank => (rank, power) = (lower, square),
                _ => break,
            }
        }
        Ok([self.kernel(&power)?, self.span(&power)?])
    }

    /// The projection onto a subspace, in its basis, along a complement.
    pub(crate) fn project(
        self,
        onto: &Subspace<F>,
        along: &Subspace<F>,
    ) -> Result<SparseMatrix<F>, Stopped> {
        let quotient = along.projection(self.field);
        let inverse = self.inverse(&self.mul(&onto.basis, &quotient)?)?;
        self.mul(&quotient, &inverse.expect("the subspaces are complements"))
    }
}

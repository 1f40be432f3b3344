//! Factors over GF(q), by Cantor and Zassenhaus's method.
//!
//! The irreducible polynomials whose degree divides d are the factors of x^(qᵈ) − x.

use tipres_control::{Control, Stopped};

use crate::integer::Random;
use crate::{Factor, Field, Polynomial, PolynomialRing};

/// A field with q = pⁿ elements.
pub(crate) struct Finite<'a, F: Field> {
    ring: PolynomialRing<'a, F>,
    p: u64,
    n: u32,
    generator: F::Element,
}

/// The product of the irreducible factors of one degree.
pub(crate) struct DegreePart<F: Field> {
    pub(crate) degree: usize,
    pub(crate) product: Polynomial<F>,
}

impl<'a, F: Field> Finite<'a, F> {
    /// `None` unless the field is known to be finite.
    pub(crate) fn new(field: &'a F) -> Option<Self> {
        let p = field.known_characteristic().filter(|&p| p > 0)?;
        let (n, generator) = (field.absolute_degree()?, field.generator()?);
        Some(Self { ring: PolynomialRing(field), p, n, generator })
    }

    /// The irreducible factors of a monic square-free f.
    pub(crate) fn factor(
        &self,
        f: &[F::Element],
        control: &Control,
    ) -> Result<Vec<Factor<F>>, Stopped> {
        let factors = self.equal_degree(self.distinct_degree(f, usize::MAX, control)?, control)?;
        Ok(factors.into_iter().map(|f| Factor::new(f, 1, true)).collect())
    }

    /// Whether a monic f of positive degree is irreducible.
    pub(crate) fn is_irreducible(
        &self,
        f: &[F::Element],
        control: &Control,
    ) -> Result<bool, Stopped> {
        Ok(self.distinct_degree(f, 1, control)?[0].degree + 1 == f.len())
    }

    /// A root of a product of distinct monic linear factors.
    pub(crate) fn root(&self, f: &[F::Element], control: &Control) -> Result<F::Element, Stopped> {
        let (mut f, mut random) = (f.to_vec(), Random::default());
        while f.len() > 2 {
            let [g, h] = self.split(f, 1, &mut random, control)?;
            f = if g.len() < h.len() { g } else { h };
        }
        Ok(self.ring.0.neg(&f[0]))
    }

    /// The parts of a monic square-free f from the lowest degree, and at most `limit` of them.
    /// For any monic f, the first degree is that of its smallest factor.
    pub(crate) fn distinct_degree(
        &self,
        f: &[F::Element],
        limit: usize,
        control: &Control,
    ) -> Result<Vec<DegreePart<F>>, Stopped> {
        let (ring, mut frobenius) = (self.ring, Frobenius::new(self, f));
        let (mut parts, mut rest, mut power, mut degree) = (Vec::new(), f.to_vec(), ring.x(), 0);
        while rest.len() > 2 * (degree + 1) && parts.len() < limit {
            degree += 1;
            power = frobenius.apply(&power, control)?;
            let product = ring.euclid(ring.sub(&power, &ring.x()), rest.clone());
            if product.len() > 1 {
                rest = ring.divide(rest, &product).0;
                parts.push(DegreePart { degree, product });
            }
        }
        if rest.len() > 1 && parts.len() < limit {
            parts.push(DegreePart { degree: rest.len() - 1, product: rest });
        }
        Ok(parts)
    }

    /// The irreducible factors of the parts.
    pub(crate) fn equal_degree(
        &self,
        mut waiting: Vec<DegreePart<F>>,
        control: &Control,
    ) -> Result<Vec<Polynomial<F>>, Stopped> {
        let (mut factors, mut random) = (Vec::new(), Random::default());
        while let Some(DegreePart { degree, product }) = waiting.pop() {
            if product.len() == degree + 1 {
                factors.push(product);
            } else {
                let halves = self.split(product, degree, &mut random, control)?;
                waiting.extend(halves.map(|product| DegreePart { degree, product }));
            }
        }
        Ok(factors)
    }

    /// Two proper factors of a reducible f whose factors all have this degree.
    ///
    /// Modulo each factor, the trace of a random polynomial is a random element of GF(p).
    /// It is a nonzero square modulo about half of them.
    fn split(
        &self,
        f: Polynomial<F>,
        degree: usize,
        random: &mut Random,
        control: &Control,
    ) -> Result<[Polynomial<F>; 2], Stopped> {
        let (ring, mut frobenius) = (self.ring, Frobenius::new(self, &f));
        loop {
            control.check()?;
            let a: Vec<_> = (1..f.len()).map(|_| self.random_element(random)).collect();
            let mut relative = a.clone();
            for _ in 1..degree {
                relative = ring.add(&frobenius.apply(&relative, control)?, &a);
            }
            let mut trace = relative.clone();
            for _ in 1..self.n {
                control.check()?;
                trace = ring.add(&ring.pow_mod(&trace, self.p, &f), &relative);
            }
            let character = ring.pow_mod(&trace, self.p / 2, &f);
            let half = ring.euclid(ring.sub(&character, &[ring.0.one()]), f.clone());
            if (2..f.len()).contains(&half.len()) {
                return Ok([ring.divide(f.clone(), &half).0, half]);
            }
        }
    }

    fn random_element(&self, random: &mut Random) -> F::Element {
        let digit = |_| self.ring.0.integer(random.below(self.p).cast_signed());
        self.ring.evaluate(&(0..self.n).map(digit).collect::<Vec<_>>(), &self.generator)
    }
}

/// The linear map a ↦ a^q modulo a polynomial: by powering, until that has cost as much as its matrix.
struct Frobenius<'a, F: Field> {
    field: &'a Finite<'a, F>,
    modulus: &'a [F::Element],
    products_spent: usize,
    rows: Vec<Polynomial<F>>,
}

impl<'a, F: Field> Frobenius<'a, F> {
    fn new(field: &'a Finite<'a, F>, modulus: &'a [F::Element]) -> Self {
        Self { field, modulus, products_spent: 0, rows: Vec::new() }
    }

    fn apply(&mut self, a: &[F::Element], control: &Control) -> Result<Polynomial<F>, Stopped> {
        let (ring, size) = (self.field.ring, self.modulus.len() - 1);
        if self.products_spent < size {
            self.products_spent += (self.field.n * self.field.p.ilog2()) as usize;
            return self.power(a, control);
        }
        if self.rows.is_empty() {
            control.reserve((size * size).saturating_mul(size_of::<F::Element>()))?;
            let image = self.power(&ring.x(), control)?;
            self.rows.push(vec![ring.0.one()]);
            for i in 1..size {
                control.check()?;
                self.rows.push(ring.mul_mod(&image, &self.rows[i - 1], self.modulus));
            }
        }
        control.check()?;
        let mut image = vec![ring.0.zero(); size];
        a.iter().zip(&self.rows).for_each(|(c, row)| ring.0.add_multiple(&mut image, c, row));
        Ok(ring.trimmed(image))
    }

    fn power(&self, a: &[F::Element], control: &Control) -> Result<Polynomial<F>, Stopped> {
        let Finite { ring, p, n, .. } = self.field;
        let step = |a: Vec<_>, _| control.check().map(|()| ring.pow_mod(&a, *p, self.modulus));
        (0..*n).try_fold(a.to_vec(), step)
    }
}

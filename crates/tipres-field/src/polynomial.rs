//! Polynomials in one variable over a field.

use std::fmt;

use tipres_control::{Control, Stopped};

use crate::{Factor, Field};

/// An inverse modulo a small prime costs about this many products. To divide a shorter polynomial,
/// it is quicker to scale it than to make the divisor monic.
const INVERSION_COST: usize = 32;

/// The coefficients from the constant term up. Zero has none.
pub type Polynomial<F> = Vec<<F as Field>::Element>;

/// The ring k\[x\], whose elements are [`Polynomial`]s.
///
/// An argument may end in zeros; a result never does.
///
/// ```
/// use tipres_control::Control;
/// use tipres_field::{Field, PolynomialRing, PrimeField};
///
/// let field = PrimeField::new(5)?;
/// let ring = PolynomialRing::new(&field);
/// let factors = ring.factor(&[1, 0, 0, 1], &Control::new())?;
/// let texts: Vec<_> = factors.iter().map(|f| ring.format(&f.polynomial, "x")).collect();
/// assert_eq!(texts, ["x + 1", "x^2 - x + 1"]);
/// assert!(factors.iter().all(|f| f.irreducible));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct PolynomialRing<'a, F>(pub(crate) &'a F);

impl<F> Clone for PolynomialRing<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F> Copy for PolynomialRing<'_, F> {}

impl<F: Field> fmt::Debug for PolynomialRing<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[x]", self.0.name())
    }
}

impl<'a, F: Field> PolynomialRing<'a, F> {
    /// The polynomials over this field.
    pub fn new(field: &'a F) -> Self {
        Self(field)
    }

    /// `f + g`.
    pub fn add(&self, f: &[F::Element], g: &[F::Element]) -> Polynomial<F> {
        let (mut sum, other) = if f.len() < g.len() { (g.to_vec(), f) } else { (f.to_vec(), g) };
        sum.iter_mut().zip(other).for_each(|(a, b)| *a = self.0.add(a, b));
        self.trimmed(sum)
    }

    /// `f - g`.
    pub fn sub(&self, f: &[F::Element], g: &[F::Element]) -> Polynomial<F> {
        self.add(f, &self.scale(g, &self.0.integer(-1)))
    }

    /// `factor * f`.
    pub fn scale(&self, f: &[F::Element], factor: &F::Element) -> Polynomial<F> {
        self.trimmed(f.iter().map(|c| self.0.mul(c, factor)).collect())
    }

    /// `f` divided by its leading coefficient. Zero stays zero.
    pub fn monic(&self, f: &[F::Element]) -> Polynomial<F> {
        self.leading_inverse(f).map_or_else(Vec::new, |inverse| self.scale(f, &inverse))
    }

    /// `f * g`.
    pub fn mul(&self, f: &[F::Element], g: &[F::Element]) -> Polynomial<F> {
        let mut product = vec![self.0.zero(); (f.len() + g.len()).saturating_sub(1)];
        for (i, c) in f.iter().enumerate().filter(|(_, c)| !self.0.is_zero(c)) {
            self.0.add_multiple(&mut product[i..], c, g);
        }
        self.trimmed(product)
    }

    /// The quotient and the remainder, or `None` when `g` is zero.
    pub fn div_rem(
        &self,
        f: &[F::Element],
        g: &[F::Element],
    ) -> Option<(Polynomial<F>, Polynomial<F>)> {
        let inverse = self.leading_inverse(g)?;
        let (quotient, rest) = self.divide(f.to_vec(), &self.scale(g, &inverse));
        Some((self.scale(&quotient, &inverse), rest))
    }

    /// The monic greatest common divisor, or zero if both are zero.
    pub fn gcd(&self, f: &[F::Element], g: &[F::Element]) -> Polynomial<F> {
        crate::multivariate::univariate_gcd(self.0, f, g)
            .unwrap_or_else(|| self.euclid(f.to_vec(), g.to_vec()))
    }

    /// The [gcd](Self::gcd) d, and s and t with d = s·f + t·g.
    pub fn extended_gcd(
        &self,
        f: &[F::Element],
        g: &[F::Element],
    ) -> (Polynomial<F>, Polynomial<F>, Polynomial<F>) {
        let (d, s) = self.gcd_and_multiplier(f, g);
        let t = self.div_rem(&self.sub(&d, &self.mul(&s, f)), g).unwrap_or_default().0;
        (d, s, t)
    }

    /// The inverse of `f` modulo `m`, if they are coprime.
    pub fn inv_mod(&self, f: &[F::Element], m: &[F::Element]) -> Option<Polynomial<F>> {
        let (d, s) = self.gcd_and_multiplier(f, m);
        (d.len() == 1).then_some(s)
    }

    /// The derivative of `f`.
    pub fn derivative(&self, f: &[F::Element]) -> Polynomial<F> {
        self.trimmed((0..).zip(f).skip(1).map(|(n, c)| self.0.mul(&self.0.integer(n), c)).collect())
    }

    /// The value of `f` at `x`.
    pub fn evaluate(&self, f: &[F::Element], x: &F::Element) -> F::Element {
        f.iter().rev().fold(self.0.zero(), |value, c| self.0.add(&self.0.mul(&value, x), c))
    }

    /// Monic, pairwise coprime factors of `f`, from the lowest degree. Constants, and zero, have none.
    ///
    /// Each says whether it is [proved irreducible](Factor::irreducible). How far they go depends
    /// on what the field [tells about itself](Field::absolute_degree):
    ///
    /// | field | factors |
    /// |---|---|
    /// | finite | irreducible, by Cantor and Zassenhaus's method |
    /// | QQ, number fields | irreducible, by Zassenhaus's and Trager's methods, unless the search among the factors modulo a prime passes 2²⁰ products |
    /// | the built-in function fields | irreducible, by Hensel lifting, unless the lift is too large or a small finite field has no point to lift from |
    /// | any other | those of each multiplicity, with the roots that are small integers set apart |
    ///
    /// # Errors
    /// When `control` stops the work.
    pub fn factor(&self, f: &[F::Element], control: &Control) -> Result<Vec<Factor<F>>, Stopped> {
        let f = self.monic(f);
        let mut factors =
            if f.len() < 2 { Vec::new() } else { self.0.factor_polynomial(&f, control)? };
        tipres_compact::Sort::sort_compact_by_key(&mut factors[..], |f| f.polynomial.len());
        Ok(factors)
    }

    /// `f` as an expression, from the top down: `x^2 - 1/2*x + 1`.
    pub fn format(&self, f: &[F::Element], variable: &str) -> String {
        let terms = f.iter().enumerate().rev().filter(|(_, c)| !self.0.is_zero(c));
        format_sum(
            terms.map(|(n, c)| (self.0.format(c), format_power(variable, n as u64))).collect(),
        )
    }

    pub(crate) fn trimmed(&self, mut f: Polynomial<F>) -> Polynomial<F> {
        while f.pop_if(|c| self.0.is_zero(c)).is_some() {}
        f
    }

    pub(crate) fn x(&self) -> Polynomial<F> {
        vec![self.0.zero(), self.0.one()]
    }

    fn leading_inverse(&self, f: &[F::Element]) -> Option<F::Element> {
        let leading = f.iter().rfind(|c| !self.0.is_zero(c))?;
        if self.0.is_one(leading) { Some(self.0.one()) } else { self.0.inv(leading) }
    }

    /// The quotient and the remainder by a monic g.
    pub(crate) fn divide(
        &self,
        mut f: Polynomial<F>,
        g: &[F::Element],
    ) -> (Polynomial<F>, Polynomial<F>) {
        self.divide_in_place(&mut f, g);
        let quotient = f.split_off((g.len() - 1).min(f.len()));
        (quotient, self.trimmed(f))
    }

    /// The remainder by a monic g.
    pub(crate) fn rem(&self, mut f: Polynomial<F>, g: &[F::Element]) -> Polynomial<F> {
        self.divide_in_place(&mut f, g);
        f.truncate(g.len() - 1);
        self.trimmed(f)
    }

    /// Each coefficient of the quotient stays in the place that it clears, above the remainder.
    fn divide_in_place(&self, f: &mut [F::Element], g: &[F::Element]) {
        let degree = g.len() - 1;
        for top in (degree..f.len()).rev() {
            if !self.0.is_zero(&f[top]) {
                let factor = self.0.neg(&f[top]);
                self.0.add_multiple(&mut f[top - degree..top], &factor, g);
            }
        }
    }

    pub(crate) fn euclid(&self, f: Polynomial<F>, g: Polynomial<F>) -> Polynomial<F> {
        let (field, mut f, mut g) = (self.0, self.trimmed(f), self.trimmed(g));
        while let [_, .., leading] = &g[..] {
            if field.small_prime().is_some() && f.len() <= INVERSION_COST {
                while f.len() >= g.len() {
                    let factor = f.pop().map_or_else(|| field.zero(), |top| field.neg(&top));
                    f.iter_mut().for_each(|c| *c = field.mul(c, leading));
                    let start = f.len() + 1 - g.len();
                    field.add_multiple(&mut f[start..], &factor, &g);
                    f = self.trimmed(f);
                }
            } else {
                g = self.monic(&g);
                f = self.rem(f, &g);
            }
            std::mem::swap(&mut f, &mut g);
        }
        if g.is_empty() { self.monic(&f) } else { vec![field.one()] }
    }

    /// The gcd d, and s with d = s·f modulo m.
    fn gcd_and_multiplier(
        &self,
        f: &[F::Element],
        m: &[F::Element],
    ) -> (Polynomial<F>, Polynomial<F>) {
        // Each pair (r, s) has r = s·f modulo m.
        let (mut older, mut newer) =
            ((self.monic(m), Vec::new()), (f.to_vec(), vec![self.0.one()]));
        while let Some(inverse) = self.leading_inverse(&newer.0).filter(|_| older.0.len() != 1) {
            let (r, s) = (self.scale(&newer.0, &inverse), self.scale(&newer.1, &inverse));
            if r.len() == 1 {
                return (r, s);
            }
            let (quotient, rest) = self.divide(older.0, &r);
            newer = (rest, self.sub(&older.1, &self.mul(&quotient, &s)));
            older = (r, s);
        }
        older
    }

    /// The product modulo a monic m.
    pub(crate) fn mul_mod(
        &self,
        f: &[F::Element],
        g: &[F::Element],
        m: &[F::Element],
    ) -> Polynomial<F> {
        self.rem(self.mul(f, g), m)
    }

    /// The power modulo a monic m.
    pub(crate) fn pow_mod(
        &self,
        f: &[F::Element],
        exponent: u64,
        m: &[F::Element],
    ) -> Polynomial<F> {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(vec![self.0.one()], |power, bit| {
            let square = self.mul_mod(&power, &power, m);
            if exponent >> bit & 1 == 1 { self.mul_mod(f, &square, m) } else { square }
        })
    }

    /// f(g).
    pub(crate) fn compose(&self, f: &[F::Element], g: &[F::Element]) -> Polynomial<F> {
        let step = |value: Vec<_>, c| self.add(&self.mul(&value, g), std::slice::from_ref(c));
        f.iter().rev().fold(Vec::new(), step)
    }
}

/// The power of a variable; the text is empty for the exponent 0.
pub(crate) fn format_power(variable: &str, exponent: u64) -> String {
    match exponent {
        0 => String::new(),
        1 => variable.to_owned(),
        _ => format!("{variable}^{exponent}"),
    }
}

/// The text in brackets, if it is a sum.
pub(crate) fn format_factor(text: String) -> String {
    if text.contains(" + ") || text.contains(" - ") { format!("({text})") } else { text }
}

/// The sum of coefficients times monomials, both as text.
pub(crate) fn format_sum(terms: Vec<(String, String)>) -> String {
    let term = |(coefficient, monomial): (String, String)| match coefficient.as_str() {
        _ if monomial.is_empty() => coefficient,
        "1" => monomial,
        "-1" => format!("-{monomial}"),
        _ => format!("{}*{monomial}", format_factor(coefficient)),
    };
    let terms: Vec<_> = terms.into_iter().map(term).collect();
    if terms.is_empty() { "0".to_owned() } else { terms.join(" + ").replace("+ -", "- ") }
}

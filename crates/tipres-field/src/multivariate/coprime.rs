//! Square-free, pairwise coprime polynomials whose powers make up all those that were given.

use tipres_control::{Control, Stopped};

use super::Multivariate::{self, Constant, Dense};
use super::{CommonFactor, Gcd, hensel};
use crate::Field;
use crate::factor::frobenius_root;

/// A normal polynomial that is square-free and not constant.
pub(crate) struct CoprimeFactor {
    pub(crate) polynomial: Multivariate,
    /// Whether it is proved irreducible.
    pub(crate) irreducible: bool,
}

pub(crate) struct CoprimeBase<'a> {
    gcd: &'a Gcd,
    /// A polynomial with a higher degree in each of its variables is not factored.
    max_degree: usize,
    pub(crate) found: Vec<CoprimeFactor>,
}

impl<'a> CoprimeBase<'a> {
    pub(crate) fn new(gcd: &'a Gcd, max_degree: usize) -> Self {
        Self { gcd, max_degree, found: Vec::new() }
    }

    /// Each turn of the loop settles a polynomial, or lowers the total degree of what is waiting.
    pub(crate) fn insert(&mut self, f: Multivariate, control: &Control) -> Result<(), Stopped> {
        let mut waiting = vec![f];
        while let Some(f) = waiting.pop() {
            control.check()?;
            if f.is_constant() {
                continue;
            }
            let common = |(i, factor): (usize, &CoprimeFactor)| {
                Some((i, self.gcd.common(&f, &factor.polynomial)?))
            };
            match self.found.iter().enumerate().find_map(common) {
                Some((i, CommonFactor { divisor, quotients: [rest, other] })) => {
                    if !other.is_constant() {
                        self.found.remove(i);
                        waiting.extend([divisor, other]);
                    }
                    waiting.push(rest);
                }
                None => waiting.extend(self.split(f, control)?),
            }
        }
        Ok(())
    }

    /// Keeps the factors of an f that is coprime to those found, or gives proper factors to try again.
    fn split(&mut self, f: Multivariate, control: &Control) -> Result<Vec<Multivariate>, Stopped> {
        let ring = self.gcd.ring();
        let derivatives =
            f.degrees().into_iter().map(|(x, degree)| (x, degree, ring.derivative(&f, x)));
        let lowest =
            derivatives.filter(|(.., d)| !ring.is_zero(d)).min_by_key(|(_, degree, _)| *degree);
        let Some((x, degree, derivative)) = lowest else {
            return Ok(vec![self.frobenius_root(&f)]);
        };
        // A repeated factor divides the derivative, and so does one without x.
        if let Some(CommonFactor { divisor, quotients: [rest, _] }) =
            self.gcd.common(&f, &derivative)
        {
            return Ok(vec![divisor, rest]);
        }
        let f = self.gcd.normalize(f).1;
        if (2..=self.max_degree).contains(&degree) {
            self.found.extend(hensel::factor(self.gcd, f, x, control)?);
        } else {
            self.found.push(CoprimeFactor { polynomial: f, irreducible: degree == 1 });
        }
        Ok(Vec::new())
    }

    /// The p-th root of a polynomial over a finite field whose derivatives are all zero.
    fn frobenius_root(&self, f: &Multivariate) -> Multivariate {
        let p = self.gcd.field.known_characteristic().unwrap_or(0);
        match f {
            Constant(c) => {
                Constant(frobenius_root(&self.gcd.field, c, p).expect("the field is finite"))
            }
            Dense(x, all) => {
                Dense(*x, all.iter().step_by(p as usize).map(|c| self.frobenius_root(c)).collect())
            }
        }
    }
}

//! The search for an endomorphism that splits M, or for a proof that End(M) is local.
//!
//! Let E be the image of End(M) on the top of M. An element θ whose minimal polynomial has two
//! coprime factors splits M. Otherwise the proof is a vector v of the top and an element θ with
//!
//! 1. v·p(θ) = 0 for an irreducible polynomial p, of degree d;
//! 2. for each e in a basis of E, a polynomial q with v·e = v·q(θ) and e − q(θ) nilpotent.
//!
//! The differences e − q(θ) span the right ideal N of the elements that kill v, which has
//! codimension d. An algebra spanned by nilpotent elements is nilpotent (Wedderburn), so N lies in
//! the radical. Then E/rad E has dimension at most d and contains the field k\[x\]/(p), so it is
//! that field. A suitable v lies in the socle of the top as a module over E, and is reached by
//! applying nilpotent elements to any vector for as long as it stays nonzero.

use tipres_control::Control;
use tipres_field::{Field, Polynomial, PolynomialRing};
use tipres_linalg::SparseMatrix;
use tipres_path::Vertex;

use crate::error::Result;
use crate::hom::{HomSpace, Sample, TopMaps};
use crate::linear::{Cyclic, Linear, Row};
use crate::random::Random;
use crate::{FiniteModule, Homomorphism};

/// The random elements in a row that may bring no progress over a finite field. Each has a chance
/// bounded below, so this is all but never reached.
const FINITE_FIELD_TRIES: usize = 128;
/// The same over other fields, where one random element behaves like nearly all.
const INFINITE_FIELD_TRIES: usize = 8;

/// What was found out about End(M).
pub(crate) enum Verdict<F: Field> {
    /// It is local. The radical is the set of maps that send `socle`, a vector of M, into rad M.
    Local {
        residue_degree: usize,
        socle: (Vertex, Row<F>),
    },
    /// Each of these coprime factors is singular at the map, and none is nilpotent.
    Split {
        map: Homomorphism<F>,
        factors: Vec<Polynomial<F>>,
    },
    Undecided,
}

impl<F: Field> Verdict<F> {
    /// For a map that is neither nilpotent nor invertible.
    pub(super) fn singular(map: Homomorphism<F>) -> Self {
        let field = map.source().field();
        Self::Split { factors: vec![vec![field.zero(), field.one()]], map }
    }
}

impl<F: Field> FiniteModule<F> {
    /// The module must not be zero.
    pub(crate) fn verdict(&self, control: &Control) -> Result<Verdict<F>> {
        let space = self.hom(self, control)?;
        let (maps, linear) = (TopMaps::new(&space, control)?, self.category().linear(control));
        let (random, socle) = (Random::new(linear.field), vec![(0, linear.field.one())]);
        let mut search =
            Search { module: self, space: &space, maps, linear, random, socle, previous: None };
        match search.try_random_elements()? {
            Some(verdict) => Ok(verdict),
            None => search.try_zero_divisors(),
        }
    }
}

pub(super) struct Search<'a, F: Field> {
    pub(super) module: &'a FiniteModule<F>,
    pub(super) space: &'a HomSpace<F>,
    pub(super) maps: TopMaps<'a, F>,
    pub(super) linear: Linear<'a, F>,
    pub(super) random: Random<'a, F>,
    /// The vector v, on its way to the socle.
    pub(super) socle: Row<F>,
    previous: Option<SparseMatrix<F>>,
}

impl<F: Field> Search<'_, F> {
    fn try_random_elements(&mut self) -> Result<Option<Verdict<F>>> {
        if self.maps.dimension() == 1 {
            return self.local(1).map(Some);
        }
        let is_finite = self.linear.field.cardinality().is_some();
        let tries = if is_finite { FINITE_FIELD_TRIES } else { INFINITE_FIELD_TRIES };
        let mut idle = 0;
        for attempt in 0..tries + 2 * self.maps.size() {
            let sample = match attempt {
                0 | 1 => Sample::NearDiagonal,
                _ if attempt % 2 == 0 => Sample::DegreeZero,
                _ => Sample::All,
            };
            let (theta, before) = (self.maps.random(sample, &mut self.random)?, self.socle.clone());
            if let Some(verdict) = self.examine(&theta, sample != Sample::NearDiagonal)? {
                return Ok(Some(verdict));
            }
            self.previous = Some(theta);
            if self.socle == before {
                idle += 1;
                self.random.widen();
            }
            if idle == tries {
                break;
            }
        }
        Ok(None)
    }

    /// Splits M by θ if it can. Otherwise moves v towards the socle, and may try the proof.
    pub(super) fn examine(
        &mut self,
        theta: &SparseMatrix<F>,
        try_proof: bool,
    ) -> Result<Option<Verdict<F>>> {
        let (linear, ring) = (self.linear, PolynomialRing::new(self.linear.field));
        let cyclic = Cyclic::new(linear, &self.random.vector(self.maps.size()), theta)?;
        let mut factors = ring.factor(&cyclic.polynomial, linear.control)?;
        if factors.len() > 1 {
            return self.split(theta, factors.into_iter().map(|f| f.polynomial).collect());
        }
        let Some(factor) = factors.pop().filter(|factor| factor.irreducible) else {
            return Ok(None);
        };
        let (p, degree) = (&factor.polynomial, factor.polynomial.len() - 1);
        let over_p =
            |f: &[F::Element]| ring.div_rem(f, p).filter(|(_, r)| r.is_empty()).map(|(q, _)| q);
        if let Some(cofactor) = over_p(&cyclic.polynomial)
            && cyclic.polynomial.len() - 1 == self.maps.dimension()
        {
            // The powers of θ span E, which is therefore k[x]/(pⁿ).
            self.socle = cyclic.at(&cofactor);
            return self.local(degree).map(Some);
        }
        if degree > 1 {
            self.apply_commutator(theta);
        }
        let cyclic = Cyclic::new(linear, &self.socle, theta)?;
        let Some(cofactor) = over_p(&cyclic.polynomial) else {
            return self.split(theta, vec![p.clone(), cyclic.polynomial]);
        };
        self.socle = cyclic.at(&cofactor);
        if try_proof { self.prove(theta) } else { Ok(None) }
    }

    /// Where E/rad E is a larger field, part of the radical is seen only in commutators.
    fn apply_commutator(&mut self, theta: &SparseMatrix<F>) {
        let (linear, Some(other)) = (self.linear, &self.previous) else { return };
        let (one, mut vector) = (linear.field.one(), self.socle.clone());
        for _ in 0..self.maps.size() {
            let products = [(theta, other), (other, theta)]
                .map(|(a, b)| linear.apply(&linear.apply(&vector, a), b));
            let products = SparseMatrix::from_rows(self.maps.size(), products);
            let next = linear.apply(&[(0, one.clone()), (1, linear.field.neg(&one))], &products);
            if next.is_empty() {
                self.socle = vector;
                return;
            }
            vector = next;
        }
    }

    /// Checks the second condition, given the first. A difference that is not nilpotent splits M.
    fn prove(&mut self, theta: &SparseMatrix<F>) -> Result<Option<Verdict<F>>> {
        let (linear, field) = (self.linear, self.linear.field);
        let mut cyclic = Cyclic::new(linear, &self.socle, theta)?;
        let degree = cyclic.polynomial.len() - 1;
        // A basis is costly, and one random element usually shows if v is not yet in the socle.
        let sample = self.maps.random(Sample::All, &mut self.random)?;
        if cyclic.cancel(&linear.apply(&self.socle, &sample)).is_none() {
            return Ok(None);
        }
        let powers = linear.powers(theta, degree - 1)?;
        for k in 0..self.maps.dimension() {
            let element = self.maps.basis(k)?;
            let Some(q) = cyclic.cancel(&linear.apply(&self.socle, &element)) else {
                return Ok(None);
            };
            let terms = q.into_iter().map(|(i, c)| (c, &powers[i as usize]));
            let difference =
                linear.combine(&Vec::from_iter(terms.chain([(field.one(), &element)])));
            if !linear.is_nilpotent(difference.clone())? {
                return self.split(&difference, vec![vec![field.zero(), field.one()]]);
            }
        }
        self.local(degree).map(Some)
    }

    pub(super) fn local(&self, residue_degree: usize) -> Result<Verdict<F>> {
        Ok(Verdict::Local { residue_degree, socle: self.maps.lift_vector(&self.socle)? })
    }

    /// A graded module that splits at all has graded summands, so other splittings are passed over.
    fn split(
        &self,
        theta: &SparseMatrix<F>,
        factors: Vec<Polynomial<F>>,
    ) -> Result<Option<Verdict<F>>> {
        let map = self.maps.has_degree_zero(theta).then(|| self.maps.lift(theta)).transpose()?;
        Ok(map.map(|map| Verdict::Split { map, factors }))
    }
}

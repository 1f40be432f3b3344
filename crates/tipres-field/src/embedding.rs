//! Finite extensions of finite fields and of number fields.

use tipres_control::Control;

use crate::factor::finite::Finite;
use crate::factor::number::{Numbers, from_coordinates, generator_polynomial, over};
use crate::{AnyElement, AnyField, Field, FieldError, PolynomialRing, Rational, Rationals};

/// A field L that a `.quiver` file can spell, with an embedding of a field K, and a root with L = K(root).
///
/// K is a finite field or a number field that gives its [coordinates](Field::coordinates).
///
/// ```
/// use tipres_control::Control;
/// use tipres_field::{Field, FieldExtension, PrimeField};
///
/// let (field, control) = (PrimeField::new(3)?, Control::new());
/// let extension = FieldExtension::adjoin_root(&field, &[1, 0, 1], "z", &control)?;
/// let larger = extension.field();
/// assert_eq!(larger.name(), "GF(3^2)");
/// assert_eq!(larger.pow(extension.root(), 2), extension.embed(&2));
/// assert_eq!(extension.preimage(extension.root()), None);
/// # Ok::<(), tipres_field::FieldError>(())
/// ```
#[derive(Clone, Debug)]
pub struct FieldExtension<F: Field> {
    base: F,
    field: AnyField,
    /// The image of the generator of K.
    image: AnyElement,
    root: AnyElement,
    /// A basis of K over the prime field, each with its image and a place where the image has the
    /// coordinate 1, and the later images have 0.
    echelon: Vec<(F::Element, AnyElement, usize)>,
}

impl<F: Field> FieldExtension<F> {
    /// K with a root of an irreducible polynomial, given from the constant term up.
    ///
    /// The generator of L gets this name; it need not be the root. A finite L is
    /// [`AnyField::finite`], so that it depends only on the degree.
    ///
    /// # Errors
    /// If K is of another kind, the polynomial is not proved irreducible, L passes the limits of
    /// [`AnyField::finite`] or [`AnyField::number_field`], or `control` stops the work.
    pub fn adjoin_root(
        base: &F,
        polynomial: &[F::Element],
        generator: &str,
        control: &Control,
    ) -> Result<Self, FieldError> {
        let (modulus, f) = (modulus(base)?, PolynomialRing(base).monic(polynomial));
        crate::construct::check_degree(
            f.len().saturating_sub(1).saturating_mul(modulus.len() - 1),
        )?;
        require_irreducible(base, &f, "x", control)?;
        let Some(numbers) = Numbers::new(base) else {
            let mut extension = Self::of_degree(base, f.len() as u32 - 1, generator, control)?;
            let image: Vec<_> = f.iter().map(|c| extension.embed(c)).collect();
            extension.root = finite(&extension.field).root(&image, control)?;
            return Ok(extension);
        };
        if f.len() == 2 {
            let mut extension = Self::of_degree(base, 1, generator, control)?;
            extension.root = extension.embed(&base.neg(&f[0]));
            return Ok(extension);
        }
        let (s, norm) = numbers.square_free_norm(&f, control)?;
        let field = AnyField::number_field(generator, &norm)?;
        let coordinates: Vec<_> = f.iter().filter_map(|c| base.coordinates(c)).collect();
        let (image, root) = separate(&field, &modulus, &coordinates, s);
        Ok(Self::new(base, field, image, root))
    }

    /// The extension of this degree of a finite field. Its root is the generator of L.
    ///
    /// Where both fields are built on Conway polynomials, `Z(q)` keeps its meaning.
    /// For the degree 1, K may also be QQ or a number field, and L is K as an [`AnyField`].
    ///
    /// # Errors
    /// If K is of another kind, L passes the limits of [`AnyField::finite`], or `control` stops the work.
    pub fn of_degree(
        base: &F,
        degree: u32,
        generator: &str,
        control: &Control,
    ) -> Result<Self, FieldError> {
        let modulus = modulus(base)?;
        let n = degree.saturating_mul(modulus.len() as u32 - 1);
        let field = match base.known_characteristic() {
            Some(p @ 1..) => AnyField::finite(p, n, generator)?,
            _ if degree != 1 => return Err(FieldError::NotFinite(base.name())),
            _ if n == 1 => Rationals.into(),
            _ => AnyField::number_field(generator, &modulus)?,
        };
        let root = field.generator().expect("the field has a finite degree");
        let conway = base.cardinality().and_then(|q| field.parameter(&format!("Z({q})")));
        let modulus = over(&field, &modulus);
        let is_root = |x: &_| field.is_zero(&PolynomialRing(&field).evaluate(&modulus, x));
        let image =
            match [root.clone(), field.neg(&modulus[0])].into_iter().chain(conway).find(is_root) {
                Some(image) => image,
                None => finite(&field).root(&modulus, control)?,
            };
        Ok(Self::new(base, field, image, root))
    }

    fn new(base: &F, field: AnyField, image: AnyElement, root: AnyElement) -> Self {
        let mut this = Self { base: base.clone(), field, image, root, echelon: Vec::new() };
        let theta = base.generator().expect("the field has a finite degree");
        for exponent in 0..base.absolute_degree().unwrap_or(1) {
            let power = base.pow(&theta, exponent.into());
            let (known, rest) = this.reduce(this.embed(&power));
            let mut coordinates = this.field.coordinates(&rest).into_iter().flatten().enumerate();
            let pivot = coordinates.find(|(_, c)| !Rationals.is_zero(c));
            let (place, c) = pivot.expect("the powers of the generator are independent");
            let scaled = base.rational(&c).and_then(|c| base.div(&base.sub(&power, &known), &c));
            let scaled = scaled.expect("the coordinate is not zero");
            this.echelon.push((scaled.clone(), this.embed(&scaled), place));
        }
        this
    }

    /// The larger field L.
    pub fn field(&self) -> &AnyField {
        &self.field
    }

    /// The element that generates L over K.
    pub fn root(&self) -> &AnyElement {
        &self.root
    }

    /// The image of an element of K.
    ///
    /// # Panics
    /// If K breaks its promise to give coordinates for every element.
    pub fn embed(&self, a: &F::Element) -> AnyElement {
        let coordinates = self.base.coordinates(a).expect("the field gives coordinates");
        from_coordinates(&self.field, &self.image, &coordinates)
    }

    /// The element of K with this image, if there is one.
    pub fn preimage(&self, a: &AnyElement) -> Option<F::Element> {
        let (known, rest) = self.reduce(a.clone());
        self.field.is_zero(&rest).then_some(known)
    }

    /// Writes `rest` as the image of an element of K, plus one whose coordinates at the pivots are 0.
    fn reduce(&self, mut rest: AnyElement) -> (F::Element, AnyElement) {
        let (base, field, mut known) = (&self.base, &self.field, self.base.zero());
        for (element, image, place) in &self.echelon {
            let c =
                &field.coordinates(&rest).expect("the field gives coordinates")[*place..=*place];
            base.add_product(&mut known, &over(base, c)[0], element);
            field.add_product(&mut rest, &field.neg(&over(field, c)[0]), image);
        }
        (known, rest)
    }
}

fn modulus<F: Field>(base: &F) -> Result<Vec<Rational>, FieldError> {
    let modulus = base.known_characteristic().and(generator_polynomial(base));
    modulus.ok_or_else(|| FieldError::NotAlgebraic(base.name()))
}

fn finite(field: &AnyField) -> Finite<'_, AnyField> {
    Finite::new(field).expect("the extension of a finite field is finite")
}

/// For a monic f of positive degree.
pub(crate) fn require_irreducible<F: Field>(
    field: &F,
    f: &[F::Element],
    variable: &str,
    control: &Control,
) -> Result<(), FieldError> {
    let ring = PolynomialRing(field);
    match ring.factor(f, control)?.swap_remove(0) {
        first if first.polynomial.len() < f.len() => Err(FieldError::Reducible {
            modulus: ring.format(f, variable),
            factor: ring.format(&first.polynomial, variable),
        }),
        whole => whole.irreducible.then_some(()).ok_or(FieldError::Undecided),
    }
}

/// The generator γ of the field is α + sθ, for a root θ of `modulus` and a root α of f, whose
/// coefficients are polynomials in θ. This gives θ and α.
///
/// Since the norm is square-free, θ is the only common root y of `modulus` and of f(γ − sy).
fn separate(
    field: &AnyField,
    modulus: &[Rational],
    f: &[Vec<Rational>],
    s: i64,
) -> (AnyElement, AnyElement) {
    let (ring, modulus) = (PolynomialRing(field), over(field, modulus));
    let alpha = [field.generator().expect("a number field has a generator"), field.integer(-s)];
    let step = |value: Vec<_>, c: &Vec<_>| {
        ring.add(&ring.mul_mod(&value, &alpha, &modulus), &over(field, c))
    };
    let common = ring.gcd(&f.iter().rev().fold(Vec::new(), step), &modulus);
    debug_assert_eq!(common.len(), 2);
    let theta = field.neg(&common[0]);
    (theta.clone(), ring.evaluate(&alpha, &theta))
}

//! The names of fields.

use std::fmt::{self, Display};
use std::str::FromStr;

use num_bigint::BigUint;
use tipres_control::Control;
use tipres_field::{AnyField, Field, FieldError, PrimeField, Rationals};
use tipres_path::{PathAlgebra, Quiver};

use super::ReadError;
use super::diagnostic::{Fault, Result, quote};
use super::expression::Reader;
use super::limits::FIELD_BITS;
use super::settings::Settings;
use super::syntax::{Cursor, Kind, Span, decode, outermost, read_names, tokenize};

const FIELDS: &str = "the fields are QQ, GF(p), GF(p^n), QQ[w]/(w^2 + w + 1), and rational functions over these, such as QQ(q) and GF(7)(a, b)";

/// A field that a file can name. Matching on it instantiates generic code just three times.
///
/// ```
/// use tipres_format::BuiltinField;
///
/// assert!(matches!("ZZ/3".parse()?, BuiltinField::Prime(_)));
/// assert_eq!("Rationals".parse::<BuiltinField>()?.to_string(), "QQ");
/// # Ok::<(), tipres_format::ReadError>(())
/// ```
#[derive(Clone, Debug)]
pub enum BuiltinField {
    /// GF(p) for a prime below 2³¹.
    Prime(PrimeField),
    /// QQ.
    Rationals(Rationals),
    /// Every other.
    Any(AnyField),
}

impl Display for BuiltinField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Prime(field) => field.name(),
            Self::Rationals(field) => field.name(),
            Self::Any(field) => field.name(),
        })
    }
}

impl FromStr for BuiltinField {
    type Err = ReadError;

    fn from_str(text: &str) -> std::result::Result<Self, ReadError> {
        let text = decode(text.as_bytes())?;
        let field = tokenize(&text).and_then(|tokens| Self::read(Cursor::new(&text, &tokens)));
        field.map_err(|fault| fault.locate(&text))
    }
}

impl From<BuiltinField> for AnyField {
    fn from(field: BuiltinField) -> Self {
        match field {
            BuiltinField::Prime(field) => field.into(),
            BuiltinField::Rationals(field) => field.into(),
            BuiltinField::Any(field) => field,
        }
    }
}

impl BuiltinField {
    pub(crate) fn has_parameter(&self, name: &str) -> bool {
        matches!(self, Self::Any(field) if field.parameter(name).is_some())
    }

    pub(super) fn read(mut cursor: Cursor) -> Result<Self> {
        let span = cursor.span();
        let base = Base::read(&mut cursor)?;
        let field = match (cursor.kind(0), &base) {
            (Some(Kind::Open(b'[')), Base::Rationals) => Ok(number_field(&mut cursor)?),
            (_, Base::Rationals) => Ok(Self::Rationals(Rationals)),
            (_, Base::Residues(p)) => Self::prime(characteristic(p, span)?),
            (_, Base::Galois(order, None)) => match u64::try_from(order).map(Self::prime) {
                Ok(Ok(field)) => Ok(field),
                _ => AnyField::of_order(order, "z").map(Self::Any),
            },
            (_, Base::Galois(order, Some(name))) => AnyField::of_order(order, name).map(Self::Any),
        };
        let mut parameters = Vec::new();
        while cursor.eat(Kind::Open(b'(')) {
            let length = cursor.tokens.iter().position(|token| token.kind == Kind::Close(b'('));
            let names = cursor.take(length.unwrap_or(cursor.tokens.len()));
            if !{ names }.has_item() || names.tokens.iter().any(|token| token.kind == Kind::Quoted)
            {
                return Err(names.expected("the name of a parameter").help(FIELDS));
            }
            read_names(names, "the name of a parameter", &mut parameters)?;
            cursor.expect(Kind::Close(b'('), "a closing bracket").map_err(|f| f.help(FIELDS))?;
        }
        cursor.finish("the end of the field").map_err(|fault| fault.help(FIELDS))?;
        let parameters: Vec<_> = parameters.iter().map(|(name, _)| name.as_str()).collect();
        let field = field.and_then(|base| match parameters.is_empty() {
            true => Ok(base),
            false => AnyField::function_field(&base.into(), &parameters).map(Self::Any),
        });
        field.map_err(|error| Fault::new(span, error))
    }

    fn prime(p: u64) -> std::result::Result<Self, FieldError> {
        match u32::try_from(p) {
            Ok(p) if p < 1 << 31 => PrimeField::new(p).map(Self::Prime),
            _ => AnyField::prime(p).map(Self::Any),
        }
    }
}

/// A field before any parameter is adjoined.
enum Base {
    Rationals,
    /// ZZ/n, which is a field only for a prime n.
    Residues(BigUint),
    /// GF(q), and the name of its generator.
    Galois(BigUint, Option<String>),
}

impl Base {
    fn read(cursor: &mut Cursor) -> Result<Self> {
        let (name, token) = cursor.name("a field").map_err(|fault| fault.help(FIELDS))?;
        let letters = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let order = Some(&name[letters.len()..]).filter(|digits| digits.len() < 1000);
        let order = order.map(|digits| digits.parse::<BigUint>().ok());
        match (letters.trim_end_matches('_').to_lowercase().as_str(), order) {
            ("qq" | "q" | "ℚ" | "rationals", Some(None)) => Ok(Self::Rationals),
            ("gf" | "f" | "ff" | "𝔽", Some(Some(order))) => Ok(Self::Galois(order, None)),
            ("gf" | "f" | "ff" | "𝔽", Some(None)) => Self::galois(cursor),
            ("zz" | "z" | "ℤ", Some(None)) if cursor.eat(Kind::Divide) => {
                let bracket = cursor.eat(Kind::Open(b'('));
                let modulus = prime_power(cursor)?;
                if bracket {
                    cursor.expect(Kind::Close(b'('), "`)`")?;
                }
                let _ = ["zz", "z", "ℤ"].iter().any(|word| cursor.eat_word(word));
                Ok(Self::Residues(modulus))
            }
            _ => {
                let message = format!("unknown field `{}`", quote(&name));
                Err(Fault::syntax(token.span, message).help(FIELDS))
            }
        }
    }

    /// `(9)`, `(3^2)`, GAP's `(3, 2)`, `(9, w)`, `{9}`, or `9` alone.
    fn galois(cursor: &mut Cursor) -> Result<Self> {
        let Some(Kind::Open(bracket)) = cursor.kind(0) else {
            return Ok(Self::Galois(prime_power(cursor)?, None));
        };
        cursor.take(1);
        let mut order = prime_power(cursor)?;
        if (cursor.kind(0), cursor.kind(1)) == (Some(Kind::Comma), Some(Kind::Integer)) {
            cursor.take(1);
            order = power(order, cursor.saturated("a degree")?, cursor.last)?;
        }
        let generator = cursor.eat(Kind::Comma).then(|| cursor.expect(Kind::Name, "a name"));
        let generator = generator.transpose()?.map(|name| name.spelling(cursor.text).into_owned());
        cursor.expect(Kind::Close(bracket), "a closing bracket")?;
        Ok(Self::Galois(order, generator))
    }
}

/// `p` or `p^n`, as a number.
pub(super) fn prime_power(cursor: &mut Cursor) -> Result<BigUint> {
    let start = cursor.here();
    let base = cursor.integer("a prime or a power of one")?;
    power(base, cursor.natural_exponent()?.unwrap_or(1), start.to(cursor.last))
}

pub(super) fn power(base: BigUint, exponent: usize, span: Span) -> Result<BigUint> {
    let bits = usize::try_from(base.bits()).unwrap_or(usize::MAX).saturating_mul(exponent.max(1));
    FIELD_BITS.check(bits, span)?;
    Ok(base.pow(u32::try_from(exponent).unwrap_or(u32::MAX)))
}

fn characteristic(p: &BigUint, span: Span) -> Result<u64> {
    match u64::try_from(p) {
        Ok(0) => Err(Fault::new(span, FieldError::NotPrime(0))),
        Ok(p) => Ok(p),
        Err(_) => Err(Fault::syntax(span, "the characteristic is not below 2^63")),
    }
}

/// `[w]/(w^2 + w + 1)`. The modulus is read as an element of QQ(w).
fn number_field(cursor: &mut Cursor) -> Result<BuiltinField> {
    cursor.take(1);
    let generator = cursor.expect(Kind::Name, "the name of a generator")?.spelling(cursor.text);
    cursor.expect(Kind::Close(b'['), "a closing bracket").map_err(|fault| fault.help(FIELDS))?;
    cursor.expect(Kind::Divide, "`/` and a modulus").map_err(|fault| fault.help(FIELDS))?;
    // The first later bracket that does not mention the generator holds the parameters.
    let starts_parameters = |&i: &usize| {
        let inside =
            cursor.tokens[i..].iter().take_while(|token| !matches!(token.kind, Kind::Close(_)));
        let mut names =
            inside.filter(|token| token.is_name()).map(|token| token.spelling(cursor.text));
        cursor.kind(i) == Some(Kind::Open(b'('))
            && matches!(cursor.kind(i - 1), Some(Kind::Close(_)))
            && names.next().is_some_and(|name| !name.replace(&*generator, "").is_empty())
    };
    let end =
        cursor.tokens.iter().rposition(|token| !token.is_separator()).map_or(0, |last| last + 1);
    let length = outermost(cursor.tokens).skip(1).find(starts_parameters).unwrap_or(end);
    let modulus = cursor.take(length);
    let span = modulus.span();
    let fault = |error| Fault::new(span, error);
    let functions = AnyField::rational_functions(0, &generator).map_err(fault)?;
    let ring = PathAlgebra::new(functions, Quiver::new());
    let control = Control::new();
    let settings =
        Settings { numbers: cursor.numbers.cloned().unwrap_or_default(), ..Settings::default() };
    let value = Reader::new(&ring, &settings, cursor.text, &control).scalar(modulus)?;
    let polynomial = ring.field().polynomial(&value);
    let polynomial =
        polynomial.ok_or_else(|| Fault::syntax(span, "the modulus must be a polynomial"))?;
    AnyField::number_field(&generator, &polynomial).map(BuiltinField::Any).map_err(fault)
}

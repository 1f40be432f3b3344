//! Every statement that adds to the ideal, resolved to ordinary relations.

use tipres_field::Field;
use tipres_finite::{FiniteError, permutation_relations};
use tipres_groebner::{GroebnerError, Precision, complete_at_origin, modulo_arrow_power};
use tipres_path::{Arrow, Element, Path, cyclic_derivatives};

use super::diagnostic::{Fault, Result};
use super::expression::Reader;
use super::limits::EXPONENT;
use super::syntax::{Cursor, Keyword, Kind, Spacing, Span, relation_list};
use super::{Cause, Document};

pub(super) struct Ideal<F: Field> {
    pub relations: Vec<Element<F>>,
    /// Whether the permutations alone define it.
    pub is_group: bool,
    /// How far it is the ideal of the completion, if the file asks for that.
    pub precision: Option<Precision>,
}

impl<F: Field> Ideal<F> {
    pub(super) fn read(document: &Document, reader: &mut Reader<F>) -> Result<Self> {
        let (ring, control) = (reader.ring, reader.budget().control());
        let mut relations = Vec::new();
        for words in binomials(document, reader)? {
            let [p, q] = words.map(|path| ring.monomial(path));
            relations.push(ring.sub(&p, &q));
        }
        let power = listed(document, reader, &mut relations)?;
        for body in document.bodies(Keyword::Potential) {
            let potential = reader.element(potential(body, &|name| reader.is_known(name)))?;
            let letters = potential.terms().iter().map(|(path, _)| path.length());
            for length in letters {
                reader.budget().spend_terms(length, length.saturating_mul(length), body.span())?;
            }
            let derivatives = cyclic_derivatives(ring, &potential);
            relations.extend(derivatives.map_err(|error| Fault::new(body.span(), error))?);
        }
        let generators = document.permutations();
        let is_group = generators.len() == ring.quiver().arrow_count()
            && relations.is_empty()
            && power.is_none();
        if let Some(span) = document.place(Keyword::Permutations) {
            let group = permutation_relations(ring, &generators, control);
            relations.extend(group.map_err(|error| Fault::new(span, error))?);
        }
        let mut precision = None;
        if let Some((n, span)) = power {
            // The quotient by a power of J is its own completion.
            relations = modulo_arrow_power(ring, &relations, n, control)
                .map_err(|e| Fault::new(span, e))?;
        } else if let Some(span) = document.place(Keyword::Completed) {
            let local =
                complete_at_origin(ring, &relations, control).map_err(|e| Fault::new(span, e))?;
            (relations, precision) = (local.relations, Some(local.precision));
        }
        Ok(Self { relations, is_group: is_group && !generators.is_empty(), precision })
    }
}

/// Adds the relations that are written out, and returns the least n of any `J^n` among them.
fn listed<F: Field>(
    document: &Document,
    reader: &mut Reader<F>,
    relations: &mut Vec<Element<F>>,
) -> Result<Option<(usize, Span)>> {
    let mut powers = Vec::new();
    for list in document.bodies(Keyword::Relations) {
        let items = relation_list(list, reader.warnings())?;
        let spacing = Spacing::of(&items, &|name| reader.is_known(name));
        for item in items {
            if item.here().of(item.text) == "J" && !reader.is_known("J") {
                powers.push((arrow_power(item)?, item.span()));
            } else {
                relations.extend(reader.relations(item, spacing)?);
            }
        }
    }
    Ok(powers.into_iter().min_by_key(|&(n, _)| n))
}

/// The n of `J^n` or `J^n = 0`.
fn arrow_power(mut item: Cursor) -> Result<usize> {
    let span = item.span();
    item.take(1);
    let n = EXPONENT.check(item.natural_exponent()?.unwrap_or(1), span)?;
    if n == 0
        || !(item.is_empty() || item.eat(Kind::Equals) && item.eat_word("0") && item.is_empty())
    {
        return Err(Fault::syntax(
            span,
            "the arrow ideal J stands only as a relation J^n, with n positive",
        ));
    }
    Ok(n)
}

/// The expression of `potential ...` or `potential W = ...`.
fn potential<'a>(mut body: Cursor<'a>, is_known: &dyn Fn(&str) -> bool) -> Cursor<'a> {
    if body.kind(1) == Some(Kind::Equals)
        && body.kind(0) == Some(Kind::Name)
        && !is_known(&body.tokens[0].spelling(body.text))
    {
        body.take(2);
    }
    body
}

/// The pairs of paths that `invertible` and `commutative` make equal.
fn binomials<F: Field>(document: &Document, reader: &mut Reader<F>) -> Result<Vec<[Path; 2]>> {
    let quiver = reader.ring.quiver();
    let path = |a: Arrow, b| Path::new(quiver, quiver.source(a), &[a, b]).expect("they compose");
    let mut pairs = Vec::new();
    for &(a, inverse) in document.inverse_pairs() {
        pairs.push([path(a, inverse), Path::vertex(quiver.source(a))]);
        pairs.push([path(inverse, a), Path::vertex(quiver.target(a))]);
    }
    if let Some(span) = document.place(Keyword::Commutative) {
        let terms = quiver.arrow_count().saturating_pow(2);
        reader.budget().spend_terms(terms, terms.saturating_mul(2), span)?;
        for a in quiver.arrows() {
            pairs.extend(quiver.arrows().filter(|&b| a < b).map(|b| [path(a, b), path(b, a)]));
        }
    }
    Ok(pairs)
}

impl From<GroebnerError> for Cause {
    fn from(error: GroebnerError) -> Self {
        match error {
            GroebnerError::Stopped(stopped) => Self::Stopped(stopped),
            error => Self::Relations(error.to_string()),
        }
    }
}

impl From<FiniteError> for Cause {
    fn from(error: FiniteError) -> Self {
        match error {
            FiniteError::Stopped(stopped) => Self::Stopped(stopped),
            error => Self::Relations(error.to_string()),
        }
    }
}

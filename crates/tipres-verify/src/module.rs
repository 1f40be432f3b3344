//! That the presentation P is one of the named module M.
//!
//! The claimed images of the generators satisfy the relations and generate M, so P maps onto M.
//! The monomials that extend no tip span P, and there are no more of them than dim M. Neither
//! step needs a complete basis, so the result holds in all degrees.

use hashbrown::HashMap;
use tipres_field::Field;
use tipres_path::Vertex;

use crate::algebra::{Algebra, Sum, collect};
use crate::basis::Relations;
use crate::complex::Cokernel;
use crate::dimensions::roots;
use crate::error::Result;
use crate::free::Free;
use crate::representation::Representation;
use crate::submodule::{ALLOWANCE, Submodule};
use crate::{Defect, Module, Place, Reach, VerifyError};

/// The algebra is known within `reach`.
pub(crate) fn check<F: Field>(
    algebra: &mut Algebra<F>,
    reach: Reach,
    relations: &Relations<F>,
    module: &Module<F>,
    presented: &Cokernel<F>,
) -> Result<()> {
    for (presented, dimension) in check_onto(algebra, reach, relations, module, presented)? {
        let mut basis =
            Submodule::new(algebra, &presented.free, Reach::Everywhere, presented.relations);
        let complete = basis.try_complete(algebra, ALLOWANCE)? && reach == Reach::Everywhere;
        match is_spanned_by(algebra, &basis, dimension)? {
            false if !complete => return Err(VerifyError::Undecided(Place::Module)),
            small => Defect::OtherModule.unless(small, Place::Module)?,
        }
    }
    Ok(())
}

/// Proves that P maps onto M. Returns the summands of P that are yet to be proved no larger than
/// those of M, each with that dimension.
pub(crate) fn check_onto<F: Field>(
    algebra: &mut Algebra<F>,
    reach: Reach,
    relations: &Relations<F>,
    module: &Module<F>,
    presented: &Cokernel<F>,
) -> Result<Vec<(Cokernel<F>, usize)>> {
    let (ring, generators) = (algebra.ring, &presented.free.vertices);
    let own = |v: &Vertex| {
        ring.quiver().vertex(v.index()).ok_or_else(|| Defect::Malformed.at(Place::Module))
    };
    let semisimple =
        |vertices| Representation::semisimple(ring.field(), relations, vertices, generators);
    let module = match module {
        Module::Presented => return Ok(Vec::new()),
        Module::Sum(modules) => {
            let parts =
                summands(presented, &Vec::from_iter(modules.iter().map(|summand| summand.0)));
            let (parts, mut open) =
                (parts.ok_or_else(|| Defect::OtherModule.at(Place::Module))?, Vec::new());
            for ((_, module), part) in modules.iter().zip(&parts) {
                open.extend(check_onto(algebra, reach, relations, module, part)?);
            }
            return Ok(open);
        }
        Module::Projective(v) => {
            let free = *generators == [own(v)?] && presented.relations.iter().all(Vec::is_empty);
            return Defect::OtherModule.unless(free, Place::Module).map(|()| Vec::new());
        }
        Module::Top => semisimple(ring.quiver().vertices().collect()),
        Module::Simple(v) => semisimple(vec![own(v)?]),
        Module::Injective { vertex, images } => {
            Representation::injective(algebra, reach, own(vertex)?, images)?
        }
        Module::Represented { dimensions, entries, images } => {
            Representation::given(algebra, relations, dimensions, entries, images)?
        }
    };
    let lies_at = |(image, v): (&Sum<usize, F>, _)| {
        image.iter().all(|(i, _)| module.vertices.get(*i) == Some(v))
    };
    let fits = module.images.len() == generators.len()
        && module.images.iter().zip(generators).all(lies_at);
    let onto = fits && satisfies(algebra, &module, presented)? && is_generated(algebra, &module)?;
    Defect::OtherModule.unless(onto, Place::Module)?;
    let ungraded = Cokernel {
        free: Free::new(generators.clone(), None),
        relations: presented.relations.clone(),
    };
    Ok(vec![(ungraded, module.vertices.len())])
}

/// The presentations of the summands with these numbers of generators.
fn summands<F: Field>(presented: &Cokernel<F>, ranks: &[usize]) -> Option<Vec<Cokernel<F>>> {
    let (mut parts, mut starts, mut rest) = (Vec::new(), Vec::new(), &presented.free.vertices[..]);
    for &rank in ranks {
        starts.push(presented.free.rank() - rest.len());
        let vertices = rest.split_off(..rank)?.to_vec();
        parts.push(Cokernel { free: Free::new(vertices, None), relations: Vec::new() });
    }
    rest.is_empty().then_some(())?;
    for relation in presented.relations.iter().filter(|relation| !relation.is_empty()) {
        let part = starts.partition_point(|&start| start <= relation[0].0.0) - 1;
        let own = |i: usize| i.checked_sub(starts[part]).filter(|&i| i < ranks[part]);
        let terms = relation.iter().map(|((i, word), c)| Some(((own(*i)?, *word), c.clone())));
        parts[part].relations.push(terms.collect::<Option<_>>()?);
    }
    Some(parts)
}

fn satisfies<F: Field>(
    algebra: &Algebra<F>,
    module: &Representation<F>,
    presented: &Cokernel<F>,
) -> Result<bool> {
    let field = algebra.ring.field();
    for relation in &presented.relations {
        algebra.control.check()?;
        let terms = relation.iter().flat_map(|((generator, word), c)| {
            module.act(field, &module.images[*generator], algebra.words[*word].path.arrows(), c)
        });
        if !collect(field, terms.collect()).is_empty() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Spins the images under the arrows, with Gaussian elimination.
fn is_generated<F: Field>(algebra: &Algebra<F>, module: &Representation<F>) -> Result<bool> {
    let (field, quiver) = (algebra.ring.field(), algebra.ring.quiver());
    let mut pivots = HashMap::<usize, Sum<usize, F>>::new();
    let mut waiting: Vec<_> = module.images.iter().map(|x| collect(field, x.clone())).collect();
    while let Some(x) = waiting.pop() {
        algebra.control.check()?;
        let Some((lead, c)) = x.first() else { continue };
        if let Some(row) = pivots.get(lead) {
            let multiple = module.act(field, row, &[], &field.neg(c));
            waiting.push(collect(field, [x, multiple].concat()));
        } else if let Some(inverse) = field.inv(c) {
            let arrows = quiver.arrows_from(module.vertices[*lead]).iter();
            waiting.extend(arrows.map(|&arrow| module.act(field, &x, &[arrow], &inverse)));
            pivots.insert(*lead, module.act(field, &x, &[], &inverse));
        }
    }
    Ok(pivots.len() == module.vertices.len())
}

/// Whether at most `dimension` monomials extend no tip.
fn is_spanned_by<F: Field>(
    algebra: &mut Algebra<F>,
    basis: &Submodule<F>,
    dimension: usize,
) -> Result<bool> {
    let tips: hashbrown::HashSet<_> = basis.reducer.tips().collect();
    let (mut waiting, mut count) = (roots(algebra, &basis.reducer.free), 0);
    while let Some(monomial) = waiting.pop() {
        if tips.contains(&monomial) {
            continue;
        }
        count += 1;
        if count > dimension {
            return Ok(false);
        }
        for (arrow, _) in
            algebra.automaton.successors(algebra.words[monomial.1].state).collect::<Vec<_>>()
        {
            waiting
                .push(algebra.times(vec![(monomial, algebra.ring.field().one())], &[arrow])?[0].0);
        }
    }
    Ok(true)
}

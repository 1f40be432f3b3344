//! A finite-dimensional algebra, by the products of its normal paths with vertices and arrows.

use hashbrown::HashMap;
use tipres_control::Control;
use tipres_field::Field;
use tipres_path::{Arrow, Element, Path, PathAlgebra, Quiver};

use super::action::Action;
use super::span::Row;
use super::{MoritaDefect, Result};
use crate::algebra::{Algebra, collect};
use crate::basis::Relations;
use crate::{Reach, basis};

pub(super) struct Table<'a, F: Field> {
    pub(super) ring: &'a PathAlgebra<F>,
    /// The normal paths in depth-first order, so that each is followed by those that start with it.
    pub(super) paths: Vec<Path>,
    /// For each, the place of the first later path that does not start with it.
    ends: Vec<usize>,
    places: HashMap<Path, usize>,
    /// x ↦ x·g, x ↦ g·x, and φ ↦ φ(g·–) on functionals.
    pub(super) right: Action<'a, F>,
    pub(super) left: Action<'a, F>,
    pub(super) dual: Action<'a, F>,
}

pub(super) fn generator(quiver: &Quiver, arrow: Arrow) -> usize {
    quiver.vertex_count() + arrow.index()
}

impl<'a, F: Field> Table<'a, F> {
    /// The quotient by the relations, once `claimed` is proved to be their Gröbner basis.
    pub(super) fn new(
        ring: &'a PathAlgebra<F>,
        relations: &[Element<F>],
        claimed: &[Element<F>],
        control: &'a Control,
    ) -> Result<Self> {
        let (quiver, field, relations) =
            (ring.quiver(), ring.field(), Relations::new(ring, relations)?);
        let mut algebra =
            basis::check(ring, &relations, &(claimed.to_vec(), Reach::Everywhere), control)?;
        let (paths, ends) = normal_paths(&algebra)?;
        let places: HashMap<_, _> = paths.iter().cloned().zip(0..).collect();
        let (mut right, mut left) = (Vec::new(), Vec::new());
        for (i, path) in paths.iter().enumerate() {
            right.push(([i, path.target().index(), i], field.one()));
            left.push(([i, path.source().index(), i], field.one()));
            let mut record = |entries: &mut Vec<_>, arrow, product: Option<Path>| -> Result<()> {
                let terms = algebra
                    .reduce(&ring.element(product.map(|path| (path, field.one()))))?
                    .into_terms();
                entries.extend(
                    terms
                        .into_iter()
                        .map(|(path, c)| ([i, generator(quiver, arrow), places[&path]], c)),
                );
                Ok(())
            };
            for &arrow in quiver.arrows_from(path.target()) {
                record(&mut right, arrow, path.concat(&Path::arrow(quiver, arrow)))?;
            }
            for &arrow in quiver.arrows_to(path.source()) {
                record(&mut left, arrow, Path::arrow(quiver, arrow).concat(path))?;
            }
        }
        let dual = left.iter().map(|([i, g, j], c)| ([*j, *g, *i], c.clone())).collect();
        let [right, left, dual] = [right, left, dual]
            .map(|x| Action::new(field, control, paths.len(), collect(field, x)));
        Ok(Self { ring, paths, ends, places, right, left, dual })
    }

    /// The coordinates of an element of the path algebra.
    pub(super) fn vector(&self, x: &Element<F>) -> Result<Row<F>> {
        let (field, mut sum) = (self.ring.field(), self.right.scratch());
        for (path, c) in x.terms() {
            MoritaDefect::Malformed.unless(self.ring.quiver().contains(path))?;
            let unit = |place: &usize| vec![(*place, field.one())];
            let reduced = || {
                self.along(
                    &self.right,
                    self.places.get(&Path::vertex(path.source())).map_or(Vec::new(), unit),
                    path,
                )
            };
            sum.add(c, &self.places.get(path).map_or_else(reduced, unit));
        }
        Ok(sum.take())
    }

    /// A vector of a right module times any path.
    pub(super) fn along(&self, module: &Action<'_, F>, x: Row<F>, path: &Path) -> Row<F> {
        let arrows = path.arrows().iter().map(|&arrow| generator(self.ring.quiver(), arrow));
        let mut sum = module.scratch();
        [path.source().index()]
            .into_iter()
            .chain(arrows)
            .fold(x, |x, g| module.apply(&x, g, &mut sum))
    }

    /// A vector of a right module times an element.
    pub(super) fn act(
        &self,
        module: &Action<'_, F>,
        x: &Row<F>,
        element: &Row<F>,
    ) -> Result<Row<F>> {
        let (mut sum, mut step) = (module.scratch(), module.scratch());
        let (mut prefixes, mut terms, mut place) = (Vec::<Row<F>>::new(), &element[..], 0);
        while let Some((next, c)) = terms.first() {
            if *next >= self.ends[place] {
                place = self.ends[place];
                continue;
            }
            module.control.check()?;
            let path = &self.paths[place];
            let last = path
                .arrows()
                .last()
                .map_or(path.source().index(), |&a| generator(self.ring.quiver(), a));
            prefixes.truncate(path.length());
            prefixes.push(module.apply(prefixes.last().unwrap_or(x), last, &mut step));
            if *next == place {
                sum.add(c, &prefixes[path.length()]);
                terms = &terms[1..];
            }
            place += 1;
        }
        Ok(sum.take())
    }

    pub(super) fn mul(&self, x: &Row<F>, y: &Row<F>) -> Result<Row<F>> {
        self.act(&self.right, x, y)
    }

    /// Whether the powers of the arrow ideal descend to zero.
    pub(super) fn is_nilpotent(&self) -> Result<bool> {
        let (first_arrow, mut sum) = (self.ring.quiver().vertex_count(), self.right.scratch());
        let mut power: Vec<_> =
            (0..self.paths.len()).map(|i| vec![(i, self.ring.field().one())]).collect();
        while !power.is_empty() {
            let mut next = self.right.span();
            for x in &power {
                self.right.control.check()?;
                self.right.images(x, first_arrow, &mut sum).iter().for_each(|x| _ = next.insert(x));
            }
            if next.rows.len() == power.len() {
                return Ok(false);
            }
            power = next.rows;
        }
        Ok(true)
    }
}

/// The fields `paths` and `ends` of a table.
fn normal_paths<F: Field>(algebra: &Algebra<'_, F>) -> Result<(Vec<Path>, Vec<usize>)> {
    let (quiver, automaton) = (algebra.ring.quiver(), &algebra.automaton);
    let start = |v| Some((Path::vertex(v), automaton.walk(v, &[]).ok()?));
    let mut stack: Vec<_> = quiver.vertices().filter_map(start).collect();
    let (mut paths, mut ends, mut open) = (Vec::new(), Vec::new(), Vec::new());
    while let Some((path, state)) = stack.pop() {
        algebra.control.check()?;
        // A longer path visits a state twice, and the part in between can be repeated.
        MoritaDefect::Infinite.unless(path.length() < automaton.state_count())?;
        open.drain(path.length()..).for_each(|finished| ends[finished] = paths.len());
        open.push(paths.len());
        ends.push(usize::MAX);
        let longer = |(arrow, next)| Some((path.concat(&Path::arrow(quiver, arrow))?, next));
        stack.extend(automaton.successors(state).filter_map(longer));
        paths.push(path);
    }
    Ok((paths, ends))
}

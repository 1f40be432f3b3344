//! The basic algebra, by quiver and admissible relations.
//!
//! With one idempotent eᵢ for each simple module and e = Σ eᵢ, the corner eAe is Morita equivalent
//! to A by M ↦ Me. If each eᵢAeᵢ is the field modulo its radical, the eᵢ are the vertices and a
//! basis of J/J² gives the arrows. Otherwise the corner, which is small, goes to a larger field.

mod carry;
mod certificate;
mod extension;
mod quiver;

use std::fmt;
use std::ops::Range;

use tipres_control::Control;
use tipres_field::{AnyField, Field};
use tipres_groebner::{Algebra, complete};
use tipres_linalg::{SparseMatrix, to_u32};
use tipres_module::{Module, Representation};
use tipres_path::{Element, Vertex};

use self::carry::{Matrices, finite_module};
pub use self::extension::Extension;
use crate::FiniteAlgebra;
use crate::error::{FiniteError, Result};
use crate::linear::{Coordinates, Linear};
use crate::split::{Residue, Splitting};
use crate::structure::components;

/// A basic algebra, over the field that it needs.
#[derive(Clone, Debug)]
pub enum Basic<F: Field> {
    /// Over the algebra's own field.
    Ground(BasicAlgebra<F>),
    /// Over a larger one. Dimensions of Ext, Tor and Hochschild groups and all homological
    /// dimensions are as before, but simple and indecomposable modules may fall apart.
    Extended(BasicAlgebra<AnyField>, Extension<F>),
}

/// A quotient of a path algebra by an admissible ideal that is Morita equivalent to a given
/// algebra A over the same field, or over its algebraic closure if there are
/// [`unsplit`](Self::unsplit) factors.
#[derive(Clone, Debug)]
pub struct BasicAlgebra<F: Field> {
    algebra: Algebra<F>,
    idempotents: Vec<Coordinates<F>>,
    arrows: Vec<Coordinates<F>>,
    simple_dimensions: Vec<usize>,
    /// For each vertex, the known idempotent of A that it lies under.
    origins: Vec<usize>,
    unsplit: Vec<Unsplit<F>>,
    modules: Vec<Representation<F>>,
    left_modules: Vec<Representation<F>>,
    /// For the right modules and then the duals of the left ones, the basis of Me inside M.
    bases: Vec<Vec<Coordinates<F>>>,
}

/// A block that is a simple algebra over an infinite field, but is not known to be one of matrices.
///
/// Over the algebraic closure it is a product of matrix algebras, so it stands as that many isolated
/// vertices. That spares a splitting field, whose degree can be the factorial of the dimension.
#[derive(Clone, Debug)]
pub struct Unsplit<F: Field> {
    vertices: Range<usize>,
    /// An element of its corner that generates the centre.
    central: Coordinates<F>,
    description: String,
}

impl<F: Field> Unsplit<F> {
    /// The indices of its vertices.
    pub fn vertices(&self) -> Range<usize> {
        self.vertices.clone()
    }
}

impl<F: Field> fmt::Display for Unsplit<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (first, last) = (self.vertices.start + 1, self.vertices.end);
        let vertices =
            if first == last { format!("v{first}") } else { format!("v{first} to v{last}") };
        write!(f, "one block is Morita equivalent to {}; ", self.description)?;
        write!(f, "it becomes {vertices} over the algebraic closure")
    }
}

impl<F: Field> BasicAlgebra<F> {
    /// The algebra, with its complete Gröbner basis.
    pub fn algebra(&self) -> &Algebra<F> {
        &self.algebra
    }

    /// Relations that give the Gröbner basis back without passing its degree.
    /// They are minimal when the algebra is graded.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn relations(&self, control: &Control) -> Result<Vec<Element<F>>> {
        let (ring, mut kept) = (self.algebra.ring(), Vec::new());
        let degree = |g: &Element<F>| g.tip().map_or(0, |tip| ring.quiver().degree(tip.arrows()));
        for group in self.algebra.elements().chunk_by(|f, g| degree(f) == degree(g)) {
            let known = complete(ring, &kept, &control.clone().with_max_degree(degree(&group[0])))?;
            let is_new = |g: &&Element<F>| {
                g.tip().is_some_and(|tip| known.automaton().state_of(tip).is_some())
            };
            kept.extend(group.iter().filter(is_new).cloned());
        }
        Ok(kept)
    }

    /// The right modules, carried over.
    pub fn modules(&self) -> &[Representation<F>] {
        &self.modules
    }

    /// The left modules, carried over, as right modules over the [opposite](Algebra::opposite) algebra.
    pub fn left_modules(&self) -> &[Representation<F>] {
        &self.left_modules
    }

    /// For each vertex, the dimension of its simple A-module over a splitting field.
    pub fn simple_dimensions(&self) -> &[usize] {
        &self.simple_dimensions
    }

    /// The vertices of each block over a splitting field.
    pub fn blocks(&self) -> Vec<Vec<Vertex>> {
        let quiver = self.algebra.ring().quiver();
        let links = quiver.arrows().map(|a| (quiver.source(a).index(), quiver.target(a).index()));
        let mut blocks = Vec::<Vec<_>>::new();
        for (vertex, block) in
            quiver.vertices().zip(components(quiver.vertex_count(), &Vec::from_iter(links)))
        {
            blocks.resize(blocks.len().max(block + 1), Vec::new());
            blocks[block].push(vertex);
        }
        blocks
    }

    /// The idempotent of A for each vertex. The vertices of an unsplit block share one.
    pub fn idempotents(&self) -> &[Coordinates<F>] {
        &self.idempotents
    }

    /// The element of A for each arrow.
    pub fn arrows(&self) -> &[Coordinates<F>] {
        &self.arrows
    }

    /// The simple blocks that are split only over the algebraic closure. A finite field has none.
    pub fn unsplit(&self) -> &[Unsplit<F>] {
        &self.unsplit
    }

    /// An admissible algebra as its own basic algebra.
    fn unchanged(
        algebra: &Algebra<F>,
        modules: Vec<Representation<F>>,
        control: &Control,
    ) -> Result<Self> {
        let (quiver, k) =
            (algebra.ring().quiver(), Linear { field: algebra.ring().field(), control });
        // The normal words from a vertex start with the vertex and its arrows.
        let mut starts = vec![0_usize; quiver.vertex_count() + 1];
        for (source, _, count) in algebra.cartan(control)? {
            let end = &mut starts[source.index() + 1];
            *end = end.saturating_add(count.try_into().unwrap_or(usize::MAX));
        }
        (1..starts.len()).for_each(|v| starts[v] = starts[v].saturating_add(starts[v - 1]));
        let word = |v: Vertex, place: usize| {
            Ok(vec![(to_u32(starts[v.index()].saturating_add(place))?, k.field.one())])
        };
        let basis = |module: &Representation<F>| {
            SparseMatrix::identity(k.field, module.dimension()).rows().map(<[_]>::to_vec).collect()
        };
        Ok(Self {
            algebra: algebra.clone(),
            idempotents: quiver.vertices().map(|v| word(v, 0)).collect::<Result<_>>()?,
            arrows: quiver
                .arrows()
                .map(|a| word(quiver.source(a), 1 + quiver.slot(a)))
                .collect::<Result<_>>()?,
            simple_dimensions: vec![1; quiver.vertex_count()],
            origins: (0..quiver.vertex_count()).collect(),
            unsplit: Vec::new(),
            bases: modules.iter().map(basis).collect(),
            modules,
            left_modules: Vec::new(),
        })
    }

    /// Turns the modules from `first` on, which are duals, back into left modules.
    fn dualise_from(&mut self, first: usize) -> Result<()> {
        let opposite = self.algebra.ring().opposite();
        for dual in self.modules.split_off(first) {
            self.left_modules.push(dual.dual(&opposite)?);
        }
        Ok(())
    }
}

impl<F: Field> FiniteAlgebra<F> {
    /// The basic algebra. Its vertices come in the order of the known idempotents.
    ///
    /// # Errors
    /// As for [`basic_algebra`].
    pub fn basic(&self, control: &Control) -> Result<Basic<F>> {
        pass(self, &[], control)
    }
}

/// The basic algebra, with right and left modules carried over.
///
/// A left module is given as a right module over the [opposite](Algebra::opposite) algebra.
/// An admissible algebra is returned as it is.
///
/// # Errors
/// If the dimension is infinite, a module is not one over the algebra, or `control` stops the work.
/// Over an infinite field, also if a block that is not simple needs a larger field that cannot be
/// built, or one of too high a degree; the error then names the cause.
pub fn basic_algebra<F: Field>(
    algebra: &Algebra<F>,
    right: &[Module<F>],
    left: &[Module<F>],
    control: &Control,
) -> Result<Basic<F>> {
    if !algebra.is_finite_dimensional() {
        return Err(FiniteError::Infinite);
    }
    let modules = right_modules(algebra, right, left, control)?;
    let mut basic = if algebra.is_admissible(control)? {
        Basic::Ground(BasicAlgebra::unchanged(algebra, modules, control)?)
    } else {
        let modules: Vec<_> = modules.iter().map(Matrices::new).collect();
        pass(&FiniteAlgebra::from_algebra(algebra, control)?, &modules, control)?
    };
    match &mut basic {
        Basic::Ground(basic) => basic.dualise_from(right.len())?,
        Basic::Extended(basic, _) => basic.dualise_from(right.len())?,
    }
    Ok(basic)
}

/// The right modules and then the duals of the left ones. The dual of (DN)e is eN.
fn right_modules<F: Field>(
    algebra: &Algebra<F>,
    right: &[Module<F>],
    left: &[Module<F>],
    control: &Control,
) -> Result<Vec<Representation<F>>> {
    let mut modules: Vec<_> =
        right.iter().map(|m| finite_module(algebra, m, control)).collect::<Result<_>>()?;
    if !left.is_empty() {
        let opposite = algebra.opposite()?;
        for module in left {
            modules.push(finite_module(&opposite, module, control)?.dual(algebra.ring())?);
        }
    }
    Ok(modules)
}

fn pass<F: Field>(
    algebra: &FiniteAlgebra<F>,
    modules: &[Matrices<F>],
    control: &Control,
) -> Result<Basic<F>> {
    let (field, splitting) = (algebra.field(), Splitting::new(algebra, algebra.linear(control))?);
    let (classes, corner) = (&splitting.classes, splitting.corner()?);
    let may_stay = |top: &Residue<F>| {
        top.is_corner && top.is_separable(field) && field.cardinality().is_none()
    };
    let mut simple_block: Vec<_> = classes.iter().map(|class| may_stay(&class.residue)).collect();
    for word in corner.words.iter().filter(|word| word.source != word.target) {
        (simple_block[word.source], simple_block[word.target]) = (false, false);
    }
    let others = classes.iter().zip(simple_block).filter(|(_, simple_block)| !simple_block);
    let obstacles: Vec<_> =
        others.map(|(class, _)| &class.residue).filter(|top| top.dimension > 1).collect();
    if obstacles.is_empty() {
        quiver::read_off(classes, corner, modules).map(Basic::Ground)
    } else {
        extension::pass_over_extension(classes, &obstacles, &corner, modules)
    }
}

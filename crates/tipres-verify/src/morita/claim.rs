//! The passage to a basic algebra, as plain data. None of it is trusted.

use std::ops::Range;

use tipres_field::Field;
use tipres_path::{Arrow, Element, PathAlgebra};

/// The claim that B is a basic algebra of A, over one field.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MoritaClaim<F: Field> {
    /// The path algebra of A.
    pub ring: PathAlgebra<F>,
    /// The relations of A.
    pub relations: Vec<Element<F>>,
    /// A complete, tip-reduced Gröbner basis of them.
    pub basis: Vec<Element<F>>,
    /// The path algebra of B.
    pub basic_ring: PathAlgebra<F>,
    /// The admissible relations of B, as a complete, tip-reduced Gröbner basis.
    pub basic_basis: Vec<Element<F>>,
    /// The idempotent of A for each vertex of B. The vertices of a simple block share one.
    pub idempotents: Vec<Element<F>>,
    /// The element of A for each arrow of B.
    pub arrows: Vec<Element<F>>,
    /// For each vertex, the dimension of its simple A-module over the algebraic closure.
    pub simple_dimensions: Vec<usize>,
    /// The blocks of A that become their vertices only over the algebraic closure.
    pub blocks: Vec<SimpleBlock<F>>,
    /// Modules that are carried over.
    pub modules: Vec<CarriedModule<F>>,
}

impl<F: Field> MoritaClaim<F> {
    /// The claim for two Gröbner bases, with no elements of A named yet. Set the other fields on the result.
    pub fn new(
        ring: PathAlgebra<F>,
        basis: Vec<Element<F>>,
        basic_ring: PathAlgebra<F>,
        basic_basis: Vec<Element<F>>,
    ) -> Self {
        Self {
            ring,
            relations: basis.clone(),
            basis,
            basic_ring,
            basic_basis,
            idempotents: Vec::new(),
            arrows: Vec::new(),
            simple_dimensions: Vec::new(),
            blocks: Vec::new(),
            modules: Vec::new(),
        }
    }
}

/// An idempotent f for which fAf is a simple, separable algebra, with an isolated vertex for each
/// dimension of its centre.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SimpleBlock<F: Field> {
    /// The indices of its vertices.
    pub vertices: Range<usize>,
    /// An element of fAf that generates the centre.
    pub central: Element<F>,
}

impl<F: Field> SimpleBlock<F> {
    /// The block at these vertices.
    pub fn new(vertices: Range<usize>, central: Element<F>) -> Self {
        Self { vertices, central }
    }
}

/// A representation, whose basis is numbered vertex by vertex.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Matrices<F: Field> {
    /// The dimension at each vertex.
    pub dimensions: Vec<usize>,
    /// `(a, i, j, c)` says that basis vector i times a has the coefficient c at basis vector j.
    pub entries: Vec<(Arrow, usize, usize, F::Element)>,
}

impl<F: Field> Matrices<F> {
    /// The representation with these dimensions and entries.
    pub fn new(dimensions: Vec<usize>, entries: Vec<(Arrow, usize, usize, F::Element)>) -> Self {
        Self { dimensions, entries }
    }
}

/// A module M over A, and the module over B that it becomes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CarriedModule<F: Field> {
    /// M.
    pub original: Matrices<F>,
    /// Me.
    pub carried: Matrices<F>,
    /// Each basis vector of Me, inside M. Those at the vertices of a simple block are not read.
    pub basis: Vec<Vec<(usize, F::Element)>>,
    /// Whether both are left modules, on the opposite quivers. The basis is then that of the duals.
    pub left: bool,
}

impl<F: Field> CarriedModule<F> {
    /// A right module.
    pub fn new(
        original: Matrices<F>,
        carried: Matrices<F>,
        basis: Vec<Vec<(usize, F::Element)>>,
    ) -> Self {
        Self { original, carried, basis, left: false }
    }
}

//! Hochschild cohomology with its cup product, and Hochschild homology.
//!
//! The bimodule resolution is exact in every degree, so these results are too. The cup product
//! is the Yoneda product over the enveloping algebra.

use std::collections::BTreeMap;

use hashbrown::HashMap;
use tipres_control::Control;
use tipres_field::Field;
use tipres_path::Element;

use super::bimodule::{BimoduleResolution, Tensors};
use super::complex::Complex;
use super::corners::Variance;
use crate::error::{HomologyError, Result};
use crate::linear::{Row, Table, dense};

/// HH*(Λ) = Ext(Λ, Λ) over the enveloping algebra, in the degrees computed so far.
#[derive(Debug)]
pub struct HochschildCohomology<F: Field> {
    complex: Complex<F>,
    /// The components, so far, of the chain map over each basis class that has been multiplied.
    lifts: HashMap<(usize, usize), Vec<Vec<Tensors<F>>>>,
    /// The last multiplication on cochains: by which class, from which degree, and its table.
    multiplication: Option<((usize, usize), usize, Table<F>)>,
}

/// A nonzero product of two basis classes, each given as (degree, position).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CupProduct<F: Field> {
    /// The first factor.
    pub left: (usize, usize),
    /// The second factor.
    pub right: (usize, usize),
    /// The nonzero coordinates, by position in the basis of the sum of the degrees.
    pub value: Vec<(usize, F::Element)>,
}

impl<F: Field> HochschildCohomology<F> {
    /// No degree is computed yet.
    pub fn new(resolution: &BimoduleResolution<F>) -> Self {
        let complex = Complex::new(resolution, Variance::Cohomology);
        Self { complex, lifts: HashMap::new(), multiplication: None }
    }

    /// Computes degrees 0 to `length`. After an error the finished degrees stand.
    pub fn extend(&mut self, length: usize, control: &Control) -> Result<()> {
        self.complex.extend(length, control)
    }

    /// The dimension of each finished degree.
    pub fn dimensions(&self) -> Vec<usize> {
        self.complex.cohomology.dimensions()
    }

    /// The same by internal degree, when Λ is graded: that of a generator minus that of its value.
    pub fn graded_dimensions(&self) -> Option<Vec<BTreeMap<i64, usize>>> {
        self.complex.resolution.top.is_graded().then(|| self.complex.cohomology.graded_dimensions())
    }

    /// Cocycles whose classes are a basis of HHⁿ, each as its values in Λ on the generators of Pₙ.
    pub fn cocycles(&self, n: usize, control: &Control) -> Result<Vec<Vec<Element<F>>>> {
        let classes = self.complex.cohomology.classes(n, control)?;
        let rank = self.complex.resolution.step(n, control)?.origins.len();
        let words = self.complex.resolution.top.basis().words();
        let values = |cocycle: &Row<F>| {
            control.check()?;
            let mut values = vec![Vec::new(); rank];
            for (coordinate, c) in cocycle {
                let (generator, word) = self.complex.locate(n, *coordinate);
                values[generator].push((word, c.clone()));
            }
            Ok(values.iter().map(|value| words.element(value)).collect())
        };
        classes.cocycles.iter().map(values).collect()
    }

    /// The product of two basis classes, each given as (degree, position), in the basis of the
    /// sum of the degrees, which must be computed.
    pub fn cup(
        &mut self,
        first: (usize, usize),
        second: (usize, usize),
        control: &Control,
    ) -> Result<Vec<F::Element>> {
        let product = self.product(first, second, control)?;
        let dimension =
            self.complex.cohomology.classes(first.0 + second.0, control)?.cocycles.len();
        Ok(dense(self.complex.resolution.top.field(), dimension, product))
    }

    /// The nonzero products xy of basis classes in the finished degrees, with x no later than y.
    /// Graded commutativity gives the others.
    pub fn products<'a>(
        &'a mut self,
        control: &'a Control,
    ) -> impl Iterator<Item = Result<CupProduct<F>>> + 'a {
        let dimensions = self.dimensions();
        let in_degree = |(n, &dimension): (usize, &usize)| (0..dimension).map(move |i| (n, i));
        let classes: Vec<_> = dimensions.iter().enumerate().flat_map(in_degree).collect();
        let (count, degrees) = (classes.len(), dimensions.len());
        let pairs = (0..count).flat_map(move |first| {
            let left = classes[first];
            let rights = classes[first..].iter().take_while(|right| left.0 + right.0 < degrees);
            rights.map(|&right| (left, right)).collect::<Vec<_>>()
        });
        pairs.filter_map(move |(left, right)| {
            // Each class is a first factor only once.
            self.lifts.retain(|class, _| *class == left);
            let value = match self.product(left, right, control) {
                Ok(value) => value.into_iter().map(|(k, c)| (k as usize, c)).collect::<Vec<_>>(),
                Err(error) => return Some(Err(error)),
            };
            (!value.is_empty()).then_some(Ok(CupProduct { left, right, value }))
        })
    }

    fn product(
        &mut self,
        first: (usize, usize),
        second: (usize, usize),
        control: &Control,
    ) -> Result<Row<F>> {
        control.check()?;
        let degree = first.0.saturating_add(second.0);
        self.complex.cohomology.classes(degree, control)?;
        let table = match self.multiplication.take() {
            Some((class, from, table)) if (class, from) == (first, second.0) => table,
            _ => self.multiplication_by(first, second.0, control)?,
        };
        let field = self.complex.resolution.top.field();
        let product = table.apply(field, self.cocycle(second, control)?);
        self.multiplication = Some((first, second.0, table));
        Ok(self.complex.cohomology.classes(degree, control)?.projection.apply(field, &product))
    }

    /// The multiplication by a class on the cochains of degree n.
    fn multiplication_by(
        &mut self,
        class: (usize, usize),
        n: usize,
        control: &Control,
    ) -> Result<Table<F>> {
        if !self.lifts.contains_key(&class) {
            self.lifts.insert(class, vec![self.first_component(class, control)?]);
        }
        let components = self.lifts.entry(class).or_default();
        for i in components.len()..=n {
            components.push(self.complex.resolution.lift(
                &components[i - 1],
                class.0 + i,
                i,
                control,
            )?);
        }
        Ok(Table::new(self.complex.pull_back(&components[n], class.0 + n, n, control)?))
    }

    fn cocycle(&self, (n, position): (usize, usize), control: &Control) -> Result<&Row<F>> {
        let cocycle = self.complex.cohomology.classes(n, control)?.cocycles.get(position);
        cocycle.ok_or(HomologyError::Mismatch(
            "the position of a class must be less than the dimension",
        ))
    }

    /// The map Pₙ → P₀ that sends a generator with value x to 1 ⊗ x.
    fn first_component(&self, class: (usize, usize), control: &Control) -> Result<Vec<Tensors<F>>> {
        let resolution = &self.complex.resolution;
        let (source, target) = (resolution.step(class.0, control)?, resolution.step(0, control)?);
        let words = resolution.top.basis().words();
        let mut images = vec![Vec::new(); source.origins.len()];
        for (coordinate, c) in self.cocycle(class, control)? {
            let (generator, word) = self.complex.locate(class.0, *coordinate);
            let vertex = words.source(word);
            let unit = words.vertex(vertex).zip(target.right.term.generator_at(vertex));
            images[generator].extend(unit.map(|(one, row)| ((one, (row, word)), c.clone())));
        }
        Ok(images)
    }
}

/// HH_*(Λ) = Tor(Λ, Λ) over the enveloping algebra, in the degrees computed so far.
#[derive(Debug)]
pub struct HochschildHomology<F: Field>(Complex<F>);

impl<F: Field> HochschildHomology<F> {
    /// No degree is computed yet.
    pub fn new(resolution: &BimoduleResolution<F>) -> Self {
        Self(Complex::new(resolution, Variance::Homology))
    }

    /// Computes degrees 0 to `length`. After an error the finished degrees stand.
    pub fn extend(&mut self, length: usize, control: &Control) -> Result<()> {
        self.0.extend(length, control)
    }

    /// The dimension of each finished degree.
    pub fn dimensions(&self) -> Vec<usize> {
        self.0.cohomology.dimensions()
    }

    /// The same by internal degree, when Λ is graded.
    pub fn graded_dimensions(&self) -> Option<Vec<BTreeMap<i64, usize>>> {
        self.0.resolution.top.is_graded().then(|| self.0.cohomology.graded_dimensions())
    }
}

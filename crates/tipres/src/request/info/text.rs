//! The report on an algebra, as text and as JSON.

use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};

use serde::{Serialize, Serializer};
use tipres_format::Convention;
use tipres_groebner::Growth;

use super::{Cartan, GkDimension, Hilbert, InfoReport, VectorSpaceDimension, VertexPair};
use crate::request::Integer;
use crate::request::values::list;

/// The text leaves out a Cartan matrix with more rows.
const CARTAN_ROWS: usize = 40;

impl Display for InfoReport {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let answer = |known| if known { "yes" } else { "no" };
        writeln!(f, "Field: {}", self.field)?;
        writeln!(
            f,
            "Vertices: {}, arrows: {}, relations: {}",
            self.vertices, self.arrows, self.relations
        )?;
        writeln!(f, "Gröbner basis: size {}, {}", self.basis_size, self.completeness)?;
        writeln!(f, "Graded: {}", answer(self.graded))?;
        writeln!(f, "Admissible: {}", self.admissible.map_or("unknown", answer))?;
        match &self.dimension {
            VectorSpaceDimension::Finite(dimension) => writeln!(f, "Dimension: {dimension}")?,
            VectorSpaceDimension::Infinite => writeln!(f, "Dimension: infinite")?,
            VectorSpaceDimension::Unknown => writeln!(f, "Dimension: unknown")?,
        }
        let growth = match self.gk_dimension {
            Some(GkDimension::Exact(0)) | None => None,
            Some(GkDimension::Exact(d)) => Some(Growth::Polynomial(d)),
            Some(GkDimension::AtLeast(d)) => Some(Growth::AtLeastPolynomial(d)),
            Some(GkDimension::Infinite) => Some(Growth::Exponential),
        };
        growth.iter().try_for_each(|growth| writeln!(f, "Growth: {growth}"))?;
        let counted = if self.graded { "" } else { " (of the normal paths)" };
        self.hilbert.write(f, counted)?;
        for VertexPair { source, target, hilbert } in self.by_vertex.iter().flatten() {
            hilbert.write(f, &format!(" from {source} to {target}"))?;
        }
        self.basis.iter().try_for_each(|basis| writeln!(f, "Basis: {}", list(basis)))?;
        self.cartan.iter().filter(|_| self.vertices > 1).try_for_each(|cartan| cartan.fmt(f))
    }
}

impl Hilbert {
    fn write(&self, f: &mut Formatter<'_>, of: &str) -> fmt::Result {
        if let Some(series) = &self.hilbert_series {
            writeln!(f, "Hilbert series{of}: {}", series.text)?;
        }
        self.hilbert
            .iter()
            .try_for_each(|values| writeln!(f, "Hilbert function{of}: {}", list(values)))
    }
}

impl Display for Cartan {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.0.len() > CARTAN_ROWS {
            return writeln!(f, "Cartan matrix: too large to show; --json has it");
        }
        let space = if self.1 == Convention::Left { "vΛu" } else { "uΛv" };
        writeln!(f, "Cartan matrix (row u, column v: the dimension of {space}):")?;
        let entries = self.0.iter().flat_map(BTreeMap::values);
        let width = entries.map(|entry| entry.to_string().len()).max().unwrap_or(1);
        for row in &self.0 {
            write!(f, " ")?;
            for v in 0..self.0.len() {
                let entry = row.get(&v).map_or(".".to_owned(), Integer::to_string);
                write!(f, " {}{entry}", " ".repeat(width - entry.len()))?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}

/// With its zeros, which are written but never stored.
impl Serialize for Cartan {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (zero, size) = (&Integer::new(0), self.0.len());
        let entries =
            self.0.iter().map(|row| Vec::from_iter((0..size).map(|v| row.get(&v).unwrap_or(zero))));
        serializer.collect_seq(entries)
    }
}

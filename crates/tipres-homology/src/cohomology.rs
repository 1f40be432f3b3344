//! The cohomology of a complex of finite-dimensional spaces, a degree at a time.
//!
//! Each class has exactly one cocycle that vanishes at the pivots of the coboundaries, so Hⁿ is
//! the kernel of δⁿ on the other coordinates, and those alone also span the image of δⁿ. A reduced
//! echelon basis of a graded space is homogeneous, so the gradings need no separate eliminations.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use tipres_control::{Control, Phase, Progress};
use tipres_field::Field;
use tipres_linalg::{SparseMatrix, to_u32};

use crate::error::{HomologyError, Result};
use crate::linear::{Row, Table, Terms, dependencies, from_entries, pivot_columns, row_space};

/// One space of cochains with its coboundary map.
pub(crate) struct Cochains<F: Field> {
    /// The internal degree of each coordinate; all 0 when ungraded.
    pub(crate) degrees: Vec<i64>,
    /// Coordinates of higher internal degree are left out.
    pub(crate) cutoff: i64,
    /// Entries `(coordinate, coordinate of the next space)` of δ.
    pub(crate) coboundary: Terms<(u32, u32), F>,
}

#[derive(Debug)]
pub(crate) struct Cohomology<F: Field> {
    field: F,
    groups: Vec<Group<F>>,
    /// The coboundaries in the degree after the last.
    boundaries: SparseMatrix<F>,
}

#[derive(Debug)]
struct Group<F: Field> {
    degrees: Vec<i64>,
    boundaries: SparseMatrix<F>,
    /// The coordinates that are not pivots of `boundaries`, and the rows of δ there.
    free: Vec<u32>,
    coboundary: SparseMatrix<F>,
    dimensions: BTreeMap<i64, usize>,
    classes: OnceLock<Classes<F>>,
}

/// A basis of one cohomology group.
#[derive(Debug)]
pub(crate) struct Classes<F: Field> {
    pub(crate) cocycles: Vec<Row<F>>,
    pub(crate) internal_degrees: Vec<i64>,
    /// From a coordinate to the cocycles that have it.
    pub(crate) transpose: Table<F>,
    /// From a cocycle to the coordinates of its class.
    pub(crate) projection: Table<F>,
}

impl<F: Field> Cohomology<F> {
    pub(crate) fn new(field: &F) -> Self {
        Self { field: field.clone(), groups: Vec::new(), boundaries: SparseMatrix::new(0) }
    }

    /// The number of degrees that are finished.
    pub(crate) fn len(&self) -> usize {
        self.groups.len()
    }

    pub(crate) fn push(&mut self, cochains: Cochains<F>, control: &Control) -> Result<()> {
        let Cochains { degrees, cutoff, coboundary } = cochains;
        let is_pivot = pivot_columns(&self.boundaries, degrees.len());
        let kept = |&i: &u32| !is_pivot[i as usize] && degrees[i as usize] <= cutoff;
        let free: Vec<_> = (0..to_u32(degrees.len())?).filter(kept).collect();
        let width = coboundary.iter().map(|((_, j), _)| *j as usize + 1).max().unwrap_or(0);
        let mut next_degrees = vec![0; width];
        coboundary.iter().for_each(|((i, j), _)| next_degrees[*j as usize] = degrees[*i as usize]);
        let coboundary = from_entries(coboundary, degrees.len(), free.iter().copied());
        let image = row_space(&self.field, &coboundary, control)?;

        let mut dimensions = BTreeMap::<i64, usize>::new();
        free.iter().for_each(|&i| *dimensions.entry(degrees[i as usize]).or_default() += 1);
        for row in image.rows() {
            let count = dimensions.entry(next_degrees[row[0].0 as usize]).or_default();
            *count = count
                .checked_sub(1)
                .ok_or(HomologyError::Mismatch("the maps do not respect the degrees"))?;
        }
        dimensions.retain(|_, count| *count > 0);

        let mut progress = Progress::new(Phase::Homology);
        (progress.step, progress.size) = (Some(self.len()), dimensions.values().sum());
        control.report(&progress);
        let boundaries = std::mem::replace(&mut self.boundaries, image);
        self.groups.push(Group {
            degrees,
            boundaries,
            free,
            coboundary,
            dimensions,
            classes: OnceLock::new(),
        });
        Ok(())
    }

    pub(crate) fn dimensions(&self) -> Vec<usize> {
        self.groups.iter().map(|group| group.dimensions.values().sum()).collect()
    }

    pub(crate) fn graded_dimensions(&self) -> Vec<BTreeMap<i64, usize>> {
        self.groups.iter().map(|group| group.dimensions.clone()).collect()
    }

    /// The basis in one degree, found when first asked for.
    pub(crate) fn classes(&self, degree: usize, control: &Control) -> Result<&Classes<F>> {
        let group = self.groups.get(degree).ok_or(HomologyError::NotComputed { degree })?;
        if let Some(classes) = group.classes.get() {
            return Ok(classes);
        }
        let classes = group.find_classes(&self.field, control)?;
        Ok(group.classes.get_or_init(|| classes))
    }
}

impl<F: Field> Group<F> {
    fn find_classes(&self, field: &F, control: &Control) -> Result<Classes<F>> {
        let kernel = dependencies(field, &self.coboundary, control)?;
        let widen = |(i, c): &(u32, F::Element)| (self.free[*i as usize], c.clone());
        let cocycles: Vec<Row<F>> =
            kernel.rows().map(|row| row.iter().map(widen).collect()).collect();
        let mut class_at = vec![None; self.degrees.len()];
        let (mut transpose, mut projection) = (Vec::new(), Vec::new());
        for (cocycle, class) in cocycles.iter().zip(0..u32::MAX) {
            class_at[cocycle[0].0 as usize] = Some(class);
            projection.push(((cocycle[0].0, class), field.one()));
            transpose.extend(cocycle.iter().map(|(i, c)| ((*i, class), c.clone())));
        }
        // Subtracting a coboundary moves the weight of its pivot to the rest of its row.
        for row in self.boundaries.rows() {
            let moved = |(i, c): &(u32, F::Element)| {
                Some(((row[0].0, class_at[*i as usize]?), field.neg(c)))
            };
            projection.extend(row[1..].iter().filter_map(moved));
        }
        Ok(Classes {
            internal_degrees: cocycles.iter().map(|row| self.degrees[row[0].0 as usize]).collect(),
            cocycles,
            transpose: Table::new(transpose),
            projection: Table::new(projection),
        })
    }
}

/// Numbers the coordinates of a direct sum, summand by summand.
#[derive(Debug)]
pub(crate) struct Layout(Vec<u32>);

impl Layout {
    pub(crate) fn new(sizes: impl IntoIterator<Item = usize>, control: &Control) -> Result<Self> {
        let (mut starts, mut total) = (vec![0], 0);
        for size in sizes {
            total += size;
            starts.push(to_u32(total)?);
        }
        control.reserve(total * 4 * size_of::<i64>())?;
        Ok(Self(starts))
    }

    /// The number of coordinates.
    pub(crate) fn len(&self) -> u32 {
        self.0.last().copied().unwrap_or(0)
    }

    pub(crate) fn coordinate(&self, summand: u32, position: u32) -> u32 {
        self.0[summand as usize] + position
    }

    /// The summand of a coordinate, and its position there.
    pub(crate) fn locate(&self, coordinate: u32) -> (usize, usize) {
        let summand = self.0.partition_point(|&start| start <= coordinate) - 1;
        (summand, (coordinate - self.0[summand]) as usize)
    }
}

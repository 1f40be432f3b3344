//! Hochschild cohomology and homology.

use tipres_field::Field;
use tipres_homology::{
    BimoduleResolution, GradedGroups, GroupHochschild, HochschildCohomology, HochschildHomology,
};
use tipres_path::PathAlgebra;
use tipres_resolution::Guarantee::Exact;

use super::graded::grow_graded;
use super::groups::grow;
use super::{CupProduct, DEFAULT_LENGTH, GroupsReport};
use crate::Job;
use crate::failure::{Failure, Result};
use crate::job::Published;
use crate::setting::{Invariant, Needs, Setting, When};

request! {
    /// Hochschild cohomology with its cup product, or homology.
    ///
    /// An algebra of infinite dimension must be graded, and is treated as by [`Ext`](super::Ext).
    Hochschild {
        /// Homology in place of cohomology.
        homology: bool,
        /// The last homological degree.
        length: usize = DEFAULT_LENGTH,
        /// List the nonzero cup products of a basis of the cohomology.
        cup: bool,
    }
}

impl Invariant for Hochschild {
    fn needs(&self) -> Needs<'_> {
        Needs { basic: When::Always, ..Needs::default() }
    }

    fn answer<F: Field>(&self, setting: &Setting<F>, job: &Job) -> Result {
        let (length, control) = (self.length, &job.control);
        let kind = if self.homology { "homology HH_n" } else { "cohomology HH^n" };
        let title = format!("Hochschild {kind} over {}", setting.field());
        let Some(algebra) =
            setting.algebra().ok().filter(|algebra| algebra.is_finite_dimensional())
        else {
            if self.cup {
                return Err(Failure::refused("cup products need a finite-dimensional algebra"));
            }
            let start = if self.homology {
                GradedGroups::hochschild_homology
            } else {
                GradedGroups::hochschild_cohomology
            };
            return grow_graded(setting, job, &title, length, &|setting, window, job| {
                Ok(start(&setting.basis, window, &job.control))
            });
        };
        // The conjugacy classes give no products, and do not sort the classes by degree.
        if !self.cup
            && !algebra.is_homogeneous()
            && let Some(mut space) = GroupHochschild::new(&algebra, control)?
        {
            let groups = |x: &GroupHochschild<F>| GroupsReport::new(x.dimensions(), None, Exact);
            grow(job, &title, length, &mut space, |x, n| x.extend(n, control), groups)?;
            job.discard(space);
            return Ok(());
        }
        let resolution = BimoduleResolution::new(&algebra, control)?;
        if self.homology {
            let mut space = HochschildHomology::new(&resolution);
            let groups = |x: &HochschildHomology<F>| {
                GroupsReport::new(x.dimensions(), x.graded_dimensions(), Exact)
            };
            grow(job, &title, length, &mut space, |x, n| x.extend(n, control), groups)?;
            job.discard(space);
            return Ok(());
        }
        let mut space = HochschildCohomology::new(&resolution);
        let groups = |x: &HochschildCohomology<F>| {
            GroupsReport::new(x.dimensions(), x.graded_dimensions(), Exact)
        };
        let report = grow(job, &title, length, &mut space, |x, n| x.extend(n, control), groups)?;
        if self.cup {
            add_products(job, algebra.ring(), &mut space, &report)?;
        }
        job.discard(space);
        Ok(())
    }
}

/// The products xy of basis classes with x no later than y. Graded commutativity gives the others.
fn add_products<F: Field>(
    job: &Job,
    ring: &PathAlgebra<F>,
    space: &mut HochschildCohomology<F>,
    report: &Published<GroupsReport>,
) -> Result {
    let name = |(n, i): (usize, usize)| format!("h{n}_{}", i + 1);
    report.update(|report| report.products = Some(Vec::new()));
    for product in space.products(&job.control) {
        let tipres_homology::CupProduct { left, right, value, .. } = product?;
        let sum = ring.format_sum(value.iter().map(|(k, c)| (name((left.0 + right.0, *k)), c)));
        let value = value.iter().map(|(k, c)| (*k, ring.field().format(c))).collect();
        let line = format!("{}*{} = {sum}", name(left), name(right));
        report.update(|report| {
            report.products.get_or_insert_default().push(CupProduct { left, right, value, line })
        });
    }
    Ok(())
}

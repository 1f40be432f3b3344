//! Hochschild cohomology and homology.

use tipres_field::Field;
use tipres_format::Input;
use tipres_homology::{BimoduleResolution, HochschildCohomology, HochschildHomology};
use tipres_path::PathAlgebra;
use tipres_resolution::Guarantee::Exact;

use super::groups::grow;
use super::{CupProduct, DEFAULT_LENGTH, GroupsReport, Task};
use crate::failure::Result;
use crate::job::Published;
use crate::{Job, setting};

request! {
    /// Hochschild cohomology with its cup product, or homology.
    Hochschild {
        /// Homology in place of cohomology.
        homology: bool,
        /// The last homological degree.
        length: usize = DEFAULT_LENGTH,
        /// List the nonzero cup products of a basis of the cohomology.
        cup: bool,
    }
}

impl Task for Hochschild {
    fn run<F: Field>(&self, input: &Input<F>, job: &Job) -> Result {
        let (length, control, field) = (self.length, &job.control, input.ring().field().name());
        let resolution = BimoduleResolution::new(&setting::algebra(job, input)?, control)?;
        if self.homology {
            let mut space = HochschildHomology::new(&resolution);
            let groups = |x: &HochschildHomology<F>| {
                GroupsReport::new(x.dimensions(), x.graded_dimensions(), Exact)
            };
            let title = format!("Hochschild homology HH_n over {field}");
            grow(job, &title, length, &mut space, |x, n| x.extend(n, control), groups)?;
            job.discard(space);
            return Ok(());
        }
        let mut space = HochschildCohomology::new(&resolution);
        let groups = |x: &HochschildCohomology<F>| {
            GroupsReport::new(x.dimensions(), x.graded_dimensions(), Exact)
        };
        let title = format!("Hochschild cohomology HH^n over {field}");
        let report = grow(job, &title, length, &mut space, |x, n| x.extend(n, control), groups)?;
        if self.cup {
            add_products(job, input.ring(), &mut space, &report)?;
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
    let (field, dimensions) = (ring.field(), space.dimensions());
    let in_degree = |(n, &dimension): (usize, &usize)| (0..dimension).map(move |i| (n, i));
    let classes: Vec<_> = dimensions.iter().enumerate().flat_map(in_degree).collect();
    let name = |(n, i): (usize, usize)| format!("h{n}_{}", i + 1);
    report.update(|report| report.products = Some(Vec::new()));
    for (position, &x) in classes.iter().enumerate() {
        for &y in classes[position..].iter().take_while(|y| x.0 + y.0 < dimensions.len()) {
            let product = space.cup(x, y, &job.control)?;
            let terms = || product.iter().enumerate().filter(|(_, c)| !field.is_zero(c));
            if terms().next().is_some() {
                let value: Vec<_> = terms().map(|(k, c)| (k, field.format(c))).collect();
                let sum = ring.format_sum(terms().map(|(k, c)| (name((x.0 + y.0, k)), c)));
                let item = CupProduct {
                    left: x,
                    right: y,
                    value,
                    line: format!("{}*{} = {sum}", name(x), name(y)),
                };
                report.update(|report| report.products.get_or_insert_default().push(item));
            }
        }
    }
    Ok(())
}

//! Ext, Tor, Ext algebras and syzygies.

use tipres_field::Field;
use tipres_format::{Document, Input, write_quiver};
use tipres_groebner::Basis;
use tipres_homology::{self as homology, Resolved};
use tipres_module::{Matrix, Module};
use tipres_path::opposite;

use super::groups::grow;
use super::text::publish_quiver;
use super::values::list;
use super::{Cocycle, DEFAULT_LENGTH, Entry, GroupsReport, Task};
use crate::failure::{Failure, Result};
use crate::setting::presented;
use crate::{Job, setting};

/// A module argument, ready to be resolved.
pub(super) fn resolved<F: Field>(
    job: &Job,
    input: &Input<F>,
    basis: &Basis<F>,
    text: &str,
) -> Result<Resolved<F>> {
    Ok(Resolved::new(basis, &presented(job, input, basis, text)?, &job.control)?)
}

/// The nonzero entries as `(row, column, element)`, in normal form.
pub(super) fn entries<F: Field>(basis: &Basis<F>, matrix: &Matrix<F>) -> Vec<Entry> {
    let (ring, mut entries) = (basis.ring(), Vec::new());
    for (j, column) in matrix.columns(ring).enumerate() {
        let column = column.map(|x| basis.normal_form(x));
        entries.extend(column.entries().iter().map(|(i, x)| (*i, j, ring.format(x))));
    }
    entries
}

request! {
    /// The dimensions of Ext(M, N).
    Ext {
        /// M.
        first: String = "top"; &str,
        /// N.
        second: String = "top"; &str,
        /// The last homological degree.
        length: usize = DEFAULT_LENGTH,
        /// List cocycles whose classes are a basis, on the generators that [`Resolve`](super::Resolve) gives.
        cocycles: bool,
    }
}

impl Task for Ext {
    fn run<F: Field>(&self, input: &Input<F>, job: &Job) -> Result {
        let (Self { first, second, length, .. }, control) = (self, &job.control);
        let basis = setting::basis(job, input)?;
        let target = presented(job, input, &basis, second)?;
        let mut ext = homology::Ext::new(&resolved(job, input, &basis, first)?, &target, control)?;
        let title = format!("Ext^n({first}, {second}) over {}", basis.ring().field().name());
        let groups = |x: &homology::Ext<F>| {
            GroupsReport::new(x.dimensions(), x.graded_dimensions(), x.guarantee())
        };
        let report = grow(job, &title, *length, &mut ext, |x, n| x.extend(n, control), groups)?;
        for n in (0..=*length).take_while(|_| self.cocycles) {
            let cocycles = ext.cocycles(n, control)?;
            let item = |(k, cocycle): (usize, &homology::Cocycle<F>)| {
                cocycle_item(n, k, &entries(&basis, &cocycle.matrix()))
            };
            let items: Vec<_> = cocycles.iter().enumerate().map(item).collect();
            report.update(|report| report.cocycles.get_or_insert_default().extend(items));
        }
        job.discard(ext);
        Ok(())
    }
}

fn cocycle_item(n: usize, k: usize, entries: &[Entry]) -> Cocycle {
    let images = entries.chunk_by(|a, b| a.1 == b.1).map(|column| {
        let terms: Vec<_> = column.iter().map(|(i, _, x)| format!("n_{}*({x})", i + 1)).collect();
        format!("f{n}_{} -> {}", column[0].1 + 1, terms.join(" + "))
    });
    Cocycle {
        class: (n, k),
        map: entries.to_vec(),
        line: format!("e{n}_{}: {}", k + 1, list(images)),
    }
}

request! {
    /// The dimensions of Tor(M, N).
    Tor {
        /// M.
        first: String = "top"; &str,
        /// The left module N, written in place over the opposite algebra, whose arrows have the same names.
        second: String = "top"; &str,
        /// The last homological degree.
        length: usize = DEFAULT_LENGTH,
    }
}

impl Task for Tor {
    fn run<F: Field>(&self, input: &Input<F>, job: &Job) -> Result {
        let (Self { first, second, length, .. }, control) = (self, &job.control);
        if input.modules().any(|(name, _)| name == second.trim() && name != "top") {
            return Err(Failure::Refused(format!(
                "`{second}` is a right module, and Tor needs a left one there: write it in place, over the opposite algebra"
            )));
        }
        let basis = setting::basis(job, input)?;
        let mirrored = opposite_input(job, input)?;
        let opposite = basis.opposite()?;
        let left = presented(job, &mirrored, &opposite, second)?;
        let mut tor =
            homology::Tor::new(&resolved(job, input, &basis, first)?, &opposite, &left, control)?;
        let title = format!("Tor_n({first}, {second}) over {}", basis.ring().field().name());
        let groups = |x: &homology::Tor<F>| {
            GroupsReport::new(x.dimensions(), x.graded_dimensions(), x.guarantee())
        };
        grow(job, &title, *length, &mut tor, |x, n| x.extend(n, control), groups)?;
        job.discard(tor);
        Ok(())
    }
}

/// The opposite algebra, as something that module arguments can be read against.
fn opposite_input<F: Field>(job: &Job, input: &Input<F>) -> Result<Input<F>> {
    let (ring, relations) = opposite(input.ring(), input.relations()).map_err(Failure::refused)?;
    let text = write_quiver(&ring, &relations, &[]).map_err(Failure::refused)?;
    Ok(Document::parse(text)?.load_with(ring.field().clone(), &job.control)?)
}

request! {
    /// How many generators and relations the algebra Ext(M, M) has.
    ExtAlgebra {
        /// M.
        module: String = "top"; &str,
        /// The last homological degree.
        length: usize = DEFAULT_LENGTH,
    }
}

impl Task for ExtAlgebra {
    fn run<F: Field>(&self, input: &Input<F>, job: &Job) -> Result {
        let (title, mut algebra) = ext_algebra(job, input, &self.module)?;
        let groups = |x: &homology::ExtAlgebra<F>| {
            GroupsReport::new(x.dimensions(), x.graded_dimensions(), x.guarantee())
                .with_counts(x.generators(), x.relations())
        };
        grow(job, &title, self.length, &mut algebra, |x, n| x.extend(n, &job.control), groups)?;
        job.discard(algebra);
        Ok(())
    }
}

request! {
    /// The algebra Ext(M, M) by generators and relations, as a `.quiver` file.
    ExtQuiver {
        /// M.
        module: String = "top"; &str,
        /// The homological degree through which it is right.
        length: usize = DEFAULT_LENGTH,
    }
}

impl Task for ExtQuiver {
    fn run<F: Field>(&self, input: &Input<F>, job: &Job) -> Result {
        let (title, mut algebra) = ext_algebra(job, input, &self.module)?;
        let outcome = algebra.extend(self.length, &job.control);
        let (ring, relations) = algebra.presentation()?;
        let last = algebra.dimensions().len().saturating_sub(1);
        let comment = format!("{title}, right through homological degree {last} only");
        publish_quiver(job, &comment, (&ring, &relations), &[], Some(algebra.guarantee()))?;
        Ok(outcome?)
    }
}

fn ext_algebra<F: Field>(
    job: &Job,
    input: &Input<F>,
    module: &str,
) -> Result<(String, homology::ExtAlgebra<F>)> {
    let basis = setting::basis(job, input)?;
    let title = format!("The algebra Ext({module}, {module}) over {}", basis.ring().field().name());
    Ok((title, homology::ExtAlgebra::new(&resolved(job, input, &basis, module)?, &job.control)?))
}

request! {
    /// A `.quiver` file with the algebra, and a syzygy of a module as the module `Omega`.
    Syzygy {
        /// The module.
        module: String = "top"; &str,
        /// Which syzygy.
        step: usize = 1_usize,
    }
}

impl Task for Syzygy {
    fn run<F: Field>(&self, input: &Input<F>, job: &Job) -> Result {
        let (name, step) = (&self.module, self.step);
        let module = resolved(job, input, &setting::basis(job, input)?, name)?;
        let syzygy = Module::Presented(module.syzygy(step, &job.control)?);
        let caveat =
            if module.resolution().is_minimal() { "" } else { ", up to projective summands" };
        let comment = format!("Omega is syzygy {step} of {name}{caveat}");
        let algebra = (input.ring(), input.relations());
        publish_quiver(job, &comment, algebra, &[("Omega", &syzygy)], Some(module.guarantee()))
    }
}

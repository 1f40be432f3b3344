//! Ext, Tor and syzygies.

use std::collections::BTreeMap;

use tipres_control::Control;
use tipres_field::Field;
use tipres_format::{Convention, Input};
use tipres_homology::{self as homology, GradedGroups, HomologyError, Resolved};
use tipres_module::{Matrix, Module, ModuleError, Presentation};
use tipres_representation::ModuleCategory;
use tipres_resolution::Guarantee;

use super::graded::grow_graded;
use super::groups::grow;
use super::text::{derived, publish_quiver};
use super::values::list;
use super::{Cocycle, DEFAULT_LENGTH, Entry, GroupsReport};
use crate::Job;
use crate::failure::{Failure, Result};
use crate::setting::{Invariant, Needs, Setting, When};

/// Relations with more terms than this, on average, count as dense.
const DENSE_RELATION: usize = 8;

/// The nonzero entries, in normal form.
pub(super) fn entries<F: Field>(setting: &Setting<F>, matrix: &Matrix<F>) -> Vec<Entry> {
    let (ring, convention, mut entries) =
        (setting.basis.ring(), setting.input.convention(), Vec::new());
    for (j, column) in matrix.columns(ring).enumerate() {
        let column = column.map(|x| setting.basis.normal_form(x));
        entries.extend(column.entries().iter().map(|(i, x)| (*i, j, convention.format(ring, x))));
    }
    entries
}

/// Whether the second module is not seen to have finite dimension.
fn is_infinite(error: &HomologyError) -> bool {
    matches!(
        error,
        HomologyError::InfiniteModule | HomologyError::Module(ModuleError::UndecidedDimension(_))
    )
}

request! {
    /// The dimensions of Ext(M, N).
    ///
    /// If N has infinite dimension it must be graded, and the job's bound D on the degree asks for
    /// the internal degrees from −D to D.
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

impl Invariant for Ext {
    fn needs(&self) -> Needs<'_> {
        // The cocycles refer to the resolution over the algebra as it is written.
        let basic = if self.cocycles { When::IfRefused } else { When::Always };
        Needs { modules: vec![&self.first, &self.second], basic, deepens: true, ..Needs::default() }
    }

    fn answer<F: Field>(&self, setting: &Setting<F>, job: &Job) -> Result {
        let (Self { first, second, length, .. }, control) = (self, &job.control);
        let title = format!("Ext^n({first}, {second}) over {}", setting.field());
        let (module, target) = (setting.presented(0, job)?, setting.presented(1, job)?);
        if *length == 0
            && !self.cocycles
            && let Some(hom) = dense_hom(setting, &module, &target, control)?
        {
            job.publish(GroupsReport { title, ..hom });
            return Ok(());
        }
        let by_resolution =
            |job: &Job| self.by_resolution(setting, &title, [&module, &target], job);
        if self.cocycles || !target.is_top(setting.basis.ring()) {
            return by_resolution(job);
        }
        by_betti_numbers(setting, job, (&title, *length), &module, &by_resolution)
    }
}

impl Ext {
    fn by_resolution<F: Field>(
        &self,
        setting: &Setting<F>,
        title: &str,
        [module, target]: [&Presentation<F>; 2],
        job: &Job,
    ) -> Result {
        let (length, control) = (&self.length, &job.control);
        let module = Resolved::new(&setting.basis, module, control)?;
        let mut ext = match homology::Ext::new(&module, target, control) {
            Err(error) if is_infinite(&error) && !self.cocycles => {
                return grow_graded(setting, job, title, *length, &|setting, window, job| {
                    let (module, target) = (setting.resolved(0, job)?, setting.presented(1, job)?);
                    Ok(GradedGroups::ext(&module, &target, window, &job.control))
                });
            }
            ext => ext?,
        };
        let groups = |x: &homology::Ext<F>| {
            GroupsReport::new(x.dimensions(), x.graded_dimensions(), x.guarantee())
        };
        let report = grow(job, title, *length, &mut ext, |x, n| x.extend(n, control), groups)?;
        for n in (0..=*length).take_while(|_| self.cocycles) {
            let cocycles = ext.cocycles(n, control)?;
            let item = |(k, cocycle): (usize, &homology::Cocycle<F>)| {
                cocycle_item(n, k, entries(setting, &cocycle.matrix()), setting.input.convention())
            };
            let items: Vec<_> = cocycles.iter().enumerate().map(item).collect();
            report.update(|report| report.cocycles.get_or_insert_default().extend(items));
        }
        job.discard(ext);
        Ok(())
    }
}

/// Ext and Tor with Λ/J count the generators of the minimal resolution, which may be known without its maps.
fn by_betti_numbers<F: Field>(
    setting: &Setting<F>,
    job: &Job,
    (title, length): (&str, usize),
    module: &Presentation<F>,
    by_resolution: &(dyn Fn(&Job) -> Result + Sync),
) -> Result {
    let Some(numbers) = setting.betti_numbers(module, length, job, by_resolution)? else {
        return by_resolution(job);
    };
    job.control.reserve(length.saturating_mul(size_of::<BTreeMap<i64, usize>>()))?;
    let mut graded = vec![BTreeMap::new(); length + 1];
    for (counts, term) in graded.iter_mut().zip(numbers.terms()) {
        for &degree in term.degrees().unwrap_or_default() {
            *counts.entry(i64::try_from(degree).map_err(Failure::refused)?).or_default() += 1;
        }
    }
    let dimensions = graded.iter().map(|counts| counts.values().sum()).collect();
    let groups = GroupsReport::new(dimensions, Some(graded), numbers.guarantee());
    job.publish(GroupsReport { title: title.to_owned(), ..groups });
    Ok(())
}

/// Hom by spinning, which needs far fewer unknowns than a resolution when the relations are dense.
/// It does not sort the maps by degree, so it declines graded modules whose maps may have several.
fn dense_hom<F: Field>(
    setting: &Setting<F>,
    module: &Presentation<F>,
    target: &Presentation<F>,
    control: &Control,
) -> Result<Option<GroupsReport>> {
    let terms: usize = module.relations().iter().map(|relation| relation.terms().count()).sum();
    if terms <= DENSE_RELATION * module.relations().len()
        || !setting.is_finite()
        || control.max_degree().is_some()
    {
        return Ok(None);
    }
    let is_graded = setting.basis.is_homogeneous()
        && [module, target].iter().all(|m| m.generators().degrees().is_some());
    let category = ModuleCategory::new(&setting.basis);
    let [module, target] =
        [module, target].map(|m| category.module(&Module::Presented(m.clone()), control));
    let (module, target) = (module?, target?);
    let degree = module.only_degree_of_maps(&target).filter(|_| is_graded);
    if is_graded && degree.is_none() {
        return Ok(None);
    }
    let dimension = module.hom(&target, control)?.dimension();
    let graded = degree
        .map(|degree| vec![(dimension > 0).then_some((degree, dimension)).into_iter().collect()]);
    Ok(Some(GroupsReport::new(vec![dimension], graded, Guarantee::Exact)))
}

fn cocycle_item(n: usize, k: usize, map: Vec<Entry>, convention: Convention) -> Cocycle {
    let term = |(i, _, x): &Entry| match convention {
        Convention::Left => format!("({x})*n_{}", i + 1),
        _ => format!("n_{}*({x})", i + 1),
    };
    let images = map.chunk_by(|a, b| a.1 == b.1).map(|column| {
        let terms: Vec<_> = column.iter().map(term).collect();
        format!("f{n}_{} -> {}", column[0].1 + 1, terms.join(" + "))
    });
    Cocycle { class: (n, k), line: format!("e{n}_{}: {}", k + 1, list(images)), map }
}

request! {
    /// The dimensions of Tor(M, N). A module N of infinite dimension is treated as by [`Ext`].
    Tor {
        /// M.
        first: String = "top"; &str,
        /// The left module N, written in place over the opposite algebra, whose arrows have the same names.
        second: String = "top"; &str,
        /// The last homological degree.
        length: usize = DEFAULT_LENGTH,
    }
}

impl Invariant for Tor {
    fn needs(&self) -> Needs<'_> {
        let (modules, left_module) = (vec![&*self.first], Some(&*self.second));
        Needs { modules, left_module, basic: When::Always, deepens: true, ..Needs::default() }
    }

    fn answer<F: Field>(&self, setting: &Setting<F>, job: &Job) -> Result {
        let Self { first, second, length } = self;
        let title = format!("Tor_n({first}, {second}) over {}", setting.field());
        let (opposite, left) = setting.left_module(job)?;
        let module = setting.presented(0, job)?;
        let by_resolution = |job: &Job| {
            let control = &job.control;
            let module = Resolved::new(&setting.basis, &module, control)?;
            let mut tor = match homology::Tor::new(&module, &opposite, &left, control) {
                Err(error) if is_infinite(&error) => {
                    return grow_graded(setting, job, &title, *length, &|setting, window, job| {
                        let (module, (opposite, left)) =
                            (setting.resolved(0, job)?, setting.left_module(job)?);
                        Ok(GradedGroups::tor(&module, &opposite, &left, window, &job.control))
                    });
                }
                tor => tor?,
            };
            let groups = |x: &homology::Tor<F>| {
                GroupsReport::new(x.dimensions(), x.graded_dimensions(), x.guarantee())
            };
            grow(job, &title, *length, &mut tor, |x, n| x.extend(n, control), groups)?;
            job.discard(tor);
            Ok(())
        };
        if !left.is_top(opposite.ring()) {
            return by_resolution(job);
        }
        by_betti_numbers(setting, job, (&title, *length), &module, &by_resolution)
    }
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

impl Invariant for Syzygy {
    fn needs(&self) -> Needs<'_> {
        Needs { modules: vec![&self.module], deepens: true, ..Needs::default() }
    }

    fn answer<F: Field>(&self, setting: &Setting<F>, job: &Job) -> Result {
        let (Self { module: name, step }, input): (_, &Input<F>) = (self, &setting.input);
        let module = setting.resolved(0, job)?;
        let syzygy = Module::Presented(module.syzygy(*step, &job.control)?);
        let caveat =
            if module.resolution().is_minimal() { "" } else { ", up to projective summands" };
        let file = derived(input, input.ring().clone(), input.relations())?
            .with_module("Omega", syzygy)?;
        publish_quiver(
            job,
            &format!("Omega is syzygy {step} of {name}{caveat}"),
            &file,
            Some(module.guarantee()),
        )
    }
}

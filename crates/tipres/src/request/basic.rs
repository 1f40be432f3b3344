//! The basic algebra, as a file.

use std::fmt::{self, Display, Formatter};

use serde::Serialize;
use tipres_field::Field;
use tipres_finite::BasicAlgebra;
use tipres_format::Input;

use super::Task;
use super::text::commented;
use super::values::list;
use crate::Job;
use crate::answer::Language;
use crate::failure::{Failure, Result};
use crate::setting::{Invariant, Needs, Setting, When, on_basic_algebra, solve};

request! {
    /// The basic algebra of a finite-dimensional algebra, by a quiver and admissible relations.
    Basic {
        /// Have the independent checker prove the passage.
        verify: bool,
    }
}

/// The answer to [`Basic`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct BasicReport {
    /// A `.quiver` file, with the named modules carried over.
    pub text: String,
    /// The dimensions of the simple modules over the splitting field, ascending.
    pub simples: Vec<usize>,
    /// That field.
    pub field: String,
    /// The vertices of each block, counted from 0.
    pub blocks: Vec<Vec<usize>>,
    /// Whether the checker has proved the passage.
    pub verified: bool,
}

/// The request with the names of the modules to carry over.
struct Passing<'a>(&'a Basic, Vec<String>);

impl Task for Basic {
    fn run<F: Field>(&self, input: &Input<F>, job: &Job) -> Result {
        // A module called `top` is reached only in quotes.
        let spelt = |(name, _): (&str, _)| {
            if name == "top" { "\"top\"".to_owned() } else { name.to_owned() }
        };
        solve(&Passing(self, input.expressions().map(spelt).collect()), input, job)
    }
}

impl Invariant for Passing<'_> {
    fn needs(&self) -> Needs<'_> {
        let modules = self.1.iter().map(String::as_str).collect();
        Needs { modules, grading: When::Never, basic: When::Never, ..Needs::default() }
    }

    fn answer<F: Field>(&self, setting: &Setting<F>, job: &Job) -> Result {
        on_basic_algebra(
            setting,
            job,
            &|basic, setting| self.print(basic, setting, job),
            &|basic, setting| self.print(basic, setting, job),
        )
    }
}

impl Passing<'_> {
    fn print<K: Field>(&self, basic: &BasicAlgebra<K>, setting: &Setting<K>, job: &Job) -> Result {
        let Self(Basic { verify }, names) = self;
        if let Some(passage) = setting.passage.filter(|_| *verify) {
            passage(&job.control)?;
        }
        let file = Input::new(setting.basis.ring().clone(), &basic.relations(&job.control)?);
        let mut file = file.map_err(Failure::refused)?.with_convention(setting.input.convention());
        for (i, name) in names.iter().enumerate() {
            let name = if name == "\"top\"" { "top" } else { name };
            file = file.with_module(name, setting.module(i, job)?)?;
        }
        let extension = job.with_context(|context| {
            context.language = Language::Commented("# ");
            context.basic.take().and_then(|form| form.extension)
        });
        extension.into_iter().for_each(|cause| job.note(cause));
        let mut simples = basic.simple_dimensions().to_vec();
        let checked = if *verify { ", verified" } else { "" };
        let comment = format!(
            "The basic algebra{checked}. Dimensions of the simple modules, by vertex: {}",
            list(&simples)
        );
        simples.sort_unstable();
        let blocks =
            basic.blocks().into_iter().map(|block| block.into_iter().map(|v| v.index()).collect());
        job.publish(BasicReport {
            text: commented(&comment, &file)?,
            simples,
            field: setting.field(),
            blocks: blocks.collect(),
            verified: *verify,
        });
        Ok(())
    }
}

impl Display for BasicReport {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

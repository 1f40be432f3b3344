//! What can be asked of an [`AnyAlgebra`](crate::AnyAlgebra), and the reports that answer.
//!
//! A request starts from its `Default`, and has a method of the same name for each field. A module
//! is given as text: a name from the file, or an expression such as `M + tau(simple 1)`.
//! Requests deserialise from JSON; reports serialise to the command's JSON and display as its text.

/// Defines a request: its fields with their defaults, and a method that sets each.
macro_rules! request {
    (
        $(#[$meta:meta])*
        $name:ident { $($(#[$doc:meta])* $field:ident: $type:ty $(= $default:expr)? $(; $from:ty)?,)* }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Debug, serde::Deserialize)]
        #[serde(default, deny_unknown_fields)]
        #[non_exhaustive]
        pub struct $name { $($(#[$doc])* pub $field: $type,)* }

        impl Default for $name {
            fn default() -> Self {
                Self { $($field: request!(@default $($default)?),)* }
            }
        }

        impl $name { $(request!(@setter $(#[$doc])* $field: $type $(; $from)?);)* }
    };
    (@default) => { Default::default() };
    (@default $value:expr) => { $value.into() };
    (@setter $(#[$doc:meta])* $field:ident: $type:ty) => {
        $(#[$doc])*
        #[must_use]
        pub fn $field(mut self, $field: $type) -> Self {
            self.$field = $field;
            self
        }
    };
    (@setter $(#[$doc:meta])* $field:ident: $type:ty; $from:ty) => {
        $(#[$doc])*
        #[must_use]
        pub fn $field(mut self, $field: $from) -> Self {
            self.$field = $field.to_owned().into();
            self
        }
    };
}

/// Defines sets of choices, which JSON and the command spell in kebab case.
macro_rules! choices {
    ($($(#[$meta:meta])* $name:ident { $($variants:tt)* })*) => {$(
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        #[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
        #[serde(rename_all = "kebab-case")]
        #[non_exhaustive]
        pub enum $name { $($variants)* }
    )*};
}

mod auslander_reiten;
mod basic;
mod dimensions;
mod example;
mod ext;
mod ext_algebra;
mod graded;
mod groebner;
mod groups;
mod hochschild;
mod info;
mod injective;
mod koszul;
mod modules;
mod regularity;
mod resolve;
mod text;
pub(crate) mod values;
mod verify;

use std::fmt::{self, Display, Formatter};

use serde::{Deserialize, Serialize};
use tipres_field::Field;
use tipres_format::Input;

pub use self::auslander_reiten::{
    AlmostSplit, AlmostSplitReport, ArQuiver, ArQuiverReport, Indecomposable,
};
pub use self::basic::{Basic, BasicReport};
pub use self::dimensions::{Dimensions, DimensionsReport, Finding};
pub use self::example::{
    Catalogue, CatalogueEntry, Corner, Endomorphisms, Enveloping, Opposite, Quotient,
    TrivialExtension,
};
pub use self::ext::{Ext, Syzygy, Tor};
pub use self::ext_algebra::{ExtAlgebra, ExtQuiver};
pub use self::graded::Provisional;
pub use self::groebner::{BasisReport, Completeness, Groebner, Reduce, ReduceReport};
pub use self::groups::{Cocycle, Counts, CupProduct, GroupsReport};
pub use self::hochschild::Hochschild;
pub use self::info::{
    Cartan, GkDimension, Hilbert, Info, InfoReport, Series, VectorSpaceDimension, VertexPair,
};
pub use self::injective::{Injective, InjectiveReport};
pub use self::koszul::{Dual, Koszul, KoszulReport};
pub use self::modules::{
    Decompose, DecompositionReport, Isomorphic, IsomorphismReport, Module, ModuleMatrices,
    ModuleReport, Rows,
};
pub use self::regularity::{ArtinSchelter, RegularityReport};
pub use self::resolve::{
    Checkpoint, Entry, MapForm, Maps, Method, OverlapSets, Resolve, ResolveReport, Term, TracedStep,
};
#[cfg(feature = "cli")]
pub(crate) use self::text::publish_text;
pub use self::text::{Computation, Draw, Export, Peer, Picture, Text};
pub use self::values::Integer;
pub use self::verify::{Proved, Verification};
use crate::failure::Result;
use crate::setting::{Invariant, solve};
use crate::{Answer, Job, Outcome, Unfinished};

/// The length of a resolution, and the last degree of homology, unless one is asked for.
pub const DEFAULT_LENGTH: usize = 6;

/// A request, with the type of its report.
pub trait Question: Into<Request> {
    /// What answers it.
    type Report: ReportKind;
}

mod sealed {
    /// A variant of [`Report`](super::Report), or that type itself.
    pub trait ReportKind: Into<super::Report> {
        fn from_report(report: super::Report) -> Option<Self>;
        fn within(report: &mut super::Report) -> Option<&mut Self>;
    }
}
pub(crate) use sealed::ReportKind;

/// The work behind a request, over any field.
pub(crate) trait Task {
    fn run<F: Field>(&self, input: &Input<F>, job: &Job) -> Result;
}

impl<R: Invariant> Task for R {
    fn run<F: Field>(&self, input: &Input<F>, job: &Job) -> Result {
        solve(self, input, job)
    }
}

macro_rules! requests {
    ($($name:ident -> $report:ty,)*) => {
        /// Any request. In JSON, the key `request` names its kind: `{"request": "ext-algebra", "length": 4}`.
        #[derive(Clone, Debug, Deserialize)]
        #[serde(tag = "request", rename_all = "kebab-case")]
        #[non_exhaustive]
        pub enum Request {
            $(#[doc = concat!("See [`", stringify!($name), "`].")] $name($name),)*
        }

        impl Task for Request {
            fn run<F: Field>(&self, input: &Input<F>, job: &Job) -> Result {
                match self {
                    $(Self::$name(request) => request.run(input, job),)*
                }
            }
        }

        $(
            impl From<$name> for Request {
                fn from(request: $name) -> Self {
                    Self::$name(request)
                }
            }

            impl Question for $name {
                type Report = $report;
            }
        )*
    };
}

requests! {
    Info -> InfoReport,
    Groebner -> BasisReport,
    Reduce -> ReduceReport,
    Resolve -> ResolveReport,
    Injective -> InjectiveReport,
    Koszul -> KoszulReport,
    Dual -> Text,
    Ext -> GroupsReport,
    Tor -> GroupsReport,
    ExtAlgebra -> GroupsReport,
    ExtQuiver -> Text,
    Syzygy -> Text,
    Dimensions -> DimensionsReport,
    Hochschild -> GroupsReport,
    ArtinSchelter -> RegularityReport,
    Basic -> BasicReport,
    Module -> ModuleReport,
    Decompose -> DecompositionReport,
    Isomorphic -> IsomorphismReport,
    AlmostSplit -> AlmostSplitReport,
    ArQuiver -> ArQuiverReport,
    TrivialExtension -> Text,
    Endomorphisms -> Text,
    Corner -> Text,
    Quotient -> Text,
    Opposite -> Text,
    Enveloping -> Text,
    Export -> Text,
    Draw -> Text,
}

macro_rules! reports {
    ($($name:ident($report:ident),)*) => {
        /// Any report.
        #[derive(Debug, Serialize)]
        #[serde(untagged)]
        #[non_exhaustive]
        pub enum Report {
            $(#[doc = concat!("See [`", stringify!($report), "`].")] $name(Box<$report>),)*
        }

        impl Display for Report {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                match self {
                    $(Self::$name(report) => report.fmt(f),)*
                }
            }
        }

        $(impl From<$report> for Report {
            fn from(report: $report) -> Self {
                Self::$name(Box::new(report))
            }
        })*

        $(impl ReportKind for $report {
            fn from_report(report: Report) -> Option<Self> {
                if let Report::$name(report) = report { Some(*report) } else { None }
            }

            fn within(report: &mut Report) -> Option<&mut Self> {
                if let Report::$name(report) = report { Some(report) } else { None }
            }
        })*
    };
}

reports! {
    Info(InfoReport),
    Groebner(BasisReport),
    Reduce(ReduceReport),
    Resolve(ResolveReport),
    Verify(Verification),
    Injective(InjectiveReport),
    Koszul(KoszulReport),
    Groups(GroupsReport),
    Dimensions(DimensionsReport),
    Regularity(RegularityReport),
    Basic(BasicReport),
    Module(ModuleReport),
    Decomposition(DecompositionReport),
    Isomorphism(IsomorphismReport),
    AlmostSplit(AlmostSplitReport),
    ArQuiver(ArQuiverReport),
    Text(Text),
    Catalogue(Catalogue),
}

impl Question for Request {
    type Report = Report;
}

impl ReportKind for Report {
    fn from_report(report: Report) -> Option<Self> {
        Some(report)
    }

    fn within(report: &mut Report) -> Option<&mut Self> {
        Some(report)
    }
}

/// Takes the answer out of a job that has ended.
pub(crate) fn conclude<R: ReportKind>(outcome: Result, job: &Job) -> Outcome<R> {
    let typed =
        |answer: Answer<Report>| Some(Answer::new(R::from_report(answer.report)?, answer.context));
    match (outcome, job.take().and_then(typed)) {
        (Ok(()), Some(answer)) => Ok(answer),
        (outcome, partial) => {
            let shared =
                || crate::Failure::refused("the answer was taken out of the job while it ran");
            Err(Unfinished {
                cause: outcome.err().unwrap_or_else(shared),
                partial: partial.map(Box::new),
            })
        }
    }
}

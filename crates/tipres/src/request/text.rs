//! The requests whose result is a text for another program.

use std::fmt::{self, Display, Formatter};

use serde::Serialize;
use tipres_field::Field;
use tipres_format::{self as format, Input, System, export, quiver_dot, quiver_svg, quiver_tikz};
use tipres_path::{Element, PathAlgebra};
use tipres_resolution::Guarantee;

use super::{DEFAULT_LENGTH, Task};
use crate::Job;
use crate::answer::Language;
use crate::failure::{Failure, Result};
use crate::setting::Arguments;

/// A file, a script or a picture.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Text {
    /// Its contents.
    pub text: String,
    /// How far it holds, if it comes from a resolution.
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "super::values::claim")]
    pub guarantee: Option<Guarantee>,
}

impl Display for Text {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// Makes `text` the whole result.
pub(crate) fn publish_text(job: &Job, text: impl Into<String>) -> Result {
    job.with_context(|context| context.language = Language::Bare);
    job.publish(Text { text: text.into(), guarantee: None });
    Ok(())
}

/// An algebra that was made from `input`, and is written in its convention.
pub(super) fn derived<F: Field>(
    input: &Input<F>,
    ring: PathAlgebra<F>,
    relations: &[Element<F>],
) -> Result<Input<F>> {
    Ok(Input::new(ring, relations).map_err(Failure::refused)?.with_convention(input.convention()))
}

/// The text of a `.quiver` file that opens with `comment`.
pub(super) fn commented<F: Field>(comment: &str, file: &Input<F>) -> Result<String> {
    Ok(format!(
        "# {}\n{}",
        comment.replace(char::is_control, " "),
        file.write().map_err(Failure::refused)?
    ))
}

/// Makes a `.quiver` file that opens with `comment` the whole result.
pub(super) fn publish_quiver<F: Field>(
    job: &Job,
    comment: &str,
    file: &Input<F>,
    guarantee: Option<Guarantee>,
) -> Result {
    let caveat = match guarantee {
        Some(Guarantee::ThroughDegree(d)) => {
            format!("# Right only through internal degree {d} of the resolution\n")
        }
        _ => String::new(),
    };
    let text = caveat + &commented(comment, file)?;
    job.with_context(|context| context.language = Language::Commented("# "));
    job.publish(Text { text, guarantee });
    Ok(())
}

request! {
    /// A script for another system that defines the algebra and a module.
    Export {
        /// The system to write for.
        to: Peer = Peer::Qpa,
        /// The module.
        module: String = "top"; &str,
        /// Make the script compute this, and print the answer as JSON.
        job: Option<Computation>; Computation,
        /// The last step of that computation.
        length: usize = DEFAULT_LENGTH,
    }
}

choices! {
    /// Another system.
    Peer {
        /// GAP's package QPA
        Qpa,
        /// Singular, with its Letterplace algebras
        Singular,
        /// Macaulay2
        Macaulay2,
    }
    /// What an exported script computes.
    Computation {
        /// The Gröbner basis
        Groebner,
        /// The minimal resolution
        Resolve,
        /// The paper's resolution
        GreenSolberg,
    }
    /// The language of a picture.
    Picture {
        /// TikZ, for LaTeX
        Tikz,
        /// DOT, for Graphviz
        Dot,
        /// SVG, for a browser
        Svg,
    }
}

impl Task for Export {
    fn run<F: Field>(&self, input: &Input<F>, job: &Job) -> Result {
        let system = match self.to {
            Peer::Qpa => System::Qpa,
            Peer::Singular => System::Singular,
            Peer::Macaulay2 => System::Macaulay2,
        };
        let (length, max_degree) = (self.length, job.control.max_degree());
        let computation = self.job.map(|computation| match computation {
            Computation::Groebner => format::Job::Groebner { max_degree },
            Computation::Resolve => format::Job::Resolve { length, max_degree },
            Computation::GreenSolberg => format::Job::GreenSolberg { length },
        });
        let module = Arguments::one(input, &self.module, job)?;
        let script = export(system, input.ring(), input.relations(), &module, computation);
        publish_text(job, script.map_err(Failure::refused)?)
    }
}

request! {
    /// The quiver as a picture.
    Draw {
        /// The language of the picture.
        to: Picture = Picture::Tikz,
    }
}

impl Task for Draw {
    fn run<F: Field>(&self, input: &Input<F>, job: &Job) -> Result {
        match self.to {
            Picture::Tikz => publish_text(job, quiver_tikz(input.ring().quiver())),
            Picture::Svg => publish_text(job, quiver_svg(input.ring().quiver())),
            Picture::Dot => publish_text(job, quiver_dot(input.ring().quiver())),
        }
    }
}

//! Almost split sequences and the Auslander-Reiten quiver.

use std::fmt::{self, Display, Formatter};

use serde::Serialize;
use tipres_field::Field;
use tipres_format::TranslationQuiver;
use tipres_representation::{ArExtent, Limits, ModuleCategory};

use super::values::{list, vector};
use super::{DecompositionReport, Picture};
use crate::Job;
use crate::answer::Language;
use crate::failure::Result;
use crate::setting::{Invariant, Needs, Setting, When};

request! {
    /// The almost split sequence that ends in an indecomposable module.
    AlmostSplit {
        /// The module.
        module: String = "top"; &str,
    }
}

/// The sequence 0 → τM → E → M → 0, by dimension vectors.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct AlmostSplitReport {
    /// τM.
    pub left: Vec<usize>,
    /// The summands of E, with repeats, sorted.
    pub middle: Vec<Vec<usize>>,
    /// M.
    pub right: Vec<usize>,
    /// Whether each of those summands is proved indecomposable.
    pub complete: bool,
}

impl Invariant for AlmostSplit {
    fn needs(&self) -> Needs<'_> {
        Needs { modules: vec![&self.module], basic: When::Always, ..Needs::default() }
    }

    fn answer<F: Field>(&self, setting: &Setting<F>, job: &Job) -> Result {
        setting.warn_of_larger_field(job);
        let sequence = setting.finite_modules(job)?[0].almost_split_sequence(&job.control)?;
        let middle = sequence.middle().decompose(&job.control)?;
        let DecompositionReport { summands, complete, .. } =
            DecompositionReport::new(&setting.input, &middle, false);
        let [left, right] =
            [sequence.left(), sequence.right()].map(|end| end.dimensions().to_vec());
        job.publish(AlmostSplitReport { left, middle: summands, right, complete });
        Ok(())
    }
}

impl Display for AlmostSplitReport {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let middle: Vec<_> = self.middle.iter().map(|summand| vector(summand)).collect();
        writeln!(
            f,
            "0 -> {} -> {} -> {} -> 0",
            vector(&self.left),
            middle.join(" + "),
            vector(&self.right)
        )?;
        if !self.complete {
            writeln!(f, "Undecided: over this field, the middle term may decompose further.")?;
        }
        Ok(())
    }
}

request! {
    /// The Auslander-Reiten quiver, by knitting from the simples and the projectives.
    ArQuiver {
        /// Stop after this many indecomposable modules.
        max_modules: Option<usize>; usize,
        /// Do not go on from a module of greater dimension.
        max_dimension: Option<usize>; usize,
        /// Draw it in this language.
        to: Option<Picture>; Picture,
    }
}

/// The answer to [`ArQuiver`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ArQuiverReport {
    /// How many indecomposable modules were found.
    pub indecomposables: usize,
    /// Whether they are proved to be all.
    pub complete: bool,
    /// Those modules.
    pub modules: Vec<Indecomposable>,
    /// The irreducible maps: positions of the source and the target, and how often the source
    /// occurs in the middle term that ends in the target.
    pub arrows: Vec<(usize, usize, usize)>,
    /// The picture, if one was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub text: Option<String>,
    /// Why it is not complete.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<&'static str>,
}

/// A vertex of the Auslander-Reiten quiver.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Indecomposable {
    /// The dimension at each vertex.
    pub dimension_vector: Vec<usize>,
    /// The position of its translate τ, if it has one and that was found.
    pub translate: Option<usize>,
    /// Whether it is projective.
    pub projective: bool,
    /// Whether it is injective.
    pub injective: bool,
}

impl Invariant for ArQuiver {
    fn needs(&self) -> Needs<'_> {
        Needs { basic: When::Always, ..Needs::default() }
    }

    fn answer<F: Field>(&self, setting: &Setting<F>, job: &Job) -> Result {
        setting.warn_of_larger_field(job);
        let limits = self.max_modules.into_iter().fold(Limits::default(), Limits::with_modules);
        let limits = self.max_dimension.into_iter().fold(limits, Limits::with_dimension);
        let quiver = ModuleCategory::new(&setting.basis).ar_quiver(limits, &job.control)?;
        let modules = quiver.modules().iter().map(|vertex| Indecomposable {
            dimension_vector: vertex.module.dimensions().to_vec(),
            translate: vertex.translate,
            projective: vertex.projective,
            injective: vertex.injective,
        });
        self.publish(modules.collect(), quiver.arrows().to_vec(), quiver.extent(), job)
    }
}

impl ArQuiver {
    fn publish(
        &self,
        modules: Vec<Indecomposable>,
        arrows: Vec<(usize, usize, usize)>,
        extent: ArExtent,
        job: &Job,
    ) -> Result {
        let reason = match extent {
            ArExtent::Complete => None,
            ArExtent::Limited => Some(
                "knitting reached --max-modules or --max-dimension; there may be infinitely many",
            ),
            ArExtent::Stopped(_) => Some("knitting was stopped"),
            _ => Some("a module was neither split nor proved indecomposable over this field"),
        };
        let complete = reason.is_none();
        let text = self.to.and_then(|language| {
            let labels = modules.iter().map(|module| label(&module.dimension_vector)).collect();
            let translate = modules.iter().map(|module| module.translate).collect();
            let picture = TranslationQuiver::new(labels, arrows.clone(), translate, complete)?;
            job.with_context(|context| context.language = Language::Bare);
            Some(match language {
                Picture::Tikz => picture.tikz(),
                Picture::Dot => picture.dot(),
                Picture::Svg => picture.svg(),
            })
        });
        job.publish(ArQuiverReport {
            indecomposables: modules.len(),
            complete,
            modules,
            arrows,
            text,
            reason,
        });
        if let ArExtent::Stopped(stopped) = extent { Err(stopped.into()) } else { Ok(()) }
    }
}

/// A dimension vector as pictures have it: its digits run together, if that is unambiguous.
fn label(dimensions: &[usize]) -> String {
    let entries: Vec<_> = dimensions.iter().map(usize::to_string).collect();
    entries.join(if dimensions.iter().all(|&d| d < 10) { "" } else { "," })
}

impl Display for ArQuiverReport {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Some(picture) = &self.text {
            return f.write_str(picture);
        }
        match self.reason {
            None => {
                writeln!(f, "{} indecomposable modules, proved to be all.", self.indecomposables)?
            }
            Some(reason) => {
                writeln!(f, "At least {} indecomposable modules: {reason}.", self.indecomposables)?
            }
        }
        let mut sources = vec![Vec::new(); self.modules.len()];
        for &(from, to, times) in &self.arrows {
            sources[to].push(if times == 1 {
                format!("M{}", from + 1)
            } else {
                format!("{times} M{}", from + 1)
            });
        }
        for (i, (module, sources)) in (1..).zip(self.modules.iter().zip(sources)) {
            let facts = [
                module.projective.then(|| "projective".to_owned()),
                module.injective.then(|| "injective".to_owned()),
                module.translate.map(|tau| format!("tau = M{}", tau + 1)),
                (!sources.is_empty()).then(|| format!("arrows from {}", list(sources))),
            ];
            let facts: Vec<_> = facts.into_iter().flatten().collect();
            let line = format!("  M{i} {}  {}", vector(&module.dimension_vector), facts.join("; "));
            writeln!(f, "{}", line.trim_end())?;
        }
        Ok(())
    }
}

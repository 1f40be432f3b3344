//! The algebra Ext(M, M).

use tipres_field::Field;
use tipres_format::Convention;
use tipres_homology as homology;
use tipres_path::{Quiver, opposite};

use super::groups::grow;
use super::text::{derived, publish_quiver};
use super::values::list;
use super::{DEFAULT_LENGTH, GroupsReport};
use crate::Job;
use crate::failure::{Failure, Result};
use crate::setting::{Invariant, Needs, Setting, When};

request! {
    /// How many generators and relations the algebra Ext(M, M) has.
    ExtAlgebra {
        /// M.
        module: String = "top"; &str,
        /// The last homological degree.
        length: usize = DEFAULT_LENGTH,
    }
}

impl Invariant for ExtAlgebra {
    fn needs(&self) -> Needs<'_> {
        needs(&self.module)
    }

    fn answer<F: Field>(&self, setting: &Setting<F>, job: &Job) -> Result {
        let (title, mut algebra) = ext_algebra(setting, &self.module, job)?;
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

impl Invariant for ExtQuiver {
    fn needs(&self) -> Needs<'_> {
        needs(&self.module)
    }

    fn answer<F: Field>(&self, setting: &Setting<F>, job: &Job) -> Result {
        let (title, mut algebra) = ext_algebra(setting, &self.module, job)?;
        let outcome = algebra.extend(self.length, &job.control);
        let last = algebra.dimensions().len().saturating_sub(1);
        let (ring, relations) = match algebra.presentation() {
            Ok(presentation) => presentation,
            Err(_) => {
                let found = algebra.quiver(&job.control)?;
                note_degrees(found.ring.quiver(), &found.degrees, &found.multiplicities, job);
                (found.ring, found.relations)
            }
        };
        let comment = format!("{title}, right through homological degree {last} only");
        // A file of left modules spells each product backwards, and the product must stay composition.
        let (ring, relations) = match setting.input.convention() {
            Convention::Left => opposite(&ring, &relations).map_err(Failure::refused)?,
            _ => (ring, relations),
        };
        let file = derived(&setting.input, ring, &relations)?;
        publish_quiver(job, &comment, &file, Some(algebra.guarantee()))?;
        Ok(outcome?)
    }
}

/// Says what a file cannot: that arrows have degree 0, and that repeated summands are left out.
fn note_degrees(quiver: &Quiver, degrees: &[usize], multiplicities: &[usize], job: &Job) {
    let degree = |(arrow, degree)| format!("{} = {degree}", quiver.arrow_name(arrow));
    job.note(format!("Homological degrees: {}.", list(quiver.arrows().zip(degrees).map(degree))));
    if multiplicities.iter().any(|&times| times > 1) {
        let times = list(multiplicities);
        job.note(format!(
            "This is the basic algebra: the summands of the module occur {times} times."
        ));
    }
}

fn needs(module: &str) -> Needs<'_> {
    Needs { modules: vec![module], basic: When::Always, deepens: true, ..Needs::default() }
}

fn ext_algebra<F: Field>(
    setting: &Setting<F>,
    module: &str,
    job: &Job,
) -> Result<(String, homology::ExtAlgebra<F>)> {
    let title = format!("The algebra Ext({module}, {module}) over {}", setting.field());
    Ok((title, homology::ExtAlgebra::new(&setting.resolved(0, job)?, &job.control)?))
}

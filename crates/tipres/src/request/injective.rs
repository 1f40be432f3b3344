//! Injective resolutions.

use std::fmt::{self, Display, Formatter};

use serde::Serialize;
use tipres_field::Field;
use tipres_format::BettiTable;
use tipres_homology::InjectiveResolution;

use super::ext::entries;
use super::{DEFAULT_LENGTH, Entry};
use crate::Job;
use crate::failure::Result;
use crate::setting::{Invariant, Needs, Setting, When};

request! {
    /// An injective resolution of a module over a finite-dimensional algebra.
    Injective {
        /// The module.
        module: String = "top"; &str,
        /// The last step.
        length: usize = DEFAULT_LENGTH,
        /// Give the maps too, in normal form.
        maps: bool,
    }
}

/// The answer to [`Injective`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct InjectiveReport {
    #[serde(skip)]
    title: String,
    /// The vertices of the socles.
    #[serde(flatten)]
    pub table: BettiTable,
    /// The maps into steps 1 and on. An entry x is the dual of right multiplication by x.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub differentials: Option<Vec<Vec<Entry>>>,
}

impl Invariant for Injective {
    fn needs(&self) -> Needs<'_> {
        Needs { modules: vec![&self.module], basic: When::Always, ..Needs::default() }
    }

    fn answer<F: Field>(&self, setting: &Setting<F>, job: &Job) -> Result {
        let (algebra, module) = (setting.algebra()?, setting.presented(0, job)?);
        let title = format!("Injective resolution of {} over {}", self.module, setting.field());
        let mut resolution = InjectiveResolution::new(&algebra, &module, 0, &job.control)?;
        let outcome = resolution.extend(self.length, &job.control);
        let table = BettiTable::injective(resolution.dual());
        let report =
            job.publish(InjectiveReport { title, table, differentials: self.maps.then(Vec::new) });
        for map in (1..).take_while(|_| self.maps).map_while(|n| resolution.differential(n)) {
            let map = entries(setting, &map);
            report.update(|report| report.differentials.get_or_insert_default().push(map));
        }
        job.discard(resolution);
        Ok(outcome?)
    }
}

impl Display for InjectiveReport {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n\n{}", self.title, self.table)?;
        for (n, map) in self.differentials.iter().flatten().enumerate() {
            writeln!(
                f,
                "\nFrom step {n} to step {}, each entry dual to right multiplication:",
                n + 1
            )?;
            map.iter()
                .try_for_each(|(i, j, x)| writeln!(f, "  summand {} -> {}: {x}", j + 1, i + 1))?;
        }
        Ok(())
    }
}

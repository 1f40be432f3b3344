//! Tables, matrices and pictures for terminals and papers.
//!
//! A picture or table may be copied far from the run that made it, so each one says what its
//! resolution does not prove. Names are escaped, so that they stay text.

mod betti;
mod chart;
mod convention;
mod dot;
mod latex;
mod layout;
mod mesh;
pub mod notation;
mod routes;
mod svg;
#[cfg(test)]
mod tests;
mod tex;
mod tikz;
mod translation;

pub use betti::{BettiTable, Json, latex_betti_table};
pub use chart::{ChartError, betti_chart};
pub use convention::Convention;
pub use dot::quiver_dot;
pub use latex::{latex_resolution, latex_resolution_in};
pub use svg::quiver_svg;
pub use tikz::quiver_tikz;
pub use translation::TranslationQuiver;

/// A name as XML text, which Graphviz reads too. What XML cannot hold is shown by its code.
fn xml_text(name: &str) -> String {
    let escape = |c: char| match c {
        '&' => "&amp;".to_owned(),
        '<' => "&lt;".to_owned(),
        '>' => "&gt;".to_owned(),
        '"' => "&quot;".to_owned(),
        _ if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => code_point(c),
        _ => c.to_string(),
    };
    name.chars().map(escape).collect()
}

fn code_point(c: char) -> String {
    format!("U+{:04X}", u32::from(c))
}

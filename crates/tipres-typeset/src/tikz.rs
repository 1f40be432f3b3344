//! A quiver in TikZ.

use tipres_path::Quiver;

use crate::notation::Notation;
use crate::routes::{Route, Routing};
use crate::tex::Tex;

/// In centimetres. TeX has no lengths beyond 5.7 metres.
pub(crate) const LARGEST_PICTURE: f64 = 400.0;

/// The quiver as a `tikzpicture`, for a document that loads `tikz` and `amsmath`.
pub fn quiver_tikz(quiver: &Quiver) -> String {
    let (tex, routing) = (Tex::new(quiver), Routing::new(quiver));
    let points = &routing.points;
    let extent = points.iter().fold(1.0, |extent: f64, (x, y)| extent.max(*x).max(y.abs()));
    let unit = routing.spacing().min(LARGEST_PICTURE / extent);

    let mut text = String::from("\\begin{tikzpicture}[>=stealth, inner sep=2pt]\n");
    for (vertex, (x, y)) in quiver.vertices().zip(points) {
        let (node, name) = (vertex.index() + 1, tex.vertex(vertex));
        text +=
            &format!("  \\node (n{node}) at ({}, {}) {{${name}$}};\n", cm(x * unit), cm(y * unit));
    }
    for &(arrow, route, place) in &routing.arrows {
        let (path, side) = match route {
            Route::Loop { out, back, reach } => {
                (format!("out={out}, in={back}, loop, distance={reach}mm"), "auto")
            }
            Route::Bend(bend) if bend > 0.0 => (format!("bend left={bend}"), "auto"),
            Route::Bend(bend) if bend < 0.0 => (format!("bend right={}", -bend), "auto, swap"),
            Route::Bend(_) => (String::new(), "auto"),
        };
        text += &format!(
            "  \\draw[->] (n{}) to[{path}] node[{}{}] {{$\\scriptstyle {}$}} (n{});\n",
            quiver.source(arrow).index() + 1,
            if place.on_line { "fill=white, inner sep=1pt" } else { side },
            if place.near_start { ", near start" } else { "" },
            tex.arrow(arrow),
            quiver.target(arrow).index() + 1,
        );
    }
    text + "\\end{tikzpicture}\n"
}

/// Two decimals, and never −0.
pub(crate) fn cm(length: f64) -> f64 {
    (length * 100.0).round() / 100.0 + 0.0
}

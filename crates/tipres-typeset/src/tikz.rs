//! A quiver in TikZ. Arrows between the same vertices fan out, and loops take the widest free angle.

use std::collections::BTreeMap;

use hashbrown::HashSet;
use tipres_compact::Sort;
use tipres_path::{Arrow, Quiver, Vertex};

use super::layout::{Point, layout};
use super::tex::Tex;
use crate::notation::Notation;

/// In centimetres. TeX has no lengths beyond 5.7 metres.
const LARGEST_PICTURE: f64 = 400.0;

/// The quiver as a `tikzpicture`, for a document that loads `tikz` and `amsmath`.
pub fn quiver_tikz(quiver: &Quiver) -> String {
    let (tex, points) = (Tex::new(quiver), layout(quiver));
    let mut bundles = BTreeMap::<_, Vec<_>>::new();
    for arrow in quiver.arrows() {
        let (source, target) = (quiver.source(arrow), quiver.target(arrow));
        bundles.entry((source.min(target), source.max(target))).or_default().push(arrow);
    }
    let widest = bundles.iter().filter(|((u, v), _)| u != v).map(|(_, arrows)| arrows.len()).max();
    let extent = points.iter().fold(1.0, |extent: f64, (x, y)| extent.max(*x).max(y.abs()));
    let unit = (1.5 + 0.4 * widest.unwrap_or(1).min(8) as f64).min(LARGEST_PICTURE / extent);

    let mut text = String::from("\\begin{tikzpicture}[>=stealth, inner sep=2pt]\n");
    for (vertex, (x, y)) in quiver.vertices().zip(&points) {
        let (node, name) = (vertex.index() + 1, tex.vertex(vertex));
        text +=
            &format!("  \\node (n{node}) at ({}, {}) {{${name}$}};\n", cm(x * unit), cm(y * unit));
    }
    let occupied: HashSet<_> = points.iter().map(|&point| on_grid(point)).collect();
    for (&(u, v), arrows) in &bundles {
        let routes = match u == v {
            true => loops(quiver, &points, u, arrows.len()),
            false => {
                fan(quiver, u, arrows, is_blocked(&occupied, points[u.index()], points[v.index()]))
            }
        };
        // Long diagonals tend to cross at their middles.
        let (p, q) = (points[u.index()], points[v.index()]);
        let place =
            if (p.0 - q.0).abs().min((p.1 - q.1).abs()) > 0.9 { ", near start" } else { "" };
        for (&arrow, (route, side)) in arrows.iter().zip(routes) {
            text += &format!(
                "  \\draw[->] (n{}) to[{route}] node[{side}{place}] {{$\\scriptstyle {}$}} (n{});\n",
                quiver.source(arrow).index() + 1,
                tex.arrow(arrow),
                quiver.target(arrow).index() + 1,
            );
        }
    }
    text + "\\end{tikzpicture}\n"
}

/// Two decimals, and never −0.
fn cm(length: f64) -> f64 {
    (length * 100.0).round() / 100.0 + 0.0
}

/// A point in quarters of the distance between columns.
fn on_grid((x, y): Point) -> (i64, i64) {
    ((4.0 * x).round() as i64, (4.0 * y).round() as i64)
}

/// Whether the straight line from p to q meets another vertex. A long line is taken to.
fn is_blocked(occupied: &HashSet<(i64, i64)>, p: Point, q: Point) -> bool {
    let (dx, dy) = (q.0 - p.0, q.1 - p.1);
    let steps = if dx == 0.0 { dy } else { dx }.abs().round();
    let between = |step: f64| on_grid((p.0 + dx * step / steps, p.1 + dy * step / steps));
    steps > 16.0
        || (1..16).map(f64::from).any(|step| step < steps && occupied.contains(&between(step)))
}

/// The options of a path, and of its label.
type Route = (String, &'static str);

/// Arrows between `first` and another vertex, each with a bend of its own and its label outside.
fn fan(quiver: &Quiver, first: Vertex, arrows: &[Arrow], blocked: bool) -> Vec<Route> {
    let count = arrows.len() as f64;
    let spacing = (160.0 / count).min(if blocked { 20.0 } else { 32.0 });
    let widest = spacing * (count - 1.0) / 2.0;
    let route = |(position, &arrow): (usize, &Arrow)| {
        let bend = spacing * position as f64;
        let bend = if blocked { 30.0 + bend } else { widest - bend }.round();
        // Left and right are seen along the arrow.
        let left = (bend >= 0.0) == (quiver.source(arrow) == first) || bend == 0.0;
        let path = match left {
            _ if bend == 0.0 => String::new(),
            true => format!("bend left={}", bend.abs()),
            false => format!("bend right={}", bend.abs()),
        };
        (
            path,
            if arrows.len() > 2 {
                "fill=white, inner sep=1pt"
            } else if left {
                "auto"
            } else {
                "auto, swap"
            },
        )
    };
    arrows.iter().enumerate().map(route).collect()
}

/// Loops spread over the widest angle at `vertex` that no other arrow uses.
fn loops(quiver: &Quiver, points: &[Point], vertex: Vertex, count: usize) -> Vec<Route> {
    let (x, y) = points[vertex.index()];
    let arrows = quiver.arrows_from(vertex).iter().chain(quiver.arrows_to(vertex));
    let ends = arrows.flat_map(|&arrow| [quiver.source(arrow), quiver.target(arrow)]);
    let others = ends.filter(|&end| end != vertex).map(|end| points[end.index()]);
    let mut angles: Vec<_> =
        others.map(|other| (other.1 - y).atan2(other.0 - x).to_degrees()).collect();
    angles.sort_compact_by(f64::total_cmp);
    angles.extend(angles.first().map(|first| first + 360.0));
    let gaps = angles.windows(2).map(|pair| ((pair[0] + pair[1]) / 2.0, pair[1] - pair[0] - 50.0));
    let widest = gaps.max_by(|a, b| a.1.total_cmp(&b.1));
    let (centre, share) = match widest {
        Some((centre, width)) => (centre, (width.max(20.0) / count as f64).min(90.0)),
        None => (90.0, 360.0 / count as f64),
    };
    let (half, reach) = ((0.35 * share).min(30.0), (700.0 / share).clamp(10.0, 40.0).round());
    let route = |position: usize| {
        let middle = centre - share * (position as f64 - (count - 1) as f64 / 2.0);
        let (out, back) = ((middle + half).round() + 0.0, (middle - half).round() + 0.0);
        (format!("out={out}, in={back}, loop, distance={reach}mm"), "auto")
    };
    (0..count).map(route).collect()
}

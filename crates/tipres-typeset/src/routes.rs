//! How the arrows of a quiver run. Those between the same vertices fan out, and loops take the widest free angle.

use std::collections::BTreeMap;

use hashbrown::HashSet;
use tipres_compact::Sort;
use tipres_path::{Arrow, Quiver, Vertex};

use crate::layout::{Point, layout};

/// Angles are in degrees, anticlockwise.
#[derive(Clone, Copy)]
pub(crate) enum Route {
    /// The angle to the straight line, positive on the left as seen along the arrow.
    Bend(f64),
    /// The angles at which a loop leaves and returns, and how far it reaches, in millimetres.
    Loop { out: f64, back: f64, reach: f64 },
}

/// Where the name of an arrow stands.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub near_start: bool,
    /// Otherwise it is outside the bend.
    pub on_line: bool,
}

pub(crate) struct Routing {
    pub points: Vec<Point>,
    pub arrows: Vec<(Arrow, Route, Place)>,
    /// The most arrows between two vertices.
    widest: usize,
}

impl Routing {
    pub(crate) fn new(quiver: &Quiver) -> Self {
        let (points, mut arrows) = (layout(quiver), Vec::new());
        let mut bundles = BTreeMap::<_, Vec<_>>::new();
        for arrow in quiver.arrows() {
            let (source, target) = (quiver.source(arrow), quiver.target(arrow));
            bundles.entry((source.min(target), source.max(target))).or_default().push(arrow);
        }
        let occupied: HashSet<_> = points.iter().map(|&point| on_grid(point)).collect();
        for (&(u, v), bundle) in &bundles {
            let (p, q) = (points[u.index()], points[v.index()]);
            let routes = match u == v {
                true => loops(quiver, &points, u, bundle.len()),
                false => fan(quiver, u, bundle, is_blocked(&occupied, p, q)),
            };
            // Long diagonals tend to cross at their middles.
            let near_start = (p.0 - q.0).abs().min((p.1 - q.1).abs()) > 0.9;
            let place = Place { near_start, on_line: u != v && bundle.len() > 2 };
            arrows.extend(bundle.iter().zip(routes).map(|(&arrow, route)| (arrow, route, place)));
        }
        let widest =
            bundles.iter().filter(|((u, v), _)| u != v).map(|(_, bundle)| bundle.len()).max();
        Self { points, arrows, widest: widest.unwrap_or(1) }
    }

    /// The distance between neighbours that leaves room for the arrows, in centimetres.
    pub(crate) fn spacing(&self) -> f64 {
        1.5 + 0.4 * self.widest.min(8) as f64
    }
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

/// Arrows between `first` and another vertex, each with a bend of its own.
fn fan(quiver: &Quiver, first: Vertex, arrows: &[Arrow], blocked: bool) -> Vec<Route> {
    let count = arrows.len() as f64;
    let spacing = (160.0 / count).min(if blocked { 20.0 } else { 32.0 });
    let widest = spacing * (count - 1.0) / 2.0;
    let route = |(position, &arrow): (usize, &Arrow)| {
        let bend = spacing * position as f64;
        let bend = if blocked { 30.0 + bend } else { widest - bend }.round();
        Route::Bend(if quiver.source(arrow) == first { bend } else { -bend })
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
        Route::Loop { out, back, reach }
    };
    (0..count).map(route).collect()
}

//! What the SVG pictures share, and the picture of a quiver.

use tipres_path::Quiver;

use crate::layout::Point;
use crate::routes::{Route, Routing};
use crate::xml_text;

/// The height of the text in pixels, and about the width of a character.
const FONT: f64 = 14.0;
pub(crate) const CHARACTER: f64 = 8.5;
const MARGIN: f64 = 16.0;

/// The quiver as an SVG picture.
pub fn quiver_svg(quiver: &Quiver) -> String {
    let routing = Routing::new(quiver);
    let names = quiver.vertices().map(|vertex| quiver.vertex_name(vertex));
    let longest = names.map(|name| name.chars().count()).max().unwrap_or(0);
    let unit = 40.0 * routing.spacing() + 20.0 + CHARACTER * longest as f64;
    let point = |index: usize| (unit * routing.points[index].0, -unit * routing.points[index].1);
    let mut canvas = Canvas::default();
    for vertex in quiver.vertices() {
        canvas.text(point(vertex.index()), quiver.vertex_name(vertex), "");
    }
    for &(arrow, route, place) in &routing.arrows {
        let [source, target] = [quiver.source(arrow), quiver.target(arrow)]
            .map(|v| Node { centre: point(v.index()), label: quiver.vertex_name(v) });
        let (dx, dy) = (target.centre.0 - source.centre.0, target.centre.1 - source.centre.1);
        let direction = (-dy).atan2(dx).to_degrees();
        let (out, back, reach) = match route {
            Route::Bend(bend) => (direction + bend, direction + 180.0 - bend, dx.hypot(dy) / 3.0),
            Route::Loop { out, back, reach } => (out, back, 4.0 * reach),
        };
        let curve = source.curve(&target, [out, back], reach);
        canvas.arrow(curve, "");
        let (x, y) = along(curve, if place.near_start { 0.25 } else { 0.5 });
        let outwards = match route {
            Route::Bend(bend) => direction + if bend < 0.0 { -90.0 } else { 90.0 },
            Route::Loop { .. } => (out + back) / 2.0,
        };
        let name = quiver.arrow_name(arrow);
        let centre = if place.on_line {
            (x, y)
        } else {
            Node { centre: (x, y), label: name }.border(outwards)
        };
        canvas.text(
            centre,
            name,
            " font-style=\"italic\" stroke=\"white\" stroke-width=\"4\" paint-order=\"stroke\"",
        );
    }
    canvas.finish()
}

/// A label at a point.
pub(crate) struct Node<'a> {
    pub centre: Point,
    pub label: &'a str,
}

impl Node<'_> {
    fn half_width(&self) -> f64 {
        CHARACTER * self.label.chars().count() as f64 / 2.0
    }

    /// Where a ray at this angle leaves the box of the label. Angles are anticlockwise on the page.
    fn border(&self, angle: f64) -> Point {
        let (sine, cosine) = angle.to_radians().sin_cos();
        let distance =
            ((self.half_width() + 4.0) / cosine.abs()).min((FONT / 2.0 + 4.0) / sine.abs());
        towards(self.centre, angle, distance)
    }

    /// The cubic curve that leaves this node and reaches the target at these angles.
    pub(crate) fn curve(&self, target: &Self, [out, back]: [f64; 2], reach: f64) -> [Point; 4] {
        let (start, end) = (self.border(out), target.border(back));
        let gap = (end.0 - start.0).hypot(end.1 - start.1);
        let reach = if self.centre == target.centre { reach } else { reach.min(gap / 3.0) };
        [start, towards(start, out, reach), towards(end, back, reach), end]
    }
}

fn towards((x, y): Point, angle: f64, distance: f64) -> Point {
    let (sine, cosine) = angle.to_radians().sin_cos();
    (x + distance * cosine, y - distance * sine)
}

/// The point of a cubic curve at a time from 0 to 1.
pub(crate) fn along(curve: [Point; 4], t: f64) -> Point {
    let s = 1.0 - t;
    let weights = [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t];
    curve.iter().zip(weights).fold((0.0, 0.0), |(x, y), (p, w)| (x + w * p.0, y + w * p.1))
}

/// A picture that grows to hold what is drawn. Text lies above the lines.
#[derive(Default)]
pub(crate) struct Canvas {
    lines: String,
    texts: String,
    /// The least and the greatest corner.
    corners: Option<(Point, Point)>,
}

impl Canvas {
    fn include(&mut self, (x, y): Point) {
        let (low, high) = self.corners.unwrap_or(((x, y), (x, y)));
        self.corners = Some(((low.0.min(x), low.1.min(y)), (high.0.max(x), high.1.max(y))));
    }

    pub(crate) fn text(&mut self, centre @ (x, y): Point, label: &str, style: &str) {
        let half = Node { centre, label }.half_width();
        self.include((x - half, y - FONT / 2.0));
        self.include((x + half, y + FONT / 2.0));
        let (y, label) = (y + FONT / 3.0, xml_text(label));
        self.texts += &format!("<text x=\"{x:.1}\" y=\"{y:.1}\"{style}>{label}</text>\n");
    }

    /// The head is drawn as lines: a marker needs an id, which would clash between pictures on one page.
    pub(crate) fn arrow(&mut self, curve: [Point; 4], style: &str) {
        (0..=8).for_each(|step| self.include(along(curve, f64::from(step) / 8.0)));
        let back = (curve[3].1 - curve[2].1).atan2(curve[2].0 - curve[3].0).to_degrees();
        let text = |(x, y): Point| format!("{x:.1} {y:.1}");
        let [left, right] = [25.0, -25.0].map(|turn| text(towards(curve[3], back + turn, 7.0)));
        let [p, q, r, s] = curve.map(text);
        self.lines += &format!(
            "<g{style}><path d=\"M{p}C{q} {r} {s}\"/><path stroke-dasharray=\"none\" d=\"M{left}L{s}L{right}\"/></g>\n"
        );
    }

    /// A line of text below the picture.
    pub(crate) fn caption(&mut self, words: &str) {
        let (low, high) = self.corners.unwrap_or_default();
        let half = Node { centre: low, label: words }.half_width();
        self.text((low.0 + half, high.1 + 2.0 * FONT), words, "");
    }

    pub(crate) fn finish(self) -> String {
        let (low, high) = self.corners.unwrap_or_default();
        let (x, y) = ((low.0 - MARGIN).floor(), (low.1 - MARGIN).floor());
        let (width, height) = ((high.0 + MARGIN - x).ceil(), (high.1 + MARGIN - y).ceil());
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"{x} {y} {width} {height}\" font-family=\"sans-serif\" font-size=\"{FONT}\" text-anchor=\"middle\">\n\
             <rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n\
             <g stroke=\"black\" fill=\"none\">\n{}</g>\n{}</svg>\n",
            self.lines, self.texts
        )
    }
}

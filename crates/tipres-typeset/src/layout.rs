//! Where to draw the vertices of a quiver.
//!
//! No two vertices come closer than 1. Components stand side by side; an oriented cycle lies on
//! a circle, and anything else in columns, with the arrows pointing right if there is no cycle.

use std::f64::consts::{PI, TAU};

use tipres_compact::Sort;
use tipres_path::{Quiver, Vertex};

pub(super) type Point = (f64, f64);

/// The position of each vertex, by index.
pub(super) fn layout(quiver: &Quiver) -> Vec<Point> {
    let mut layout = Layout::new(quiver);
    let mut placed = vec![false; quiver.vertex_count()];
    let mut left = 0.0;
    for vertex in quiver.vertices() {
        if placed[vertex.index()] {
            continue;
        }
        let component = layout.by_distance(vertex).concat();
        let is_ring = component.iter().all(|v| layout.neighbours[v.index()].len() == 2);
        match layout.by_longest_path(&component) {
            Some(columns) => layout.place_columns(columns),
            None if is_ring => layout.place_circle(vertex, component.len()),
            None => {
                // The farthest vertex from the farthest is an end of a long axis, near the first.
                let end = layout.by_distance(component[component.len() - 1]).concat().pop();
                let columns = layout.by_distance(end.unwrap_or(vertex));
                layout.place_columns(columns);
            }
        }
        let mut right = left;
        for vertex in component {
            placed[vertex.index()] = true;
            layout.points[vertex.index()].0 += left;
            right = layout.points[vertex.index()].0.max(right);
        }
        left = right + 1.5;
    }
    layout.points
}

struct Layout<'a> {
    quiver: &'a Quiver,
    /// The other vertices that an arrow joins to each, in either direction.
    neighbours: Vec<Vec<Vertex>>,
    points: Vec<Point>,
    /// Scratch space for a search, zero between searches.
    marks: Vec<usize>,
}

impl<'a> Layout<'a> {
    fn new(quiver: &'a Quiver) -> Self {
        let neighbours = |vertex: Vertex| {
            let targets = quiver.arrows_from(vertex).iter().map(|&arrow| quiver.target(arrow));
            let sources = quiver.arrows_to(vertex).iter().map(|&arrow| quiver.source(arrow));
            let mut others: Vec<_> = targets.chain(sources).filter(|&v| v != vertex).collect();
            others.sort_compact();
            others.dedup();
            others
        };
        let count = quiver.vertex_count();
        let neighbours = quiver.vertices().map(neighbours).collect();
        Self { quiver, neighbours, points: vec![(0.0, 0.0); count], marks: vec![0; count] }
    }

    /// The component of `start`, grouped by distance from it.
    fn by_distance(&mut self, start: Vertex) -> Vec<Vec<Vertex>> {
        self.marks[start.index()] = 1;
        let (mut columns, mut column) = (Vec::new(), vec![start]);
        while !column.is_empty() {
            let next = column.iter().flat_map(|vertex| &self.neighbours[vertex.index()]);
            let next = next.filter(|v| std::mem::replace(&mut self.marks[v.index()], 1) == 0);
            let next = next.copied().collect();
            columns.push(std::mem::replace(&mut column, next));
        }
        columns.iter().flatten().for_each(|vertex| self.marks[vertex.index()] = 0);
        columns
    }

    /// A component grouped by the longest path that ends at each vertex, unless it has a cycle.
    fn by_longest_path(&mut self, component: &[Vertex]) -> Option<Vec<Vec<Vertex>>> {
        let quiver = self.quiver;
        let successors = |vertex: Vertex| {
            let targets = quiver.arrows_from(vertex).iter().map(|&arrow| quiver.target(arrow));
            targets.filter(move |&target| target != vertex)
        };
        component.iter().flat_map(|&v| successors(v)).for_each(|v| self.marks[v.index()] += 1);
        let sources = component.iter().copied().filter(|vertex| self.marks[vertex.index()] == 0);
        let (mut columns, mut column) = (Vec::new(), sources.collect::<Vec<_>>());
        while !column.is_empty() {
            let next = column.iter().flat_map(|&vertex| successors(vertex)).filter(|target| {
                self.marks[target.index()] -= 1;
                self.marks[target.index()] == 0
            });
            let next = next.collect();
            columns.push(std::mem::replace(&mut column, next));
        }
        component.iter().for_each(|vertex| self.marks[vertex.index()] = 0);
        (columns.iter().map(Vec::len).sum::<usize>() == component.len()).then_some(columns)
    }

    /// Sorts each column by the mean height of its neighbours to the left, to save crossings.
    fn place_columns(&mut self, mut columns: Vec<Vec<Vertex>>) {
        for (x, column) in columns.iter_mut().enumerate() {
            let height = |vertex: &Vertex| {
                let neighbours = self.neighbours[vertex.index()].iter();
                let placed = neighbours.filter(|v| self.marks[v.index()] == 1);
                let heights: Vec<_> = placed.map(|v| self.points[v.index()].1).collect();
                heights.iter().fold(0.0, |sum, y| sum + y) / heights.len().max(1) as f64
            };
            let mut sorted: Vec<_> =
                column.iter().map(|vertex| (height(vertex), *vertex)).collect();
            sorted.sort_compact_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
            // A column is centred on its neighbours, so that a branch continues straight.
            let mean = sorted.iter().fold(0.0, |sum, (y, _)| sum + y) / sorted.len() as f64;
            let top = ((2.0 * mean).round() + sorted.len() as f64 - 1.0) / 2.0;
            for (row, (_, vertex)) in sorted.into_iter().enumerate() {
                self.points[vertex.index()] = (x as f64, top - row as f64);
                self.marks[vertex.index()] = 1;
            }
        }
        columns.iter().flatten().for_each(|vertex| self.marks[vertex.index()] = 0);
    }

    /// Clockwise from the top.
    fn place_circle(&mut self, start: Vertex, count: usize) {
        let radius = 0.5 / (PI / count as f64).sin();
        let (mut previous, mut vertex) = (self.neighbours[start.index()][1], start);
        for step in 0..count {
            let (sine, cosine) = (TAU * step as f64 / count as f64).sin_cos();
            self.points[vertex.index()] = (radius * (1.0 + sine), radius * cosine);
            let pair = &self.neighbours[vertex.index()];
            (previous, vertex) = (vertex, pair[usize::from(pair[0] == previous)]);
        }
    }
}

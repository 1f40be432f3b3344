//! Where to draw the vertices of a translation quiver.
//!
//! Each τ-orbit is a row, and an arrow goes one column to the right, so that the meshes look as they
//! do in books. Where the quiver closes up to a cylinder it is cut open, and some arrows run back.

use std::collections::VecDeque;

use hashbrown::{HashMap, HashSet};
use tipres_compact::Sort;

/// A column and a row.
pub(crate) type Cell = (i64, i64);

/// A cell of its own for each vertex. The components lie below each other.
pub(crate) fn knitted(arrows: &[(usize, usize, usize)], translate: &[Option<usize>]) -> Vec<Cell> {
    let count = translate.len();
    let mut steps = vec![Vec::new(); count];
    let translates = (0..count).filter_map(|i| Some((translate[i]?, i, 2)));
    for (from, to, step) in arrows.iter().map(|&(from, to, _)| (from, to, 1)).chain(translates) {
        steps[from].push((to, step));
        steps[to].push((from, -step));
    }
    let (mut columns, mut cells) = (vec![None; count], vec![(0, 0); count]);
    let (orbits, mut top) = (Orbits::new(&steps), 0);
    for start in 0..count {
        if columns[start].is_some() {
            continue;
        }
        let component = spread(&steps, start, &mut columns);
        let column = |i: usize| columns[i].unwrap_or_default();
        let (left, mut taken) =
            (component.iter().map(|&i| column(i)).min().unwrap_or(0), HashSet::new());
        let first = top + 1;
        for (orbit, depth) in orbits.by_depth(start) {
            let cells_in =
                |row: i64| orbits.members[orbit].iter().map(move |&i| (column(i) - left, row));
            // A short branch goes above the orbit that it leaves, or between its vertices, before it opens a row.
            let (own, reach) = (first + depth, |row: i64| i64::from(row != first + depth - 1));
            let is_free = |&row: &i64| {
                row >= first - 1
                    && cells_in(row).all(|(x, y)| {
                        (x - reach(row)..=x + reach(row)).all(|x| !taken.contains(&(x, y)))
                    })
            };
            let row =
                [own, own - 2, own - 1].into_iter().chain(own + 1..).find(is_free).unwrap_or(top);
            for (&i, mut cell) in orbits.members[orbit].iter().zip(cells_in(row)) {
                while !taken.insert(cell) {
                    cell.0 += 2;
                }
                cells[i] = cell;
            }
            top = top.max(row + 1);
        }
        top += 1;
    }
    cells
}

/// Gives each vertex of a component its column, by the steps along which a search first reaches it.
fn spread(steps: &[Vec<(usize, i64)>], start: usize, columns: &mut [Option<i64>]) -> Vec<usize> {
    let (mut component, mut queue) = (Vec::new(), VecDeque::from([(start, 0)]));
    while let Some((vertex, column)) = queue.pop_front() {
        if columns[vertex].is_none() {
            columns[vertex] = Some(column);
            component.push(vertex);
            queue.extend(steps[vertex].iter().map(|&(next, step)| (next, column + step)));
        }
    }
    component
}

/// The τ-orbits, and the graph in which an arrow joins two of them.
struct Orbits {
    of: Vec<usize>,
    members: Vec<Vec<usize>>,
    neighbours: Vec<Vec<usize>>,
}

impl Orbits {
    fn new(steps: &[Vec<(usize, i64)>]) -> Self {
        let by_length = |length: i64| -> Vec<Vec<_>> {
            steps
                .iter()
                .map(|from| from.iter().copied().filter(|step| step.1.abs() == length).collect())
                .collect()
        };
        let (arrows, translates) = (by_length(1), by_length(2));
        let (mut seen, mut of, mut members) =
            (vec![None; steps.len()], vec![0; steps.len()], Vec::new());
        for start in 0..steps.len() {
            let orbit = spread(&translates, start, &mut seen);
            orbit.iter().for_each(|&vertex| of[vertex] = members.len());
            members.extend((!orbit.is_empty()).then_some(orbit));
        }
        let around = |orbit: &Vec<usize>| {
            orbit.iter().flat_map(|&v| &arrows[v]).map(|step| of[step.0]).collect()
        };
        Self { neighbours: members.iter().map(around).collect(), of, members }
    }

    /// The orbits of a component, with their distances from one end of it. The longest branch comes first.
    fn by_depth(&self, vertex: usize) -> Vec<(usize, i64)> {
        let distances = |start: usize| {
            let (mut found, mut seen, mut next) =
                (vec![(start, 0)], HashSet::<_>::from([start]), 0);
            while let Some(&(orbit, depth)) = found.get(next) {
                let new = self.neighbours[orbit].iter().filter(|&&other| seen.insert(other));
                found.extend(new.map(|&other| (other, depth + 1)));
                next += 1;
            }
            found
        };
        // An orbit of one module, such as a projective-injective, hangs off the axis.
        let farthest = |found: &[(usize, i64)]| {
            let long = found.iter().rfind(|&&(orbit, _)| self.members[orbit].len() > 1);
            long.unwrap_or(&found[found.len() - 1]).0
        };
        let mut down = distances(farthest(&distances(self.of[vertex])));
        let up: HashMap<_, _> = distances(farthest(&down)).into_iter().collect();
        down.sort_compact_by_key(|&(orbit, depth)| (depth + up[&orbit], depth));
        down
    }
}

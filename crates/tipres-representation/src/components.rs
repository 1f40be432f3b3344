//! The connected components of a graph that is given edge by edge.

/// A partition of 0..n, as a forest in which each point links to a lesser one or to itself.
pub(crate) struct Components(Vec<usize>);

impl Components {
    pub(crate) fn new(points: usize) -> Self {
        Self((0..points).collect())
    }

    /// The least point in the component of `point`.
    pub(crate) fn root(&mut self, mut point: usize) -> usize {
        while self.0[point] != point {
            self.0[point] = self.0[self.0[point]];
            point = self.0[point];
        }
        point
    }

    pub(crate) fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.root(a), self.root(b));
        self.0[a.max(b)] = a.min(b);
    }
}

//! Connected components, by union-find.

/// Sets of nodes, which can be joined.
#[derive(Default)]
pub struct UnionFind {
    /// A parent never comes after its child, so each root is the first of its set.
    parents: Vec<usize>,
}

impl UnionFind {
    /// Adds a node in a set of its own, and gives its index.
    #[cfg(feature = "planners")]
    pub fn add(&mut self) -> usize {
        self.parents.push(self.parents.len());
        self.parents.len() - 1
    }

    /// The first node of a node's set.
    pub fn find(&mut self, mut node: usize) -> usize {
        while self.parents[node] != node {
            self.parents[node] = self.parents[self.parents[node]];
            node = self.parents[node];
        }
        node
    }

    /// Joins the sets of two nodes.
    pub fn union(&mut self, one: usize, other: usize) {
        let (one, other) = (self.find(one), self.find(other));
        self.parents[one.max(other)] = one.min(other);
    }
}

/// Each node's component, numbered in the order of the nodes that first have them.
pub fn connected_components(count: usize, edges: impl Iterator<Item = [usize; 2]>) -> Vec<usize> {
    let mut sets = UnionFind { parents: Vec::from_iter(0..count) };
    edges.for_each(|[one, other]| sets.union(one, other));
    let mut parents = sets.parents;
    let mut next = 0;
    for node in 0..count {
        let is_root = parents[node] == node;
        parents[node] = if is_root { next } else { parents[parents[node]] };
        next += usize::from(is_root);
    }
    parents
}

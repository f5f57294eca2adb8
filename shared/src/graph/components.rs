//! Connected components, by union-find.

/// Each node's component, numbered in the order of the nodes that first have them.
pub fn connected_components(count: usize, edges: impl Iterator<Item = [usize; 2]>) -> Vec<usize> {
    // A parent never comes after its child, so each root is the first of its component.
    let mut parents = Vec::from_iter(0..count);
    for [mut one, mut other] in edges {
        for node in [&mut one, &mut other] {
            while parents[*node] != *node {
                parents[*node] = parents[parents[*node]];
                *node = parents[*node];
            }
        }
        parents[one.max(other)] = one.min(other);
    }
    let mut next = 0;
    for node in 0..count {
        let is_root = parents[node] == node;
        parents[node] = if is_root { next } else { parents[parents[node]] };
        next += usize::from(is_root);
    }
    parents
}

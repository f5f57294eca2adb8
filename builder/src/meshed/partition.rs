//! Groups triangles into cells.
//!
//! Regions merge greedily, small ones and long shared borders first. What stays unmerged are the
//! narrow places, so cells come out as rooms, and portals as doors that need few samples.

use plrc_core::internal::lattice::{Point, Rect};
use plrc_core::internal::meshed::Edge;

use super::triangulate::Triangles;

#[derive(Default)]
struct Region {
    /// Empty once it is merged into another.
    triangles: Vec<usize>,
    /// The triangles that a search across it visits: all but those in dead ends.
    load: usize,
    borders: Vec<Border>,
}

/// The edges that a region shares with one neighbour.
#[derive(Clone, Copy)]
struct Border {
    neighbour: usize,
    weight: f64,
    edges: usize,
    /// Whether the ground changes there, so that the two never merge.
    is_fixed: bool,
}

/// Whether a cell may surround an obstacle.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Holes {
    Allowed,
    /// Then the portals that a path crosses say on which side it passes every obstacle.
    Forbidden,
}

impl Holes {
    /// Whether two regions may merge. Those that share several edges enclose an obstacle between each two.
    fn allow(self, border: &Border) -> bool {
        !border.is_fixed && (self == Self::Allowed || border.edges == 1)
    }
}

/// The triangles of each cell. Cells are connected, and listed so that neighbours stay close.
/// Their size suits a mesh of `total` triangles, of which these may be a part.
pub fn cells(triangles: &Triangles, total: usize, holes: Holes) -> Vec<Vec<usize>> {
    // Attaching an end costs a cell's load, and the search costs the number of cells.
    let limit = (0.3 * (total as f64).sqrt()).clamp(6.0, 96.0) as usize;
    let mut regions = single_triangles(triangles);
    absorb_dead_ends(&mut regions, limit, holes);
    merge_while(&mut regions, holes, |a, b| a + b <= limit);
    // A scrap would cost more as a cell of its own than it does in a neighbour that is full.
    merge_while(&mut regions, holes, |a, b| a.min(b) <= limit / 4);
    let mut cells: Vec<_> =
        regions.into_iter().map(|r| r.triangles).filter(|t| !t.is_empty()).collect();
    cells.sort_by_cached_key(|cell| z_order(cell.iter().map(|&t| triangles.corners[t])));
    cells
}

/// The triangles of each separate piece.
pub fn islands(triangles: &Triangles) -> Vec<Vec<usize>> {
    let mut is_new = vec![true; triangles.corners.len()];
    let flood = |seed: usize| {
        let (mut component, mut pending) = (Vec::new(), vec![seed]);
        while let Some(this) = pending.pop() {
            if std::mem::take(&mut is_new[this]) {
                component.push(this);
                pending.extend(
                    Edge::around(this)
                        .into_iter()
                        .filter_map(|edge| Some(triangles.twin(edge)?.triangle())),
                );
            }
        }
        (!component.is_empty()).then_some(component)
    };
    (0..triangles.corners.len()).filter_map(flood).collect()
}

fn single_triangles(triangles: &Triangles) -> Vec<Region> {
    // A root, because two short portals cost more samples than one of their joint length.
    let border = |edge: Edge| {
        let length = triangles.origin(edge).distance(triangles.origin(edge.next()));
        Some(Border {
            neighbour: triangles.twin(edge)?.triangle(),
            weight: length.sqrt(),
            edges: 1,
            is_fixed: triangles.is_between_grounds(edge),
        })
    };
    let region = |triangle| Region {
        triangles: vec![triangle],
        load: 1,
        borders: Edge::around(triangle).into_iter().filter_map(border).collect(),
    };
    (0..triangles.corners.len()).map(region).collect()
}

/// Gives each dead end of up to `size` triangles, such as a notch in a wall, to its one neighbour.
fn absorb_dead_ends(regions: &mut [Region], size: usize, holes: Holes) {
    for mut tip in 0..regions.len() {
        while let [border @ Border { neighbour: mouth, .. }] = regions[tip].borders[..]
            && holes.allow(&border)
            && regions[tip].triangles.len() <= size
        {
            regions[tip].load = 0;
            merge(regions, mouth, tip);
            tip = mouth;
        }
    }
}

/// Merges neighbours that are each other's best choice, for as long as some pair of loads is
/// `allowed`. A chain of best choices leads to such a pair, so no queue of all pairs is needed.
fn merge_while(regions: &mut [Region], holes: Holes, allowed: impl Fn(usize, usize) -> bool) {
    let best_for = |regions: &[Region], this: usize| {
        let offer = |&Border { neighbour: other, weight, .. }: &Border| {
            let [a, b] = [this, other].map(|region| regions[region].load);
            let score = weight * (1.0 / (a as f64).sqrt() + 1.0 / (b as f64).sqrt());
            // Both sides rank a pair alike, ties included, so a chain never runs in a circle.
            allowed(a, b).then_some((score.to_bits(), this.max(other), this.min(other), other))
        };
        regions[this]
            .borders
            .iter()
            .filter(|border| holes.allow(border))
            .filter_map(offer)
            .max()
            .map(|(.., other)| other)
    };
    let mut chain = Vec::from_iter(0..regions.len());
    while let Some(&this) = chain.last() {
        match best_for(regions, this) {
            None => _ = chain.pop(),
            Some(other) if best_for(regions, other) == Some(this) => merge(regions, this, other),
            Some(other) => chain.push(other),
        }
    }
}

fn merge(regions: &mut [Region], keep: usize, absorb: usize) {
    let Region { triangles, load, borders } = std::mem::take(&mut regions[absorb]);
    regions[keep].triangles.extend(triangles);
    regions[keep].load += load;
    for border @ Border { neighbour, .. } in borders {
        regions[neighbour].borders.retain(|border| border.neighbour != absorb);
        if neighbour != keep {
            regions[neighbour].add_border(Border { neighbour: keep, ..border });
            regions[keep].add_border(border);
        }
    }
}

impl Region {
    fn add_border(&mut self, new: Border) {
        match self.borders.iter_mut().find(|border| border.neighbour == new.neighbour) {
            Some(border) => {
                border.weight += new.weight;
                border.edges += new.edges;
            }
            None => self.borders.push(new),
        }
    }
}

/// A cell's place along the Z-order curve, from its triangles' corners.
pub fn z_order(cell: impl Iterator<Item = [Point; 3]>) -> u64 {
    Rect::around(&cell.flatten().collect::<Vec<_>>()).z_order()
}

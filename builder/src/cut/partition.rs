//! Groups triangles into cells.
//!
//! Regions merge greedily, small ones and long shared borders first. What stays unmerged are the
//! narrow places, so cells come out as rooms, and portals as doors that need few samples.

use std::collections::BinaryHeap;

use plrc_core::internal::{Edge, Rect};

use super::Triangles;
use crate::settings::knob;

#[derive(Default)]
struct Region {
    /// Empty once it is merged into another.
    triangles: Vec<usize>,
    /// Each neighbour, with the weight of the border between the two.
    borders: Vec<(usize, f64)>,
}

/// A merge on offer: its score as `f64` bits, then each region with its size at the time.
type Offer = (u64, [(u32, u32); 2]);

/// The triangles of each cell. Cells are connected, and listed so that neighbours stay close.
pub fn cells(triangles: &Triangles) -> Vec<Vec<usize>> {
    // Attaching an end costs a cell's triangles, and the search costs the number of cells.
    let count = triangles.corners.len();
    let limit =
        ((count as f64).sqrt() * knob("SIZE", 0.7)).min(knob("MAXSIZE", 256.0)).max(2.0) as usize;
    let mut regions = single_triangles(triangles);
    let mut offers = BinaryHeap::new();
    (0..count).for_each(|region| offer_merges(&regions, region, limit, &mut offers));
    while let Some((_, pair)) = offers.pop() {
        if pair
            .iter()
            .all(|&(region, size)| regions[region as usize].triangles.len() == size as usize)
        {
            let [keep, absorb] = pair.map(|(region, _)| region as usize);
            merge(&mut regions, keep, absorb);
            offer_merges(&regions, keep, limit, &mut offers);
        }
    }
    let mut cells: Vec<_> =
        regions.into_iter().map(|r| r.triangles).filter(|t| !t.is_empty()).collect();
    cells.sort_by_cached_key(|cell| z_order(triangles, cell));
    cells
}

fn single_triangles(triangles: &Triangles) -> Vec<Region> {
    let base = knob("BASE", 0.0);
    let power = knob("POWER", 1.0);
    let border = |edge: Edge| {
        let length = triangles.origin(edge).distance(triangles.origin(edge.next()));
        Some((triangles.twin(edge)?.triangle(), length.powf(power) + base))
    };
    let region = |triangle| Region {
        triangles: vec![triangle],
        borders: Edge::around(triangle).into_iter().filter_map(border).collect(),
    };
    (0..triangles.corners.len()).map(region).collect()
}

fn offer_merges(regions: &[Region], this: usize, limit: usize, offers: &mut BinaryHeap<Offer>) {
    for &(other, weight) in &regions[this].borders {
        let [a, b] = [this, other].map(|region| regions[region].triangles.len());
        // A scrap would cost more as a cell of its own than it does in a neighbour that is full.
        let room = if a.min(b) < limit / 4 { limit + limit / 2 } else { limit };
        if a + b <= room {
            let score = weight * (1.0 / (a as f64).sqrt() + 1.0 / (b as f64).sqrt());
            offers.push((score.to_bits(), [(this as u32, a as u32), (other as u32, b as u32)]));
        }
    }
}

fn merge(regions: &mut [Region], keep: usize, absorb: usize) {
    let Region { triangles, borders } = std::mem::take(&mut regions[absorb]);
    regions[keep].triangles.extend(triangles);
    for (neighbour, weight) in borders {
        regions[neighbour].borders.retain(|&(region, _)| region != absorb);
        if neighbour != keep {
            regions[neighbour].add_border(keep, weight);
            regions[keep].add_border(neighbour, weight);
        }
    }
}

impl Region {
    fn add_border(&mut self, neighbour: usize, weight: f64) {
        match self.borders.iter_mut().find(|(region, _)| *region == neighbour) {
            Some((_, total)) => *total += weight,
            None => self.borders.push((neighbour, weight)),
        }
    }
}

/// The cell's place along the Z-order curve.
fn z_order(triangles: &Triangles, cell: &[usize]) -> u64 {
    let corners: Vec<_> = cell.iter().flat_map(|&triangle| triangles.corners[triangle]).collect();
    let Rect { min, max } = Rect::around(&corners);
    let centre = min.towards(max, 0.5);
    let spread = |v: i32| (0..31).map(|bit| (v as u64 >> bit & 1) << (2 * bit)).sum::<u64>();
    spread(centre.x) | spread(centre.y) << 1
}

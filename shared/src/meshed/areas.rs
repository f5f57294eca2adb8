//! Proves that closed zones, one-way zones and links leave no way between two sites.
//!
//! An *area* is a connected set of cells that open, close and flow alike. There are few, so a query can
//! flood them all. Inside a one-way area the *level*, which is the position along its direction, never
//! falls. So an exit below the level at which the area is entered is out of reach.

use super::mesh::{Mesh, Site};
use super::samples::Samples;
use crate::geometry::{CONTACT, EXTENT, Point};
use crate::graph::connected_components;

/// All the ways from one area straight into another, or one link.
#[derive(Debug)]
struct Exit {
    to: usize,
    /// A slot that leads there.
    slot: usize,
    /// The highest level at which it leaves, and the lowest at which it enters the other.
    leaves_at: f64,
    enters_at: f64,
}

/// The graph of a mesh's areas. The default has none, and proves nothing.
#[derive(Debug, Default)]
pub(super) struct Areas {
    of_cell: Vec<usize>,
    exits: Vec<Vec<Exit>>,
    /// How far the level may fall inside an area.
    slack: f64,
}

fn level(mesh: &Mesh, triangle: usize, point: Point) -> f64 {
    let ([x, y], directions) = (point.to_f64(), &mesh.ground_of(triangle).directions);
    directions.first().map_or(0.0, |direction| x * direction[0] + y * direction[1])
}

impl Areas {
    pub fn new(mesh: &Mesh, samples: &Samples) -> Self {
        let sides = |portal: usize| {
            [portal, mesh.portal_twin(portal)].map(|side| mesh.portals()[side].triangle())
        };
        let is_alike = |&[one, other]: &[usize; 2]| {
            let (one, other) = (mesh.ground_of(one), mesh.ground_of(other));
            one.doors == other.doors && one.directions == other.directions
        };
        let alike = (0..mesh.portals().len()).map(sides).filter(is_alike);
        let of_cell = connected_components(
            mesh.cells().len(),
            alike.map(|pair| pair.map(|t| mesh.cell_of(t))),
        );
        let count = of_cell.iter().max().map_or(0, |last| last + 1);
        let mut areas =
            Self { slack: CONTACT, of_cell, exits: (0..count).map(|_| Vec::new()).collect() };
        for (portal, &edge) in
            mesh.portals().iter().enumerate().filter(|&(p, _)| !is_alike(&sides(p)))
        {
            let ([from, to], [right, left]) = (sides(portal), mesh.ends(edge));
            let exit = Exit {
                to: areas.of(mesh, to),
                slot: samples.of_portal(portal).start,
                leaves_at: level(mesh, from, right).max(level(mesh, from, left)),
                enters_at: level(mesh, to, right).min(level(mesh, to, left)),
            };
            let exits = &mut areas.exits[areas.of_cell[mesh.cell_of(from)]];
            // Portals into one area mostly come together, and an exit that is listed twice does no harm.
            match exits.iter_mut().rev().take(8).find(|known| known.to == exit.to) {
                Some(known) => {
                    known.leaves_at = known.leaves_at.max(exit.leaves_at);
                    known.enters_at = known.enters_at.min(exit.enters_at);
                }
                None => exits.push(exit),
            }
        }
        for portal in samples.link_portals() {
            let slot = samples.of_portal(portal).start;
            let [from, to] = [slot, samples.other_end(portal)].map(|slot| samples.site(mesh, slot));
            let [leaves_at, enters_at] =
                [from, to].map(|site| level(mesh, site.triangle, site.point));
            let exit = Exit { to: areas.of(mesh, to.triangle), slot, leaves_at, enters_at };
            areas.exits[areas.of_cell[mesh.cell_of(from.triangle)]].push(exit);
        }
        areas
    }

    /// Makes every area as good as two-way.
    pub fn ignore_levels(&mut self) {
        self.slack = 4.0 * f64::from(EXTENT);
    }

    fn of(&self, mesh: &Mesh, triangle: usize) -> usize {
        self.of_cell[mesh.cell_of(triangle)]
    }

    /// Floods from a site through the slots that let a path through. The result says of any site whether it
    /// may be reached; where it says no, that is proved.
    pub fn reach<'a>(
        &'a self,
        mesh: &'a Mesh,
        start: Site,
        lets_through: impl Fn(usize) -> bool,
    ) -> impl Fn(Site) -> bool + 'a {
        let (mut lowest, mut pending) = (vec![f64::INFINITY; self.exits.len()], Vec::new());
        if !self.exits.is_empty() {
            pending.push((self.of(mesh, start.triangle), level(mesh, start.triangle, start.point)));
        }
        while let Some((area, level)) = pending.pop() {
            if level >= lowest[area] {
                continue;
            }
            lowest[area] = level;
            for exit in &self.exits[area] {
                if exit.enters_at < lowest[exit.to]
                    && exit.leaves_at + self.slack >= level
                    && lets_through(exit.slot)
                {
                    pending.push((exit.to, exit.enters_at));
                }
            }
        }
        move |Site { point, triangle }| {
            mesh.component_of(triangle) == mesh.component_of(start.triangle)
                && (lowest.is_empty()
                    || level(mesh, triangle, point) + self.slack >= lowest[self.of(mesh, triangle)])
        }
    }
}

//! Measures what a vehicle pays to cross a cell, beyond what its inscribed disc does.

use super::follow::{Effort, End, follow};
use super::footprint::Footprint;
use super::guide::Guide;
use super::lattice;
use crate::meshed::mesh::{Corridor, Funnel, Mesh};
use crate::problem::ConfigSpace;

/// The steps that a crossing may be stuck for, before it counts as impassable.
const PATIENCE: u64 = 20_000;

/// The lattices that a body tries, each twice as fine as the last.
const LATTICES: u32 = 2;

/// Drives across the cells of one mesh.
pub struct Teacher<'a> {
    mesh: &'a Mesh,
    footprint: &'a Footprint,
    space: ConfigSpace<'a>,
    corridor: Corridor,
    funnel: Funnel,
}

impl<'a> Teacher<'a> {
    /// The mesh is that of the footprint's inscribed disc.
    pub fn new(mesh: &'a Mesh, footprint: &'a Footprint, space: ConfigSpace<'a>) -> Self {
        Self { mesh, footprint, space, corridor: Corridor::default(), funnel: Funnel::default() }
    }

    /// The excess between places on two portals of a cell, each a fraction of the way along, at the
    /// best headings. `None` if it finds no way across.
    pub fn excess(&mut self, places: [(usize, f64); 2]) -> Option<f64> {
        let mesh = self.mesh;
        let [start, goal] = places.map(|(portal, t)| {
            let (edge, [a, b]) = (mesh.portals()[portal], mesh.portal_ends(portal));
            mesh.site_beside(edge.triangle(), a.towards(b, t))
        });
        self.corridor.clear();
        self.corridor.follow_tree(mesh, start.triangle, goal.triangle);
        let points: Vec<_> = self.funnel.pull(mesh, self.corridor.gates(), start, goal)?.collect();
        let guide = Guide::new(mesh, &points, self.corridor.gates());
        let mut ends = places.map(|(portal, t)| {
            let [a, b] = mesh.portal_ends(portal);
            let leeway = self.footprint.diameter / a.distance(b);
            End::Across([t - leeway, t + leeway].map(|t| a.towards(b, t.clamp(0.0, 1.0)).to_f64()))
        });
        self.space.reseed(0);
        let effort = Effort::new(PATIENCE, f64::INFINITY);
        let path = if self.space.robot.is_holonomic() {
            let (space, footprint) = (&mut self.space, self.footprint);
            let search =
                |level| lattice::search(space, footprint, &guide, None, level, effort.limit);
            (0..LATTICES).map(search).find_map(Result::ok)?
        } else {
            follow(&mut self.space, self.footprint, &guide, &mut ends, effort).ok()?
        };
        Some((self.space.robot.cost(&path.legs) - guide.length()).max(0.0))
    }
}

//! A complex as one query sees it, with some zones and links closed.

use std::cell::OnceCell;

use super::complex::Meshed;
use super::mesh::Site;
use crate::geometry::{Point, Walls, Xy};
use crate::query::{Options, QueryError};
use crate::zoning::{Closures, Terrain};

/// What one query may use of a complex.
pub struct Filter<'a> {
    pub meshed: &'a Meshed,
    closures: Closures,
    /// Whether each ground is closed. It is empty where none is.
    closed_grounds: Vec<bool>,
    /// The world's walls and the closed zones. Few queries need them.
    walls: OnceCell<Walls>,
}

impl<'a> Filter<'a> {
    /// The filter for some options, unless they name what the world lacks.
    pub fn new(meshed: &'a Meshed, options: &Options) -> Result<Self, QueryError> {
        let (closures, mut closed_grounds) = (meshed.names.closures(options)?, Vec::new());
        if closures.zones.contains(&true) {
            let grounds = meshed.mesh.grounds().iter();
            closed_grounds.extend(
                grounds.map(|ground| ground.doors.iter().any(|&door| closures.zones[door])),
            );
        }
        Ok(Self { meshed, closures, closed_grounds, walls: OnceCell::new() })
    }

    /// The filter that closes nothing.
    pub fn open(meshed: &'a Meshed) -> Self {
        Self {
            meshed,
            closures: Closures::default(),
            closed_grounds: Vec::new(),
            walls: OnceCell::new(),
        }
    }

    /// Whether any zone is closed.
    pub fn has_obstacles(&self) -> bool {
        !self.closed_grounds.is_empty()
    }

    /// Whether the robot may be in a triangle.
    #[inline]
    pub fn is_open(&self, triangle: usize) -> bool {
        !self.has_obstacles() || !self.closed_grounds[self.meshed.mesh.ground_index(triangle)]
    }

    /// Whether a path may leave its cell through a slot.
    #[inline]
    pub fn lets_through(&self, slot: usize) -> bool {
        (!self.has_obstacles() && self.closures.links.is_empty()) || self.is_open_beyond(slot)
    }

    fn is_open_beyond(&self, slot: usize) -> bool {
        let Meshed { mesh, samples, graph, zoning, .. } = self.meshed;
        let ground = mesh.cells()[graph.beyond(slot).cell as usize].ground;
        let is_taken = |(end, _): (usize, _)| {
            let (link, is_backwards) = (end / 2, end % 2 == 1);
            !(self.closures.links[link] || (is_backwards && zoning.links[link].one_way))
        };
        self.closed_grounds.get(ground) != Some(&true)
            && samples.link_end(samples.portal_of(slot)).is_none_or(is_taken)
    }

    /// Says of any site whether a path from `start` may reach it. Where it says no, that is proved.
    pub fn reach(&self, start: Site) -> impl Fn(Site) -> bool {
        self.meshed.areas.reach(&self.meshed.mesh, start, |slot| self.lets_through(slot))
    }

    /// Some walls, and the closed zones.
    pub fn add_obstacles(&self, walls: &Walls) -> Walls {
        walls.with(&self.closures.walls(&self.meshed.zoning))
    }

    /// The world's own walls, and the closed zones.
    pub(super) fn walls(&self) -> &Walls {
        let walls = self.meshed.world_walls();
        if self.has_obstacles() {
            self.walls.get_or_init(|| self.add_obstacles(walls))
        } else {
            walls
        }
    }

    /// What a path through positions of one floor costs; infinite if it runs against a one-way zone.
    pub fn cost(&self, path: &[Xy], floor: usize) -> f64 {
        let frame = &self.meshed.frames[floor];
        let Some(terrain) = &self.meshed.terrain else { return frame.length(path) };
        let leg = |ends: &[Xy]| {
            self.line_cost(terrain, [frame.to_lattice(ends[0]), frame.to_lattice(ends[1])])
        };
        path.windows(2).map(leg).sum::<f64>() / frame.scale
    }

    /// The same for one leg on the lattice.
    pub(super) fn line_cost(&self, terrain: &Terrain, ends: [Xy; 2]) -> f64 {
        let Meshed { mesh, robot, .. } = self.meshed;
        // A disc has room on both sides of its centre.
        let is_free = |point: Point| {
            robot.radius > 0.0 || mesh.locate(point).is_some_and(|site| self.is_open(site.triangle))
        };
        terrain.line_cost(ends, &is_free)
    }
}

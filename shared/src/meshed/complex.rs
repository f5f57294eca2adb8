//! A disc's complex, as it is loaded.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};

use super::areas::Areas;
use super::landmarks::{Landmarks, SearchSpace};
use super::mesh::{Mesh, Scope, Site, Trail};
use super::reach::Reach;
use super::samples::Samples;
use crate::geometry::{Frame, Point, Ring, Walls, Xy};
use crate::graph::{Districts, Graph};
use crate::query::{QueryError, States};
use crate::robot::Disc;
use crate::zoning::{Names, Terrain, Zoning};

/// A state of a point or a disc.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Position {
    /// In the world's frame.
    pub xy: Xy,
    /// 0 where the world has no floors.
    pub floor: usize,
}

/// A position that has a place in the mesh: a query's start or goal, or an end of a link.
#[derive(Clone, Copy, Debug)]
pub(super) struct End {
    /// Where the path begins or ends.
    pub state: Position,
    pub site: Site,
    /// The leg between `state` and `site`, in lattice units, if they are more than rounding apart.
    pub step_in: Option<f64>,
    pub snapped: bool,
}

/// A loaded complex of this kind.
pub struct Meshed {
    pub mesh: Mesh,
    pub samples: Arc<Samples>,
    pub leaves: usize,
    pub frame: Frame,
    /// The frame of each floor; the world's own where there are none.
    pub(super) frames: Vec<Frame>,
    pub robot: Disc,
    /// The rings of the world's own free space, where they differ from the mesh's.
    pub(super) outline: Option<Vec<Ring>>,
    /// Their index, which few queries need.
    pub(super) walls: OnceLock<Walls>,
    pub(super) graph: Graph,
    pub(super) districts: Districts,
    pub landmarks: Landmarks,
    pub zoning: Arc<Zoning>,
    pub(super) names: Names,
    pub terrain: Option<Arc<Terrain>>,
    /// Empty in a world without zones, links or floors.
    pub(super) areas: Areas,
    /// Each link's start, and then its end.
    pub(super) link_ends: Vec<End>,
    /// Whether a cell that was decoded late has proved malformed.
    pub(super) is_damaged: Arc<AtomicBool>,
}

impl Meshed {
    /// Whether the shortest way is always the cheapest.
    pub fn is_even(&self) -> bool {
        self.terrain.is_none() && self.link_ends.is_empty()
    }

    /// A user's state, called `end`, unless it is malformed.
    pub fn position(&self, end: &'static str, state: &[f64]) -> Result<Position, QueryError> {
        let floor = self.zoning.floor_of(end, state)?;
        Ok(Position { xy: [state[0], state[1]], floor })
    }

    /// A position on the lattice, not yet rounded.
    pub fn to_lattice(&self, Position { xy, floor }: Position) -> Xy {
        self.frames[floor].to_lattice(xy)
    }

    /// A lattice point of a cell, in the world.
    pub(super) fn to_world(&self, point: Point, cell: usize) -> Position {
        let floor = self.mesh.grounds()[self.mesh.cells()[cell].ground].floor;
        Position { xy: self.frames[floor].to_world(point.to_f64()), floor }
    }

    /// A position as a user's state.
    pub(super) fn state(&self, Position { xy: [x, y], floor }: Position) -> Vec<f64> {
        [x, y, floor as f64][..self.zoning.state_len(2)].to_vec()
    }

    /// Positions as a user's states.
    pub fn states(&self, positions: impl Iterator<Item = Position>) -> States {
        let state_len = self.zoning.state_len(2);
        let mut values = Vec::with_capacity(state_len * positions.size_hint().0);
        for Position { xy: [x, y], floor } in positions {
            values.extend([x, y]);
            values.extend((state_len > 2).then_some(floor as f64));
        }
        States::new(state_len, values)
    }

    /// The world's own walls.
    pub(super) fn world_walls(&self) -> &Walls {
        self.walls.get_or_init(|| match &self.outline {
            Some(outline) => Walls::new(outline),
            None => Walls::new(&self.mesh.outline()),
        })
    }

    #[inline]
    pub(super) fn space(&self) -> SearchSpace<'_> {
        SearchSpace { samples: &self.samples, graph: &self.graph, districts: &self.districts }
    }

    /// Where a slot of a cell or of a district lies.
    pub fn sample_at(&self, slot: usize) -> Position {
        let slot = self.districts.lower(slot).unwrap_or(slot);
        self.to_world(self.samples.points()[slot], self.graph.cell_of(slot))
    }

    /// Measures from a start to the samples around its region, and gives the way to a goal inside that.
    pub fn measure_from(
        &self,
        reach: &mut Reach,
        region: &[usize],
        start: Site,
        target: Option<Site>,
    ) -> Option<(f64, Trail)> {
        let ground = self.mesh.ground_of(start.triangle);
        let scope = Scope { region, target, is_exhaustive: !self.is_even(), flow: ground.flow() };
        reach.measure(&self.mesh, &self.samples, scope, start, Some(ground))
    }

    /// Measures to a goal from the samples around its region.
    pub fn measure_to(&self, reach: &mut Reach, region: &[usize], goal: Site) {
        let ground = self.mesh.ground_of(goal.triangle);
        let scope = Scope { region, flow: ground.flow().reversed(), ..Scope::default() };
        reach.measure(&self.mesh, &self.samples, scope, goal, Some(ground));
    }
}

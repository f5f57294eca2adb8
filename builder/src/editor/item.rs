//! The things that an editor can move or remove.

use plrc_core::internal::lattice::{Frame, Ring};
use plrc_core::internal::zoning::LatticeZone;
use plrc_core::{Link, Zone};

use crate::error::ImportError;
use crate::overlay::even_odd_part;
use crate::world::{Area, World};

/// Names an obstacle in one [`Editor`](crate::Editor). They are handed out in order, so the same
/// edits to the same blob give the same ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ObstacleId(pub u32);

/// Names a zone in one [`Editor`](crate::Editor). No obstacle or link has the same number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ZoneId(pub u32);

/// Names a link in one [`Editor`](crate::Editor). No obstacle or zone has the same number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LinkId(pub u32);

pub(super) enum Item {
    Obstacle(Obstacle),
    Zone(LaidZone),
    Link(Link),
}

pub(super) struct LaidZone {
    /// It has the parts that lie outside its floor too, which a move may bring back.
    pub given: Zone,
    pub on_lattice: LatticeZone,
}

/// A blocked area, or an opening through the obstacles before it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Obstacle {
    /// The handle by which it is moved or removed.
    pub id: ObstacleId,
    /// Its outline, and then its holes.
    pub rings: Vec<Vec<[f64; 2]>>,
    /// Whether it frees its area instead of blocking it.
    pub is_opening: bool,
    pub(super) on_lattice: Vec<Ring>,
}

/// Why an edit was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EditError {
    /// The id was never handed out, or its obstacle is removed.
    #[error("there is no obstacle {}", .0.0)]
    NoSuchObstacle(ObstacleId),
    /// The polygon has fewer than three corners, or all on one line.
    #[error("the polygon has no area: it needs 3 corners that are not on one line")]
    NoArea,
    /// A coordinate is a NaN, or too large.
    #[error("a coordinate must be a number within ±{:e}", Area::MAX_COORDINATE)]
    NotFinite,
    /// The id was never handed out, or its zone is removed.
    #[error("there is no zone {}", .0.0)]
    NoSuchZone(ZoneId),
    /// The id was never handed out, or its link is removed.
    #[error("there is no link {}", .0.0)]
    NoSuchLink(LinkId),
    /// A zone's or a link's name, cost, direction, end or floor makes no sense.
    #[error(transparent)]
    Invalid(#[from] ImportError),
}

impl Obstacle {
    /// A piece of the blob's world. It stays exactly on its lattice points until it is moved.
    pub(super) fn traced(id: ObstacleId, on_lattice: Vec<Ring>, frame: &Frame) -> Self {
        Self { id, rings: frame.rings_to_world(&on_lattice), is_opening: false, on_lattice }
    }

    /// A user's polygon. There must be at least one ring.
    pub(super) fn drawn(
        id: ObstacleId,
        rings: Vec<Vec<[f64; 2]>>,
        is_opening: bool,
        frame: &Frame,
    ) -> Result<Self, EditError> {
        check_rings(&rings)?;
        let area = Area::Polygon { outer: rings[0].clone(), holes: rings[1..].to_vec() };
        Ok(Self { id, rings, is_opening, on_lattice: area.on_lattice(frame) })
    }
}

impl LaidZone {
    /// A user's zone, in a world that has the blob's frame and floors, and no zones.
    pub fn drawn(given: Zone, world: &World) -> Result<Self, EditError> {
        check_rings(&given.rings)?;
        let frame = world.zoning.frame_of(&world.frame, given.floor);
        let filled = |ring: &Vec<_>| {
            Area::Filled { rings: vec![ring.clone()], even_odd: false }.on_lattice(&frame)
        };
        let rings = even_odd_part(&given.rings.iter().flat_map(filled).collect::<Vec<_>>());
        let mut world = world.clone();
        world.check_floor(given.floor as f64)?;
        world.add_zone_on_lattice(&given, &rings)?;
        Ok(Self { given, on_lattice: world.zoning.zones.remove(0) })
    }
}

fn check_rings(rings: &[Vec<[f64; 2]>]) -> Result<(), EditError> {
    if !rings.iter().flatten().flatten().all(|v| v.abs() < Area::MAX_COORDINATE) {
        return Err(EditError::NotFinite);
    }
    if rings.first().is_none_or(|outline| Area::is_flat(outline)) {
        return Err(EditError::NoArea);
    }
    Ok(())
}

pub(super) fn moved(rings: &[Vec<[f64; 2]>], [x, y]: [f64; 2]) -> Vec<Vec<[f64; 2]>> {
    rings.iter().map(|ring| ring.iter().map(|p| [p[0] + x, p[1] + y]).collect()).collect()
}

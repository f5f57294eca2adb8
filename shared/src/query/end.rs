//! Places a query's start or goal in the mesh.

use crate::complex::Parts;
use crate::geometry::{CONTACT, Point, gap};
use crate::mesh::Site;
use crate::robot::Robot;

/// An end that has a place in the mesh.
#[derive(Clone, Copy, Debug)]
pub(super) struct End {
    /// Where the path begins or ends, in the world's frame.
    pub state: [f64; 2],
    pub site: Site,
    /// The leg between `state` and `site`, in lattice units, if they are more than rounding apart.
    pub step_in: Option<f64>,
    pub snapped: bool,
}

/// Why an end has none.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Unplaced {
    Blocked,
    /// Free, but in a nook too small for the mesh to hold.
    Stranded,
}

impl Parts {
    pub(super) fn place(&self, state: [f64; 2], snap: f64) -> Result<End, Unplaced> {
        let position = self.frame.to_lattice(state);
        if let Some(site) = self.mesh.locate(Point::round(position)) {
            return Ok(End { state, site, step_in: None, snapped: false });
        }
        let unplaced = match self.place_from_margin(state, position) {
            Ok(end) => return Ok(end),
            Err(unplaced) => unplaced,
        };
        let site = self.mesh.nearest_site(position, snap * self.frame.scale).ok_or(unplaced)?;
        let state = self.frame.to_world(site.point.to_f64());
        Ok(End { state, site, step_in: None, snapped: true })
    }

    /// A free position can lie just outside the mesh: by rounding, or where a disc touches a
    /// corner that the mesh goes around in straight pieces.
    fn place_from_margin(&self, state: [f64; 2], position: [f64; 2]) -> Result<End, Unplaced> {
        let walls = self.world.as_ref().map(|(_, walls)| walls);
        if walls.is_some_and(|walls| self.robot.clearance(position, walls, 0.0) < 0.0) {
            return Err(Unplaced::Blocked);
        }
        let joins = |site: &Site| {
            walls.is_none_or(|walls| self.robot.certify(position, site.point.to_f64(), walls))
        };
        match self.mesh.sites_near(position, self.robot.mesh_margin()).into_iter().find(joins) {
            Some(site) => {
                let step_in = Some(gap(position, site.point.to_f64())).filter(|&d| d > CONTACT);
                Ok(End { state, site, step_in, snapped: false })
            }
            None if self.is_free_side(position) => Err(Unplaced::Stranded),
            None => Err(Unplaced::Blocked),
        }
    }

    fn is_free_side(&self, position: [f64; 2]) -> bool {
        let in_bounds = [0, 1].map(|i| (0.0..=self.frame.size[i].into()).contains(&position[i]));
        let enclosed =
            |(_, walls): &(_, crate::geometry::Walls)| walls.enclose(Point::round(position));
        in_bounds == [true; 2] && self.world.as_ref().is_some_and(enclosed)
    }

    /// Whether the world's own walls prove the straight way between two world positions free.
    pub(super) fn certifies(&self, from: [f64; 2], to: [f64; 2]) -> bool {
        let [from, to] = [from, to].map(|state| self.frame.to_lattice(state));
        self.world.as_ref().is_some_and(|(_, walls)| self.robot.certify(from, to, walls))
    }
}

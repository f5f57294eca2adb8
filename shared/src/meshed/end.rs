//! Places a query's start or goal in the mesh.

use super::complex::Meshed;
use super::mesh::Site;
use crate::geometry::{CONTACT, Point, gap};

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

impl Meshed {
    pub(super) fn place(&self, state: [f64; 2], snap: f64) -> Result<End, Unplaced> {
        self.place_as_given(state).or_else(|unplaced| {
            let position = self.frame.to_lattice(state);
            let site =
                self.mesh.nearest_site(position, snap * self.frame.scale, None).ok_or(unplaced)?;
            Ok(End { snapped: true, ..self.end_at(site) })
        })
    }

    /// The state if it is free, or else the nearest free one within `distance`.
    pub fn snap(&self, state: [f64; 2], distance: f64) -> Option<[f64; 2]> {
        match self.place_as_given(state) {
            Err(Unplaced::Blocked) => Some(self.place(state, distance).ok()?.state),
            _ => Some(state),
        }
    }

    /// Where a free state lies in the mesh.
    #[inline]
    pub fn site_of(&self, state: [f64; 2]) -> Option<Site> {
        Some(self.place_as_given(state).ok()?.site)
    }

    /// The cell that holds a free state.
    pub fn cell_at(&self, state: [f64; 2]) -> Option<usize> {
        Some(self.mesh.cell_of(self.site_of(state)?.triangle))
    }

    /// The end nearest to a position, among those that `start` has a path to.
    pub(super) fn nearest_reachable(&self, start: End, state: [f64; 2]) -> Option<End> {
        let component = self.mesh.component_of(start.site.triangle);
        let site =
            self.mesh.nearest_site(self.frame.to_lattice(state), f64::INFINITY, Some(component))?;
        Some(self.end_at(site))
    }

    /// An end at a site on a wall. Where the world's numbers are too coarse to name that site, it
    /// moves inwards until they name a free position, so that it is accepted when it is given back.
    fn end_at(&self, site: Site) -> End {
        let [a, b, c] = self.mesh.corners(site.triangle);
        let middle = a.towards(b, 0.5).towards(c, 1.0 / 3.0);
        let inwards = std::iter::successors(Some(1e-9), |t| Some(4.0 * t).filter(|&t| t < 1.0));
        let end = |t: f64| {
            let site = self.mesh.site_beside(site.triangle, site.point.towards(middle, t));
            End {
                state: self.frame.to_world(site.point.to_f64()),
                site,
                step_in: None,
                snapped: false,
            }
        };
        let mut ends = [0.0].into_iter().chain(inwards).map(end);
        ends.find(|end| self.place_as_given(end.state).is_ok()).unwrap_or_else(|| end(0.0))
    }

    fn place_as_given(&self, state: [f64; 2]) -> Result<End, Unplaced> {
        let position = self.frame.to_lattice(state);
        match self.mesh.locate(Point::round(position)) {
            Some(site) => Ok(End { state, site, step_in: None, snapped: false }),
            None => self.place_from_margin(state, position),
        }
    }

    /// A free position can lie just outside the mesh: by rounding, or where a disc touches a
    /// corner that the mesh goes around in straight pieces.
    fn place_from_margin(&self, state: [f64; 2], position: [f64; 2]) -> Result<End, Unplaced> {
        if !self.is_clear([position; 2]) {
            return Err(Unplaced::Blocked);
        }
        let joins = |site: &Site| self.is_clear([position, site.point.to_f64()]);
        match self.mesh.sites_near(position, self.robot.mesh_margin()).into_iter().find(joins) {
            Some(site) => {
                let step_in = Some(gap(position, site.point.to_f64())).filter(|&d| d > CONTACT);
                Ok(End { state, site, step_in, snapped: false })
            }
            None if self.walls.as_ref().is_some_and(|w| w.enclose(Point::round(position))) => {
                Err(Unplaced::Stranded)
            }
            None => Err(Unplaced::Blocked),
        }
    }

    /// Whether the world's own walls allow the straight way between two lattice positions. A point
    /// has only the mesh's walls, and is asked only about ways that are within rounding of the mesh.
    fn is_clear(&self, way: [[f64; 2]; 2]) -> bool {
        self.walls.as_ref().is_none_or(|walls| self.robot.clearance_along(way, walls, 1.0) > 0.0)
    }

    /// Whether the world's own walls prove the straight way between two world positions free.
    pub(super) fn certifies(&self, from: [f64; 2], to: [f64; 2]) -> bool {
        self.walls.is_some() && self.is_clear([from, to].map(|state| self.frame.to_lattice(state)))
    }
}

//! Gets as near as it can to a goal that is blocked or out of reach.

use std::f64::consts::PI;

use super::complex::Vehicle;
use super::query::Persistence;
use super::route::Router;
use crate::geometry::{Point, Pose};
use crate::meshed::Filter;
use crate::meshed::mesh::Site;
use crate::problem::{ConfigSpace, Solution};
use crate::robot::{State, pose};
use crate::sampling::approach;

/// How often the gap between a place that is reached and one that is not is halved.
const BISECTIONS: usize = 4;

impl Vehicle {
    /// A path as far as it can get along the way to the disc's nearest place, and on from there while
    /// that helps.
    pub fn approach(
        &self,
        filter: &Filter,
        space: &mut ConfigSpace,
        router: &mut Router,
        [start, goal]: [State; 2],
    ) -> Option<Solution> {
        let (mesh, from) = (&self.disc.mesh, self.site_of(filter, &start)?);
        let (centre, is_reached) =
            (pose(&goal).place(self.footprint.disc.centre), filter.reach(from));
        let inside = mesh.locate(Point::round(centre)).filter(|&site| is_reached(site));
        let is_joined = |triangle| is_reached(Site { point: mesh.corners(triangle)[0], triangle });
        let to = inside.or_else(|| mesh.nearest_site(centre, f64::INFINITY, &is_joined))?;
        let guide = router.shortest(filter, [from, to], space.budget())?;
        let mut reach = |along: f64| {
            let end = self.free_state_at(space, guide.at(along), goal[2])?;
            match space.connect(&start, &end).filter(|_| space.terrain.is_none()) {
                Some(direct) => Some(direct.to_vec()),
                None => {
                    Some(self.connect(filter, space, router, [start, end], Persistence::Once)?.legs)
                }
            }
        };

        let (mut reached, mut missed, mut legs) = (0.0, guide.length(), Vec::new());
        let mut back = self.footprint.diameter / 4.0;
        while back < guide.length() {
            if let Some(path) = reach(guide.length() - back) {
                (reached, legs) = (guide.length() - back, path);
                break;
            }
            (missed, back) = (guide.length() - back, 2.0 * back);
        }
        for _ in 0..BISECTIONS {
            let middle = (reached + missed) / 2.0;
            if missed - reached < self.footprint.diameter {
                break;
            }
            match reach(middle) {
                Some(path) => (reached, legs) = (middle, path),
                None => missed = middle,
            }
        }
        Some(approach(space, legs, [start, goal]))
    }

    /// A free state at a place on a guide or just beside it, with the wanted heading if that fits.
    fn free_state_at(&self, space: &mut ConfigSpace, place: Pose, wanted: f64) -> Option<State> {
        let footprint = &self.footprint;
        let positions = [0.0, 0.5, -0.5].map(|by| place.place([0.0, by * footprint.disc.radius]));
        let directions = [wanted + footprint.long_axis, place.heading(), place.heading() + PI];
        let states = |direction| positions.map(|position| footprint.state_at(position, direction));
        directions.into_iter().flat_map(states).find(|state| space.is_free(state))
    }
}

//! The way that always works: where the disc around a vehicle passes, the vehicle can follow it.

use super::guide::Guide;
use crate::geometry::Point;
use crate::meshed::mesh::{Corridor, Flow, Funnel, Mesh, Site, Wavefront};
use crate::problem::ConfigSpace;
use crate::robot::{Leg, State, append};

/// A motion is halved at most this often before it counts as impossible.
const MAX_HALVINGS: u32 = 20;

/// The shortest path of the disc around the vehicle, between the places nearest to two states.
pub fn guide(mesh: &Mesh, space: &mut ConfigSpace, ends: [State; 2]) -> Option<Guide> {
    let reach = 2.0 * space.robot.axes().scale;
    let place = |[x, y, ..]: State| -> Option<Site> {
        mesh.locate(Point::round([x, y])).or_else(|| mesh.nearest_site([x, y], reach, &|_| true))
    };
    let (start, goal) = (place(ends[0])?, place(ends[1])?);
    let cell = mesh.cell_of(start.triangle);
    if cell != mesh.cell_of(goal.triangle)
        || !space.budget().spend(mesh.cells()[cell].triangles.len())
    {
        return None;
    }
    let (mut wavefront, mut corridor) = (Wavefront::default(), Corridor::default());
    let (_, trail) = wavefront.shortest(mesh, [start, goal], Flow::default())?;
    corridor.cross_reversed(mesh, wavefront.retrace(trail));
    let points: Vec<_> = Funnel::default().pull(mesh, corridor.gates(), start, goal)?.collect();
    Some(Guide::new(mesh, &points, &[]).on(space.terrain))
}

/// Drives along each leg of that guide, and turns on the spot at its corners.
pub fn drive(space: &mut ConfigSpace, guide: &Guide, ends: [State; 2]) -> Option<Vec<Leg>> {
    let mut stops = vec![ends[0]];
    for index in 0..guide.points.len() - 1 {
        let heading = guide.leg(index).pose.heading();
        stops.extend(guide.points[index..index + 2].iter().map(|&[x, y]| [x, y, heading, 0.0]));
    }
    stops.push(ends[1]);
    let mut legs = Vec::new();
    for pair in stops.windows(2) {
        subdivide(space, [pair[0], pair[1]], MAX_HALVINGS, &mut legs)?;
    }
    Some(legs)
}

/// Follows the straight way between two states by halving it until steering passes, as in *A motion
/// planner for nonholonomic mobile robots* (Laumond, Jacobs, Taïx and Murray).
fn subdivide(
    space: &mut ConfigSpace,
    [from, to]: [State; 2],
    halvings: u32,
    legs: &mut Vec<Leg>,
) -> Option<()> {
    if let Some(motion) = space.connect(&from, &to) {
        append(legs, motion);
        return Some(());
    }
    let change = space.robot.axes().difference(&from, &to);
    let middle = std::array::from_fn(|axis| from[axis] + change[axis] / 2.0);
    if halvings == 0 || space.budget().is_exhausted() || !space.is_free(&middle) {
        return None;
    }
    subdivide(space, [from, middle], halvings - 1, legs)?;
    subdivide(space, [middle, to], halvings - 1, legs)
}

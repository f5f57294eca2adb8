//! Follows a straight line through the mesh to the first wall, with exact tests.

use super::edge::Edge;
use super::triangles::{Mesh, Site};
use crate::geometry::{Point, orient};

impl Mesh {
    /// The first wall, or side of a triangle that is not open, that stops a straight move. The move may graze
    /// a corner or run along a wall, but does not pass where two obstacles touch.
    pub fn first_wall(
        &self,
        from: Site,
        to: Point,
        is_open: &dyn Fn(usize) -> bool,
    ) -> Option<Edge> {
        let beyond = |edge: Edge| self.twin(edge).filter(|twin| is_open(twin.triangle()));
        let side = |point: Point| orient(from.point, to, point);
        let leads_out = |edge: Edge| {
            let [right, left] = self.ends(edge);
            orient(right, left, to) < 0
        };
        let leaves_by = |&edge: &Edge| {
            let [right, left] = self.ends(edge);
            leads_out(edge) && side(right) <= 0 && side(left) >= 0
        };
        let mut triangle = from.triangle;
        'walk: loop {
            let exit = Edge::around(triangle).into_iter().find(leaves_by)?;
            let Some(corner) =
                [exit, exit.next()].into_iter().find(|&edge| side(self.origin(edge)) == 0)
            else {
                let Some(entry) = beyond(exit) else { return Some(exit) };
                triangle = entry.triangle();
                continue;
            };
            // The line meets a vertex. It goes on in the triangle there that faces its way, to either hand.
            let mut walls = [corner; 2];
            for (wall, is_clockwise) in walls.iter_mut().zip([true, false]) {
                let mut fan = Some(corner);
                while let Some(edge) = fan {
                    if !leads_out(edge) && !leads_out(edge.previous()) {
                        triangle = edge.triangle();
                        continue 'walk;
                    }
                    *wall = if is_clockwise { edge } else { edge.previous() };
                    fan = beyond(*wall).map(|twin| if is_clockwise { twin.next() } else { twin });
                }
            }
            let depth = |wall: Edge| {
                let [right, left] = self.ends(wall);
                orient(left, right, to) as f64 / right.distance(left)
            };
            return Some(walls[usize::from(depth(walls[1]) > depth(walls[0]))]);
        }
    }
}

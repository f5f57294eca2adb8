//! A grid that knows a triangle for each of its squares, which spares most look-ups a search.

use crate::geometry::{Point, orient};
use crate::meshed::mesh::{Edge, Mesh, Site};

/// The squares for each triangle, and the most in all, which bounds the time to load.
const SQUARES_EACH: usize = 64;
const MAX_SQUARES: usize = 1 << 16;

/// The triangles that a look-up walks through before it gives up.
const WALK: usize = 4;

pub struct Hints {
    /// A square's side is 2 to this power.
    shift: u32,
    columns: usize,
    /// A triangle in each square, or any if there is none.
    triangles: Vec<u32>,
}

impl Hints {
    pub fn new(mesh: &Mesh, size: [i32; 2]) -> Self {
        let most = (SQUARES_EACH * mesh.triangle_count()).min(MAX_SQUARES) as u64;
        let counts = |shift: u32| size.map(|side| (side >> shift) as usize + 1);
        let fits =
            |&shift: &u32| counts(shift).map(|count| count as u64).iter().product::<u64>() <= most;
        let shift = (2..30).find(fits).unwrap_or(30);
        let [columns, rows] = counts(shift);
        let hint = |square: usize| {
            let at = |[x, y]: [usize; 2]| {
                let [x, y] = [4 * (square % columns) + x, 4 * (square / columns) + y];
                Point::new((x << (shift - 2)) as i32, (y << (shift - 2)) as i32)
            };
            let site =
                [[2, 2], [0, 0], [4, 4]].into_iter().find_map(|place| mesh.locate(at(place)));
            site.map_or(0, |site| site.triangle as u32)
        };
        Self { shift, columns, triangles: (0..columns * rows).map(hint).collect() }
    }

    /// The site at a lattice point, if it is near the hint. `None` proves nothing.
    #[inline]
    pub fn locate(&self, mesh: &Mesh, point: Point) -> Option<Site> {
        let [column, row] = [point.x, point.y].map(|along| (along as u32 >> self.shift) as usize);
        let hint = self.triangles.get(row.checked_mul(self.columns)?.checked_add(column)?);
        let mut triangle = *hint.filter(|_| column < self.columns)? as usize;
        for _ in 0..WALK {
            let [a, b, c] = mesh.corners(triangle);
            let sides = [orient(a, b, point), orient(b, c, point), orient(c, a, point)];
            let beyond = sides.iter().position(|&side| side < 0);
            let Some(side) = beyond else { return Some(Site { point, triangle }) };
            triangle = mesh.twin(Edge::new(triangle, side))?.triangle();
        }
        None
    }
}

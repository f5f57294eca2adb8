//! Worlds made of pixels.

use plrc_core::internal::lattice::{EXTENT, Frame, Point, Ring};

use super::model::World;
use crate::error::ImportError;
use crate::limits;

/// Which pixels are free. Pixel `(x, y)` is the unit square whose least corner is `(x, y)`.
pub struct Raster {
    pub width: usize,
    pub height: usize,
    /// Row by row, from `y = 0`.
    pub free: Vec<bool>,
}

/// Where a raster lies in the world.
pub struct Placement {
    pub origin: [f64; 2],
    pub yaw: f64,
    /// A pixel's side, in world units.
    pub resolution: f64,
    pub y_down: bool,
}

impl Raster {
    /// The size must be within the limits.
    pub fn into_world(self, placement: Placement) -> Result<World, ImportError> {
        let pixel = EXTENT / self.width.max(self.height).next_power_of_two() as i32;
        let frame = Frame {
            origin: placement.origin,
            axis: [libm::cos(placement.yaw), libm::sin(placement.yaw)],
            stretch: [1.0; 2],
            scale: f64::from(pixel) / placement.resolution,
            size: [self.width as i32 * pixel, self.height as i32 * pixel],
            y_down: placement.y_down,
        };
        let mut free = self.trace()?;
        free.iter_mut().flatten().for_each(|p| *p = Point::new(p.x * pixel, p.y * pixel));
        Ok(World::new(frame, free))
    }

    fn is_free(&self, Point { x, y }: Point) -> bool {
        let (x, y) = (x as usize, y as usize);
        x < self.width && y < self.height && self.free[y * self.width + x]
    }

    /// Every ring runs along the bottom of some free pixel, and is traced from the first.
    fn trace(&self) -> Result<Vec<Ring>, ImportError> {
        let mut traced = vec![false; self.free.len()];
        let (mut rings, mut vertices) = (Vec::new(), 0);
        for index in (0..self.free.len()).filter(|&index| self.free[index]) {
            if !traced[index] && (index < self.width || !self.free[index - self.width]) {
                let start = Point::new((index % self.width) as i32, (index / self.width) as i32);
                let ring = self.follow_wall(start, &mut traced);
                vertices += ring.len();
                limits::check_vertices(vertices)?;
                rings.push(ring);
            }
        }
        Ok(rings)
    }

    fn follow_wall(&self, start: Point, traced: &mut [bool]) -> Ring {
        const HEADINGS: [Point; 4] =
            [Point::new(1, 0), Point::new(0, 1), Point::new(-1, 0), Point::new(0, -1)];
        const PIXEL_ON_LEFT: [Point; 4] =
            [Point::new(0, 0), Point::new(-1, 0), Point::new(-1, -1), Point::new(0, -1)];
        let (mut at, mut heading, mut ring) = (start, 0, Ring::new());
        loop {
            if heading == 0 {
                traced[at.y as usize * self.width + at.x as usize] = true;
            }
            at = at + HEADINGS[heading];
            // Turning left first keeps apart two free pixels that share only a corner.
            let (left, right) = ((heading + 1) % 4, (heading + 3) % 4);
            let free = [heading, right].map(|side| self.is_free(at + PIXEL_ON_LEFT[side]));
            if free != [true, false] {
                ring.push(at);
                heading = if free[0] { right } else { left };
            }
            if at == start && heading == 0 {
                return ring;
            }
        }
    }
}

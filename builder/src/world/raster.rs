//! Worlds made of pixels.

use plrc_core::internal::lattice::{EXTENT, Frame, Point, Ring, Xy};

use super::model::World;
use crate::error::ImportError;
use crate::limits;

/// Pixel `(x, y)` is the unit square whose least corner is `(x, y)`. The size is within the limits.
pub struct Raster<T> {
    pub width: usize,
    pub height: usize,
    /// Row by row, from `y = 0`.
    pub cells: Vec<T>,
}

/// Where a raster lies in the world.
#[derive(Clone, Copy)]
pub struct Placement {
    pub origin: [f64; 2],
    pub yaw: f64,
    /// A pixel's side, in world units.
    pub resolution: f64,
    pub y_down: bool,
}

impl Placement {
    /// As a picture lies: row 0 is on top, and its corner is the origin.
    pub fn upright(resolution: f64) -> Self {
        Self { origin: [0.0; 2], yaw: 0.0, resolution, y_down: true }
    }
}

impl<T: Copy> Raster<T> {
    /// The world that has the raster's bounds, and some of its pixels free.
    pub fn world(
        &self,
        placement: Placement,
        is_free: impl Fn(T) -> bool,
    ) -> Result<World, ImportError> {
        let pixel = EXTENT / self.width.max(self.height).next_power_of_two() as i32;
        let mut free = Tracer { raster: self, is_inside: is_free }.rings()?;
        free.iter_mut().flatten().for_each(|p| *p = Point::new(p.x * pixel, p.y * pixel));
        Ok(World::new(self.frame(placement, pixel), free))
    }

    /// The rings around some of its pixels, in world coordinates.
    pub fn outline(
        &self,
        placement: Placement,
        is_inside: impl Fn(T) -> bool,
    ) -> Result<Vec<Vec<Xy>>, ImportError> {
        Ok(self.frame(placement, 1).rings_to_world(&Tracer { raster: self, is_inside }.rings()?))
    }

    pub fn count(&self, is_counted: impl Fn(T) -> bool) -> usize {
        self.cells.iter().filter(|&&cell| is_counted(cell)).count()
    }

    /// The frame in which a pixel's side is `pixel` lattice units.
    fn frame(&self, placement: Placement, pixel: i32) -> Frame {
        Frame {
            origin: placement.origin,
            axis: [libm::cos(placement.yaw), libm::sin(placement.yaw)],
            stretch: [1.0; 2],
            scale: f64::from(pixel) / placement.resolution,
            size: [self.width as i32 * pixel, self.height as i32 * pixel],
            y_down: placement.y_down,
        }
    }
}

/// Finds the rings that have some of a raster's pixels on their left.
struct Tracer<'a, T, F> {
    raster: &'a Raster<T>,
    is_inside: F,
}

impl<T: Copy, F: Fn(T) -> bool> Tracer<'_, T, F> {
    fn holds(&self, Point { x, y }: Point) -> bool {
        let (Raster { width, height, cells }, x, y) = (self.raster, x as usize, y as usize);
        x < *width && y < *height && (self.is_inside)(cells[y * width + x])
    }

    /// Every ring runs along the bottom of some pixel inside, and is traced from the first.
    fn rings(&self) -> Result<Vec<Ring>, ImportError> {
        let (width, cells) = (self.raster.width, &self.raster.cells);
        let is_inside = |index: usize| (self.is_inside)(cells[index]);
        let mut traced = vec![false; cells.len()];
        let (mut rings, mut vertices) = (Vec::new(), 0);
        for index in (0..cells.len()).filter(|&index| is_inside(index)) {
            if !traced[index] && (index < width || !is_inside(index - width)) {
                let start = Point::new((index % width) as i32, (index / width) as i32);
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
                traced[at.y as usize * self.raster.width + at.x as usize] = true;
            }
            at = at + HEADINGS[heading];
            // Turning left first keeps apart two pixels that share only a corner.
            let (left, right) = ((heading + 1) % 4, (heading + 3) % 4);
            let inside = [heading, right].map(|side| self.holds(at + PIXEL_ON_LEFT[side]));
            if inside != [true, false] {
                ring.push(at);
                heading = if inside[0] { right } else { left };
            }
            if at == start && heading == 0 {
                return ring;
            }
        }
    }
}

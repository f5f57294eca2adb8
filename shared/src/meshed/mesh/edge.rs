//! The sides of triangles, as numbers.

/// One side of one triangle, directed so that the triangle lies on its left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edge(pub(super) u32);

impl Edge {
    pub(super) const WALL: Self = Self(u32::MAX);

    /// The side that runs from corner `side` to the next corner.
    #[inline]
    pub fn new(triangle: usize, side: usize) -> Self {
        Self((triangle << 2 | side) as u32)
    }

    /// The triangle on its left.
    #[inline]
    pub fn triangle(self) -> usize {
        self.0 as usize >> 2
    }

    /// Which of the triangle's sides it is, and so the corner where it starts.
    #[inline]
    pub fn side(self) -> usize {
        (self.0 as usize & 3).min(2)
    }

    /// The side that starts where this one ends.
    #[inline]
    pub fn next(self) -> Self {
        Self(if self.0 & 2 == 0 { self.0 + 1 } else { self.0 - 2 })
    }

    /// The side that ends where this one starts.
    #[inline]
    pub fn previous(self) -> Self {
        Self(if self.0 & 3 == 0 { self.0 + 2 } else { self.0 - 1 })
    }

    /// The three sides of a triangle.
    #[inline]
    pub fn around(triangle: usize) -> [Self; 3] {
        [0, 1, 2].map(|side| Self::new(triangle, side))
    }
}

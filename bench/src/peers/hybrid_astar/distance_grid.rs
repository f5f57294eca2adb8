//! An occupancy grid whose free pixels hold their distance to the nearest wall.

use plrc_core::internal::lattice::{Xy, gap, ring_edges};

/// Distances are rounded down to this, so that a pixel takes one byte.
pub const QUANTUM: f64 = 1.0 / 16.0;

/// Walls are drawn in pieces of this length, since the box around a long slanted one is large.
const PIECE: f64 = 16.0;

/// The centre of each pixel has whole coordinates.
pub struct DistanceGrid {
    pub columns: usize,
    pub rows: usize,
    /// Zero where a pixel is occupied.
    quanta: Vec<u8>,
}

impl DistanceGrid {
    /// Distances beyond `reach` are cut to it.
    pub fn new(outline: &[Vec<Xy>], size: Xy, reach: f64) -> Self {
        let [columns, rows] = size.map(|side| side.ceil() as usize + 1);
        let mut grid = Self { columns, rows, quanta: vec![0; columns * rows] };
        let walls: Vec<_> = outline.iter().flat_map(|ring| ring_edges(ring)).collect();
        grid.fill_free_space(&walls, (reach / QUANTUM).ceil() as u8);
        for [a, b] in walls {
            let pieces = (gap(a, b) / PIECE).ceil();
            let at = |piece: usize| [0, 1].map(|i| a[i] + (b[i] - a[i]) * piece as f64 / pieces);
            for piece in 0..pieces as usize {
                grid.lower_beside(at(piece), at(piece + 1), reach);
            }
        }
        grid
    }

    /// The index of the pixel that holds a position, unless that is off the grid.
    pub fn pixel(&self, position: Xy) -> Option<usize> {
        let [x, y] = position.map(|v| v + 0.5);
        let is_on = x >= 0.0 && y >= 0.0 && x < self.columns as f64 && y < self.rows as f64;
        is_on.then(|| y as usize * self.columns + x as usize)
    }

    /// The distance from the centre of the pixel that holds a position. Off the grid it is zero.
    pub fn distance(&self, position: Xy) -> f64 {
        self.pixel(position).map_or(0.0, |pixel| f64::from(self.quanta[pixel]) * QUANTUM)
    }

    /// Fills each row by the even-odd rule.
    fn fill_free_space(&mut self, walls: &[[Xy; 2]], value: u8) {
        let mut crossings = vec![Vec::new(); self.rows];
        for [a, b] in walls {
            let [first, end] = [a[1].min(b[1]), a[1].max(b[1])].map(|y| y.ceil() as usize);
            for (row, columns) in crossings.iter_mut().enumerate().take(end).skip(first) {
                let x = a[0] + (b[0] - a[0]) * (row as f64 - a[1]) / (b[1] - a[1]);
                columns.push((x.ceil() as usize).min(self.columns));
            }
        }
        for (row, mut columns) in self.quanta.chunks_mut(self.columns).zip(crossings) {
            columns.sort_unstable();
            for span in columns.chunks_exact(2) {
                row[span[0]..span[1]].fill(value);
            }
        }
    }

    /// Lowers the distances within `reach` of a segment.
    fn lower_beside(&mut self, a: Xy, b: Xy, reach: f64) {
        let range = |axis: usize, count: usize| {
            let (low, high) = (a[axis].min(b[axis]) - reach, a[axis].max(b[axis]) + reach);
            low as usize..(high as usize + 2).min(count)
        };
        let [dx, dy] = [b[0] - a[0], b[1] - a[1]];
        for row in range(1, self.rows) {
            for column in range(0, self.columns) {
                let [x, y] = [column as f64 - a[0], row as f64 - a[1]];
                let along = ((x * dx + y * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
                let distance = gap([x, y], [along * dx, along * dy]);
                let quanta = &mut self.quanta[row * self.columns + column];
                *quanta = (*quanta).min((distance / QUANTUM) as u8);
            }
        }
    }
}

//! The heuristic that knows of obstacles: the distance to the goal on an 8-connected grid.
//!
//! It is an A* search from the goal towards the start, which resumes whenever a distance is wanted
//! that it has not settled. So a query pays only for the part of the map that it uses.

use plrc_core::internal::lattice::{Xy, gap};

use super::distance_grid::{DistanceGrid, QUANTUM};

/// The pixels between cells. Smac halves the resolution too, for a quarter of the work.
pub const STRIDE: f64 = 2.0;

/// The disc shrinks by this, so every gap with a pixel to spare holds a line of cells. More would
/// open gaps that the car cannot pass, where the search then wastes its time.
const ALLOWANCE: f64 = 0.5;

/// Whole costs allow a bucket queue. Their ratio is within 0.2% of the root of two.
const STRAIGHT: u32 = 12;
const DIAGONAL: u32 = 17;
const COST_PER_PIXEL: f64 = STRAIGHT as f64 / STRIDE;

/// The priorities in the queue span a few diagonals at most, so the buckets are reused in a ring.
const BUCKETS: usize = 64;

const MOVES: [(isize, isize); 8] =
    [(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (1, -1), (-1, 1), (-1, -1)];

/// A column and a row.
type Cell = [usize; 2];

#[derive(Clone, Copy, PartialEq)]
enum Status {
    Blocked,
    Unsettled,
    Settled,
}

pub struct GridSearch {
    columns: usize,
    status: Vec<Status>,
    costs: Vec<u32>,
    /// The cells that the next query must reset.
    reached: Vec<usize>,
    buckets: [Vec<Cell>; BUCKETS],
    queued: usize,
    /// No queued cell has a lower priority.
    priority: usize,
    target: Cell,
}

impl GridSearch {
    /// The search is for a disc. The cells on the border are blocked, so no move leaves the grid.
    pub fn new(grid: &DistanceGrid, radius: f64) -> Self {
        let [columns, rows] = [grid.columns, grid.rows].map(|n| (n as f64 / STRIDE) as usize + 2);
        let least = (radius - ALLOWANCE).max(QUANTUM);
        let mut status = vec![Status::Blocked; columns * rows];
        for row in 1..rows - 1 {
            for column in 1..columns - 1 {
                if grid.distance(position([column, row])) >= least {
                    status[row * columns + column] = Status::Unsettled;
                }
            }
        }
        Self {
            columns,
            costs: vec![u32::MAX; status.len()],
            status,
            reached: Vec::new(),
            buckets: std::array::from_fn(|_| Vec::new()),
            queued: 0,
            priority: 0,
            target: [0; 2],
        }
    }

    /// Begins a query. Both positions must be on the grid.
    pub fn reset(&mut self, start: Xy, goal: Xy) {
        for index in self.reached.drain(..) {
            self.status[index] = Status::Unsettled;
            self.costs[index] = u32::MAX;
        }
        self.buckets.iter_mut().for_each(Vec::clear);
        self.queued = 0;
        self.target = cells_around(start)[0];
        let sources = cells_around(goal);
        self.priority = self.octile(sources[0]).saturating_sub(DIAGONAL) as usize;
        for cell in sources {
            self.relax(cell, (gap(goal, position(cell)) * COST_PER_PIXEL) as u32);
        }
    }

    /// The distance from a position on the grid to the goal, unless the disc has no way there.
    pub fn distance(&mut self, from: Xy) -> Option<f64> {
        let through = |cell: Cell| {
            Some(f64::from(self.cost(cell)?) / COST_PER_PIXEL + gap(from, position(cell)))
        };
        cells_around(from).into_iter().filter_map(through).reduce(f64::min)
    }

    fn cost(&mut self, cell: Cell) -> Option<u32> {
        let index = self.index(cell);
        while self.status[index] == Status::Unsettled {
            let next = self.pop()?;
            self.settle(next);
        }
        (self.status[index] == Status::Settled).then(|| self.costs[index])
    }

    fn pop(&mut self) -> Option<Cell> {
        self.queued = self.queued.checked_sub(1)?;
        while self.buckets[self.priority % BUCKETS].is_empty() {
            self.priority += 1;
        }
        self.buckets[self.priority % BUCKETS].pop()
    }

    fn settle(&mut self, cell: Cell) {
        let index = self.index(cell);
        if self.status[index] == Status::Settled {
            return;
        }
        self.status[index] = Status::Settled;
        let cost = self.costs[index];
        for (dx, dy) in MOVES {
            let neighbour = [cell[0].wrapping_add_signed(dx), cell[1].wrapping_add_signed(dy)];
            self.relax(neighbour, cost + if dx == 0 || dy == 0 { STRAIGHT } else { DIAGONAL });
        }
    }

    #[inline]
    fn relax(&mut self, cell: Cell, cost: u32) {
        let index = self.index(cell);
        if self.status[index] != Status::Unsettled || cost >= self.costs[index] {
            return;
        }
        if self.costs[index] == u32::MAX {
            self.reached.push(index);
        }
        self.costs[index] = cost;
        let priority = cost + self.octile(cell);
        self.buckets[priority as usize % BUCKETS].push(cell);
        self.queued += 1;
    }

    /// The cost to the target where nothing is in the way.
    fn octile(&self, cell: Cell) -> u32 {
        let [dx, dy] = [0, 1].map(|axis| cell[axis].abs_diff(self.target[axis]) as u32);
        STRAIGHT * dx.max(dy) + (DIAGONAL - STRAIGHT) * dx.min(dy)
    }

    fn index(&self, [column, row]: Cell) -> usize {
        row * self.columns + column
    }
}

fn position(cell: Cell) -> Xy {
    cell.map(|index| index as f64 * STRIDE)
}

fn cells_around(position: Xy) -> [Cell; 4] {
    let [column, row] = position.map(|v| (v / STRIDE) as usize);
    [[column, row], [column + 1, row], [column, row + 1], [column + 1, row + 1]]
}

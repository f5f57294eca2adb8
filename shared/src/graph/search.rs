//! A* over the boundary graph, a row of costs at a time.
//!
//! A slot stands for leaving its cell there. The queue holds cells, each keyed by its best open
//! slot, so relaxing a row is vector arithmetic with no branch and one change of key.

use std::borrow::Cow;
use std::ops::Range;

use wide::f32x8;

use super::matrix::{Graph, LANES, Twin, UNREACHED, lane_mut};
use super::queue::Tournament;

/// The state of [`LANES`] slots.
#[derive(Clone, Copy, Debug, Default)]
struct Lanes {
    /// The best cost so far; negative once the slot is closed, so that nothing improves on it.
    cost: f32x8,
    /// The heuristic; infinite once the slot is closed, so that it is never chosen again.
    ahead: f32x8,
    /// The slot where the cell was entered, as bits, so that one mask selects it with the cost.
    entry: f32x8,
}

#[derive(Clone, Copy, Debug, Default)]
struct Visit {
    run: u64,
    /// The cell's number in the queue.
    player: u32,
    /// What to add to the number of one of its vectors, wrapping round, for the place of that one's state.
    shift: u32,
}

impl Visit {
    #[inline]
    fn place(&self, vector: usize) -> usize {
        (vector as u32).wrapping_add(self.shift) as usize
    }
}

const SEEDED: u32 = u32::MAX;

/// Scratch memory for the search, and the tree of its last run.
#[derive(Debug, Default)]
pub struct Search {
    run: u64,
    visits: Vec<Visit>,
    /// Only for the cells that this run has opened, which keeps it in the cache.
    lanes: Vec<Lanes>,
    /// A key in the high half, as `f32` bits, and a cell in the low half.
    queue: Tournament,
    settled: Vec<u32>,
}

impl Search {
    /// Searches from `seeds`, which are slots with the cost to reach them, and never crosses from
    /// the first to the second slots of an `invalidated` pair. `heuristic` bounds the cost ahead
    /// for a cell, and one vector of its slots. `arrive` hears of each slot through which a cell is entered, with
    /// the cost so far, and returns the total that is no longer worth seeking.
    pub fn run(
        &mut self,
        graph: &Graph,
        seeds: impl Iterator<Item = (usize, f32)>,
        invalidated: &[[Range<usize>; 2]],
        heuristic: impl Fn(usize, usize) -> f32x8,
        arrive: impl FnMut(usize, f32) -> f32,
    ) {
        self.forget();
        self.run_through(
            graph,
            |slot| Some(graph.twins[slot]),
            seeds,
            invalidated,
            heuristic,
            arrive,
        );
    }

    /// As [`run`](Self::run), but `passages` says where each slot leads, if anywhere, and it adds
    /// to what was [`settled`](Self::settled). `arrive` hears of cells' slots, never districts'.
    pub fn run_through(
        &mut self,
        graph: &Graph,
        passages: impl Fn(usize) -> Option<Twin>,
        seeds: impl Iterator<Item = (usize, f32)>,
        invalidated: &[[Range<usize>; 2]],
        heuristic: impl Fn(usize, usize) -> f32x8,
        mut arrive: impl FnMut(usize, f32) -> f32,
    ) {
        self.run += 1;
        self.visits.resize(graph.blocks.len(), Visit::default());
        self.lanes.clear();
        self.queue.clear();
        let mut seeded = None;
        for (slot, cost) in seeds {
            let cell = graph.cell_of(slot);
            if let Some(done) = seeded.replace(cell).filter(|&done| done != cell) {
                self.requeue(graph, done);
            }
            self.open(graph, cell, &heuristic);
            self.lanes_of(cell, slot).cost.as_mut_array()[slot % LANES] = cost;
        }
        if let Some(cell) = seeded {
            self.requeue(graph, cell);
        }

        let mut bound = f32::INFINITY;
        while let Some((cell, slot)) = self.best_below(graph, bound) {
            let (cost, from) = self.close(cell, slot);
            self.settled.push(slot as u32);
            self.requeue(graph, cell);

            let Some(beyond) = passages(slot) else { continue };
            let (entry, next) = (beyond.slot as usize, beyond.cell as usize);
            self.open(graph, next, &heuristic);
            let enters_cell = || entry == graph.twin(slot);
            let turns_at_seed =
                || from == SEEDED && enters_cell() && graph.cost(entry, entry) == 0.0;
            if !graph.allows_turning_back && !turns_at_seed() {
                self.close(next, entry);
            }
            bound = arrive(graph.twin(slot), cost);
            let mut row = Cow::Borrowed(graph.row(next, entry));
            let exits = invalidated.iter().filter(|[entries, _]| entries.contains(&entry));
            for exit in exits.flat_map(|[_, exits]| exits.clone()) {
                let column = exit - graph.blocks[next].vectors.start * LANES;
                *lane_mut(row.to_mut(), column) = f32::INFINITY;
            }
            self.relax(graph, next, entry, cost, &row);
        }
    }

    /// As [`run_through`](Self::run_through). It is not generic, so that all its callers share one copy of
    /// the search.
    #[inline(never)]
    pub fn run_shared(
        &mut self,
        graph: &Graph,
        passages: &dyn Fn(usize) -> Option<Twin>,
        seeds: &mut dyn Iterator<Item = (usize, f32)>,
        heuristic: &dyn Fn(usize, usize) -> f32x8,
        arrive: &mut dyn FnMut(usize, f32) -> f32,
    ) {
        self.run_through(graph, passages, seeds, &[], heuristic, arrive);
    }

    /// A new search with no heuristic.
    pub fn flood(
        &mut self,
        graph: &Graph,
        passages: &dyn Fn(usize) -> Option<Twin>,
        seeds: &mut dyn Iterator<Item = (usize, f32)>,
        arrive: &mut dyn FnMut(usize, f32) -> f32,
    ) {
        self.forget();
        self.run_shared(graph, passages, seeds, &|_, _| f32x8::ZERO, arrive);
    }

    /// The slots that the last run settled, in order.
    pub fn settled(&self) -> impl ExactSizeIterator<Item = usize> {
        self.settled.iter().map(|&slot| slot as usize)
    }

    /// Empties [`settled`](Self::settled), for a query that may need no search.
    pub fn forget(&mut self) {
        self.settled.clear();
    }

    /// The slots through which the best way to `entry` entered its cells, last first.
    pub fn retrace(&self, graph: &Graph, entry: usize) -> impl Iterator<Item = usize> {
        self.retrace_through(|slot| Some(graph.twins[slot]), entry)
    }

    /// As [`retrace`](Self::retrace), after a run through these passages.
    pub fn retrace_through(
        &self,
        passages: impl Fn(usize) -> Option<Twin>,
        entry: usize,
    ) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(entry), move |&entry| {
            let Twin { slot, cell } = passages(entry)?;
            let lanes = &self.lanes[self.visits[cell as usize].place(slot as usize / LANES)];
            let before = lanes.entry.as_array()[slot as usize % LANES].to_bits();
            (before != SEEDED).then_some(before as usize)
        })
    }

    #[inline]
    fn lanes_of(&mut self, cell: usize, slot: usize) -> &mut Lanes {
        &mut self.lanes[self.visits[cell].place(slot / LANES)]
    }

    #[inline]
    fn all_lanes_of(&mut self, graph: &Graph, cell: usize) -> &mut [Lanes] {
        let vectors = &graph.blocks[cell].vectors;
        &mut self.lanes[self.visits[cell].place(vectors.start)..][..vectors.len()]
    }

    /// Gives a cell its state on its first use in this run.
    #[inline]
    fn open(&mut self, graph: &Graph, cell: usize, heuristic: impl Fn(usize, usize) -> f32x8) {
        if self.visits[cell].run != self.run {
            let vectors = graph.blocks[cell].vectors.clone();
            let shift = self.lanes.len().wrapping_sub(vectors.start) as u32;
            self.visits[cell] = Visit { run: self.run, player: self.queue.join() as u32, shift };
            let entry = f32x8::splat(f32::from_bits(SEEDED));
            self.lanes.extend(vectors.map(|vector| Lanes {
                cost: UNREACHED,
                ahead: heuristic(cell, vector),
                entry,
            }));
        }
    }

    /// The open slot of the least total, with its cell, if that is below a bound.
    #[inline]
    fn best_below(&mut self, graph: &Graph, bound: f32) -> Option<(usize, usize)> {
        let top = self.queue.winner();
        let (key, cell) = (
            Some(f32::from_bits((top >> 32) as u32)).filter(|&key| key < bound)?,
            top as u32 as usize,
        );
        let vectors = graph.blocks[cell].vectors.clone();
        vectors.zip(self.all_lanes_of(graph, cell)).find_map(|(vector, lanes)| {
            let matches = (lanes.cost + lanes.ahead).simd_eq(f32x8::splat(key)).to_bitmask();
            (matches != 0).then(|| (cell, vector * LANES + matches.trailing_zeros() as usize))
        })
    }

    /// Closes a slot, and gives its cost and the slot where its cell was entered.
    #[inline]
    fn close(&mut self, cell: usize, slot: usize) -> (f32, u32) {
        let Lanes { cost, ahead, entry } = self.lanes_of(cell, slot);
        ahead.as_mut_array()[slot % LANES] = f32::INFINITY;
        (
            std::mem::replace(&mut cost.as_mut_array()[slot % LANES], -1.0),
            entry.as_array()[slot % LANES].to_bits(),
        )
    }

    #[inline]
    fn relax(&mut self, graph: &Graph, cell: usize, entry: usize, cost: f32, row: &[f32x8]) {
        let (so_far, via) = (f32x8::splat(cost), f32x8::splat(f32::from_bits(entry as u32)));
        let mut least = UNREACHED;
        for (lanes, &crossing) in self.all_lanes_of(graph, cell).iter_mut().zip(row) {
            let offer = so_far + crossing;
            lanes.entry = offer.simd_lt(lanes.cost).select(via, lanes.entry);
            lanes.cost = lanes.cost.fast_min(offer);
            least = least.fast_min(lanes.cost + lanes.ahead);
        }
        self.enqueue(cell, least);
    }

    #[inline]
    fn requeue(&mut self, graph: &Graph, cell: usize) {
        let totals = self.all_lanes_of(graph, cell).iter().map(|l| l.cost + l.ahead);
        let least = totals.fold(UNREACHED, f32x8::fast_min);
        self.enqueue(cell, least);
    }

    #[inline]
    fn enqueue(&mut self, cell: usize, totals: f32x8) {
        let lesser = |a: f32, b: f32| if a < b { a } else { b };
        let [a, b, c, d, e, f, g, h] = totals.to_array();
        let [a, b, c, d] = [lesser(a, e), lesser(b, f), lesser(c, g), lesser(d, h)];
        let key = lesser(lesser(a, c), lesser(b, d));
        self.queue
            .set(self.visits[cell].player as usize, u64::from(key.to_bits()) << 32 | cell as u64);
    }
}

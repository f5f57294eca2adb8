//! A second level for large graphs: groups of cells that a search crosses in one step.
//!
//! A district is one more block of the graph, with a slot of its own for each sample on its border.
//! Its costs follow from its cells', so the blob does not store them.

use std::sync::Arc;

use wide::f32x8;

use super::matrix::{Block, Graph, LANES, Matrix, Source, Twin, lane};
use super::search::Search;
use super::table::{MOST_SLOTS, Table};
use crate::geometry::{Point, Rect};
use crate::sort_key;

/// The districts of a graph. The default has none.
#[derive(Debug, Default)]
pub struct Districts {
    /// Each cell's district, as a block of the graph.
    of_cell: Vec<u32>,
    /// Each district's cells, in an order in which each half is compact.
    cells: Vec<Arc<[usize]>>,
    /// For each cell's slot on a district's border, the district's slot; for any other, 0.
    raised: Vec<u32>,
    /// The cell's slot for each slot of a district, in order; [`PADDING`] for the rest.
    lowered: Vec<u32>,
}

const PADDING: u32 = u32::MAX;

impl Districts {
    /// Adds districts of up to `size` cells to a graph whose cells lie at these `places`, unless they would
    /// have more costs than there is `room` for. Those are deferred.
    ///
    /// A blob's landmarks are listed by these districts, so the choice is part of its format.
    pub fn add(graph: &mut Graph, places: &[Point], size: usize, room: u64) -> Self {
        let limit = graph.cost_count() + room;
        let mut districts = Self {
            of_cell: vec![0; places.len()],
            raised: vec![0; graph.twins.len()],
            ..Self::default()
        };
        let mut cells: Vec<_> = (0..places.len()).collect();
        arrange(&mut cells, places);
        let mut pending = vec![&cells[..]];
        while let Some(group) = pending.pop() {
            if group.len() > size || !districts.can_join(graph, group) {
                pending.extend(<[_; 2]>::from(group.split_at(group.len() / 2)));
            } else {
                districts.append(graph, group.into());
            }
        }
        if graph.cost_count() <= limit {
            return districts;
        }
        graph.blocks.truncate(places.len());
        graph.twins.truncate(districts.raised.len());
        Self::default()
    }

    /// The cell's slot that each slot of a district repeats, with that slot. Padding is left out.
    pub fn borders(&self) -> impl Iterator<Item = [usize; 2]> {
        let slots = self.lowered.iter().zip(self.raised.len()..);
        slots.filter(|&(&low, _)| low != PADDING).map(|(&low, high)| [low as usize, high])
    }

    /// The district that a cell is in, and all of its cells.
    pub fn around(&self, cell: usize) -> Option<(usize, &[usize])> {
        let district = *self.of_cell.get(cell)? as usize;
        Some((district, &self.cells[district - self.of_cell.len()]))
    }

    /// The district's slot for a cell's slot on its border.
    pub fn raise(&self, slot: usize) -> usize {
        self.raised[slot] as usize
    }

    /// Where each slot leads, for a search that stays in one district.
    pub fn inside<'a>(
        &'a self,
        graph: &'a Graph,
        cell: usize,
    ) -> impl Fn(usize) -> Option<Twin> + 'a {
        move |slot| {
            Some(graph.twins[slot])
                .filter(|to| self.of_cell[to.cell as usize] == self.of_cell[cell])
        }
    }

    /// Where each slot leads, for a search that takes each district whole, unless it holds one
    /// of the cells around the two ends.
    pub fn passages<'a>(
        &'a self,
        graph: &'a Graph,
        ends: &'a [Vec<usize>; 2],
    ) -> impl Fn(usize) -> Option<Twin> + Copy + 'a {
        move |slot| {
            let twin = graph.twins[slot];
            let district = self.of_cell.get(twin.cell as usize);
            Some(match district.filter(|&&district| !self.holds_any(district, ends)) {
                Some(&cell) => Twin { slot: self.raised[twin.slot as usize], cell },
                None => twin,
            })
        }
    }

    fn holds_any(&self, district: u32, lists: &[Vec<usize>]) -> bool {
        lists.iter().any(|cells| cells.iter().any(|&cell| self.of_cell[cell] == district))
    }

    /// The cell's slot for a district's slot; `None` for one that is a cell's already.
    pub fn lower(&self, slot: usize) -> Option<usize> {
        let lowered = *self.lowered.get(slot.checked_sub(self.raised.len())?)?;
        (lowered != PADDING).then_some(lowered as usize)
    }

    /// Finds the way across a district between two cells' slots on its border. It lists the slots
    /// through which that enters cells after `entry`, last first.
    pub fn unpack<'a>(
        &self,
        graph: &'a Graph,
        search: &'a mut Search,
        [entry, exit]: [usize; 2],
        heuristic: impl Fn(usize, usize) -> f32x8,
    ) -> Option<impl Iterator<Item = usize> + 'a> {
        let (first, last) = (graph.cell_of(entry), graph.cell_of(exit));
        let mut seeds = graph.slots(first).map(|slot| (slot, graph.cost(entry, slot)));
        let inside = self.inside(graph, first);
        let mut best = if first == last { graph.cost(entry, exit) } else { f32::INFINITY };
        let (last_slots, mut last_entry) = (graph.blocks[last].slots(), None);
        search.run_shared(graph, &inside, &mut seeds, &heuristic, &mut |entry, cost| {
            if last_slots.contains(&entry) && cost + graph.cost(entry, exit) < best {
                (best, last_entry) = (cost + graph.cost(entry, exit), Some(entry));
            }
            best
        });
        let search = &*search;
        best.is_finite().then(|| last_entry.into_iter().flat_map(|at| search.retrace(graph, at)))
    }

    /// The slots through which a group of cells is left. It gives those cells the `mark` as their district.
    fn border(&mut self, graph: &Graph, cells: &[usize], mark: u32) -> Vec<usize> {
        cells.iter().for_each(|&cell| self.of_cell[cell] = mark);
        let (leads_out, mut border) =
            (|&slot: &usize| self.of_cell[graph.twins[slot].cell as usize] != mark, Vec::new());
        cells.iter().for_each(|&cell| border.extend(graph.slots(cell).filter(leads_out)));
        border
    }

    /// Whether every step of joining these cells is small enough.
    fn can_join(&mut self, graph: &Graph, cells: &[usize]) -> bool {
        let slots = cells.iter().map(|&cell| graph.blocks[cell].slots().len());
        if cells.len() <= 1 || slots.sum::<usize>() <= MOST_SLOTS {
            return true;
        }
        let mut joined = 0;
        for half in <[_; 2]>::from(cells.split_at(cells.len() / 2)) {
            joined += self.border(graph, half, u32::MAX).len();
            half.iter().for_each(|&cell| self.of_cell[cell] = 0);
            if joined > MOST_SLOTS || !self.can_join(graph, half) {
                return false;
            }
        }
        true
    }

    /// Adds one district to the graph.
    fn append(&mut self, graph: &mut Graph, cells: Arc<[usize]>) {
        let (first, border) =
            (graph.twins.len(), self.border(graph, &cells, graph.blocks.len() as u32));
        for &slot in &border {
            self.raised[slot] = graph.twins.len() as u32;
            self.lowered.push(slot as u32);
            graph.twins.push(graph.twins[slot]);
        }
        graph.twins.resize(graph.twins.len().next_multiple_of(LANES), Twin::default());
        self.lowered.resize(self.lowered.len().next_multiple_of(LANES), PADDING);
        self.cells.push(cells.clone());
        let source: Source = Arc::new(move |graph, _, matrix| cross(graph, &cells, matrix));
        graph.blocks.push(Block::new(first..graph.twins.len(), Some(source)));
    }
}

/// Fills in the costs across a district.
fn cross(graph: &Graph, cells: &[usize], mut matrix: Matrix) {
    let crossings: Vec<_> = cells.iter().map(|&cell| graph.glance(cell)).collect();
    let (table, first) = (Table::across(graph, cells, &crossings), matrix.slots().start);
    for row in 0..table.slots.len() {
        for column in 0..row {
            matrix.join([first + row, first + column], table.cost(row, column).into());
        }
    }
    // No search goes round a loop to leave by the portal that it came through.
    let mut rows = table.slots.iter().zip(first..).peekable();
    for (&cell, crossings) in cells.iter().zip(&crossings) {
        let slots = graph.padded_slots(cell);
        let own =
            Vec::from_iter(std::iter::from_fn(|| rows.next_if(|(slot, _)| slots.contains(slot))));
        for &(from, row) in &own {
            for &(to, column) in &own {
                if lane(crossings, (from - slots.start) * slots.len() + to - slots.start)
                    .is_infinite()
                {
                    *matrix.at([row, column]) = f32::INFINITY;
                }
            }
        }
    }
}

/// Orders cells so that each half, and each half of those, is compact.
fn arrange(cells: &mut [usize], places: &[Point]) {
    if cells.len() > 2 {
        let Rect { min, max } = Rect::around(&cells.iter().map(|&c| places[c]).collect::<Vec<_>>());
        let is_wide = max.x - min.x > max.y - min.y;
        let along = |cell: usize| if is_wide { places[cell].x } else { places[cell].y };
        cells.sort_by_cached_key(|&cell| sort_key::of_pair(along(cell), cell as i32));
        let (first, second) = cells.split_at_mut(cells.len() / 2);
        arrange(first, places);
        arrange(second, places);
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_pcg::Pcg32;

    use super::*;

    const SIDE: usize = 12;
    const CELLS: usize = SIDE * SIDE;

    /// Square cells on a torus, with one sample on each side, and so four slots of padding.
    fn torus(random: &mut Pcg32) -> Graph {
        let mut twins = vec![Twin::default(); CELLS * LANES];
        for (cell, side) in (0..CELLS).flat_map(|cell| (0..4).map(move |side| (cell, side))) {
            let [right, up] = [[1, 0], [0, 1], [SIDE - 1, 0], [0, SIDE - 1]][side];
            let next = (cell + right) % SIDE + (cell / SIDE + up) % SIDE * SIDE;
            let slot = (next * LANES + (side + 2) % 4) as u32;
            twins[cell * LANES + side] = Twin { slot, cell: next as u32 };
        }
        let cells = (0..CELLS).map(|cell| cell * LANES..(cell + 1) * LANES);
        let mut graph = Graph::new(cells, twins, false).expect("it is small");
        for cell in 0..CELLS {
            for pair in [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]] {
                graph
                    .matrix(cell)
                    .join(pair.map(|side| cell * LANES + side), 1.0 + random.random::<f64>());
            }
        }
        graph
    }

    /// The cost between two cells, the entries of the way, last first, and the slots settled.
    fn route(graph: &Graph, districts: &Districts, cells: [usize; 2]) -> (f32, Vec<usize>, usize) {
        let (ends, mut search) = (cells.map(|cell| vec![cell]), Search::default());
        let (passages, mut best) = (districts.passages(graph, &ends), (f32::INFINITY, 0));
        let seeds = graph.slots(cells[0]).map(|slot| (slot, 0.0));
        let arrive = |entry, cost| {
            if graph.cell_of(entry) == cells[1] && cost < best.0 {
                best = (cost, entry);
            }
            best.0
        };
        search.run_through(graph, passages, seeds, &[], |_, _| f32x8::ZERO, arrive);
        let coarse: Vec<_> = search.retrace_through(passages, best.1).collect();
        let (settled, mut entries) = (search.settled().len(), Vec::new());
        for entry in coarse {
            if let Some(entry) = districts.lower(entry) {
                let ends = [entry, graph.twin(entries[entries.len() - 1])];
                let inner = districts.unpack(graph, &mut search, ends, |_, _| f32x8::ZERO);
                entries.extend(inner.expect("the district has that crossing"));
            }
            entries.push(districts.lower(entry).unwrap_or(entry));
        }
        (best.0, entries, settled)
    }

    #[test]
    fn districts_give_the_same_routes_from_fewer_samples() {
        let mut random = Pcg32::seed_from_u64(1);
        let mut graph = torus(&mut random);
        let place = |cell| Point::new((cell % SIDE) as i32, (cell / SIDE) as i32);
        let districts =
            Districts::add(&mut graph, &Vec::from_iter((0..CELLS).map(place)), 10, 1 << 20);
        let mut settled = [0, 0];
        for _ in 0..200 {
            let from = random.random_range(0..CELLS);
            let cells = [from, (from + random.random_range(1..CELLS)) % CELLS];
            let (flat, tiered) =
                (route(&graph, &Districts::default(), cells), route(&graph, &districts, cells));
            assert!((flat.0 - tiered.0).abs() < 1e-4, "{cells:?}: {} and {}", flat.0, tiered.0);
            assert_eq!(flat.1, tiered.1, "{cells:?}");
            settled = [settled[0] + flat.2, settled[1] + tiered.2];
        }
        assert!(settled[1] < settled[0] * 2 / 3, "{settled:?}");
    }

    #[test]
    fn a_graph_with_no_room_for_districts_stays_as_it_was() {
        let mut graph = torus(&mut Pcg32::seed_from_u64(2));
        let districts = Districts::add(&mut graph, &[Point::default(); CELLS], 10, 100);
        assert_eq!((graph.block_count(), graph.twins.len()), (CELLS, CELLS * LANES));
        assert!(route(&graph, &districts, [0, 77]).0.is_finite());
    }
}

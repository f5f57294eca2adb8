//! A second level for large graphs: groups of cells that a search crosses in one step.
//!
//! A district is one more block of the graph, with a slot of its own for each sample on its border.
//! Its costs follow from its cells', so loading works them out and the blob does not store them.

use wide::f32x8;

use super::matrix::{Block, Graph, LANES, MAX_COSTS, Twin, UNREACHED, lane_mut};
use super::search::Search;
use super::table::Table;
use crate::geometry::{Point, Rect};
use crate::sort_key;

/// The districts of a graph. The default has none.
#[derive(Debug, Default)]
pub struct Districts {
    /// Each cell's district. A cell with none stands for itself.
    of_cell: Vec<u32>,
    /// For each cell's slot on a district's border, the district's slot; for any other, itself.
    raised: Vec<u32>,
    /// The cell's slot for each slot of a district, in order, padding included.
    lowered: Vec<usize>,
}

impl Districts {
    /// Adds districts of up to `size` cells to a graph whose cells lie at these `places`.
    pub fn add(graph: &mut Graph, places: &[Point], size: usize) -> Self {
        let mut districts = Self {
            of_cell: (0..places.len() as u32).collect(),
            raised: (0..graph.twins.len() as u32).collect(),
            lowered: Vec::new(),
        };
        let mut cells: Vec<_> = (0..places.len()).collect();
        arrange(&mut cells, places);
        let mut pending = vec![&cells[..]];
        while let Some(group) = pending.pop() {
            if group.len() > size {
                pending.extend(<[_; 2]>::from(group.split_at(group.len() / 2)));
            } else if let Some(table) = Table::across(graph, group)
                && ((graph.costs.len() * LANES) as u64) < MAX_COSTS
            {
                districts.append(graph, group, &table);
            }
        }
        districts
    }

    /// The cell's slot that each of the added slots repeats.
    pub fn lowered(&self) -> &[usize] {
        &self.lowered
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
            Some(match self.of_cell.get(twin.cell as usize) {
                Some(&district)
                    if !ends.iter().flatten().any(|&cell| self.of_cell[cell] == district) =>
                {
                    Twin { slot: self.raised[twin.slot as usize], cell: district }
                }
                _ => twin,
            })
        }
    }

    /// The cell's slot for a district's slot; `None` for one that is a cell's already.
    pub fn lower(&self, slot: usize) -> Option<usize> {
        self.lowered.get(slot.checked_sub(self.raised.len())?).copied()
    }

    /// Finds the way across a district between two cells' slots on its border. It lists the slots
    /// through which that enters cells after `entry`, last first.
    pub fn unpack<'a>(
        &self,
        graph: &'a Graph,
        search: &'a mut Search,
        [entry, exit]: [usize; 2],
        heuristic: impl Fn(usize) -> f32x8,
    ) -> Option<impl Iterator<Item = usize> + 'a> {
        let (first, last) = (graph.cell_of(entry), graph.cell_of(exit));
        let seeds = graph.slots(first).map(|slot| (slot, graph.cost(entry, slot)));
        let inside = |slot: usize| {
            Some(graph.twins[slot])
                .filter(|to| self.of_cell[to.cell as usize] == self.of_cell[first])
        };
        let mut best = if first == last { graph.cost(entry, exit) } else { f32::INFINITY };
        let (last_slots, mut last_entry) = (graph.blocks[last].slots(), None);
        search.run_through(graph, inside, seeds, &[], heuristic, |entry, cost| {
            if last_slots.contains(&entry) && cost + graph.cost(entry, exit) < best {
                (best, last_entry) = (cost + graph.cost(entry, exit), Some(entry));
            }
            best
        });
        let search = &*search;
        best.is_finite().then(|| last_entry.into_iter().flat_map(|at| search.retrace(graph, at)))
    }

    /// Adds one district to the graph.
    fn append(&mut self, graph: &mut Graph, cells: &[usize], table: &Table) {
        let (first, width) = (graph.twins.len(), table.slots.len().div_ceil(LANES));
        let (district, matrix) = (graph.blocks.len() as u32, graph.costs.len());
        for &cell in cells {
            self.of_cell[cell] = district;
        }
        graph.blocks.push(Block { vectors: first / LANES..first / LANES + width, matrix });
        graph.costs.resize(matrix + width * width * LANES, UNREACHED);
        let homes: Vec<_> = table.slots.iter().map(|&slot| graph.cell_of(slot)).collect();
        for (row, &from) in table.slots.iter().enumerate() {
            self.raised[from] = (first + row) as u32;
            for (column, &to) in table.slots.iter().enumerate() {
                // No search goes round a loop to leave by the portal that it came through.
                if homes[row] != homes[column] || graph.cost(from, to).is_finite() {
                    let costs = &mut graph.costs[matrix + row * width..];
                    *lane_mut(costs, column) = table.cost(row, column);
                }
            }
            graph.twins.push(graph.twins[from]);
        }
        graph.twins.resize(first + width * LANES, Twin::default());
        self.lowered.extend(&table.slots);
        self.lowered.resize(self.lowered.len().next_multiple_of(LANES), 0);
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
                graph.join(
                    cell,
                    pair.map(|side| cell * LANES + side),
                    1.0 + random.random::<f64>(),
                );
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
        search.run_through(graph, passages, seeds, &[], |_| f32x8::ZERO, arrive);
        let coarse: Vec<_> = search.retrace_through(passages, best.1).collect();
        let (settled, mut entries) = (search.settled().len(), Vec::new());
        for entry in coarse {
            if let Some(entry) = districts.lower(entry) {
                let ends = [entry, graph.twin(entries[entries.len() - 1])];
                let inner = districts.unpack(graph, &mut search, ends, |_| f32x8::ZERO);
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
        let districts = Districts::add(&mut graph, &Vec::from_iter((0..CELLS).map(place)), 10);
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
}

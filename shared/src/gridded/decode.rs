//! Turns the faces' regressions into the boundary graph.

use serde::{Deserialize, Serialize};

use super::boundary::{Boundary, Side};
use super::cell_roadmap::Place;
use super::table::Table;
use crate::graph::{Graph, LANES};
use crate::regression::{CellModel, Plr};
use crate::robot::Robot;

const MISMATCH: &str = "they do not match the cells' sides";

/// Which of a cell's samples can be joined inside it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Connectivity {
    /// A label for each slot. Equal labels are joined.
    Labels(Vec<u16>),
    /// The paper's classifier: regressions of 1 for joined and 0 for not, cut at 0.5.
    Classifier(CellModel),
    /// Labels, from a roadmap that had milestones in narrow passages as well.
    Narrowed {
        /// As in [`Labels`](Self::Labels).
        labels: Vec<u16>,
        /// Those milestones.
        narrow_passages: Vec<Place>,
    },
}

impl Connectivity {
    /// The places that its cell's roadmap adds to the uniform milestones.
    pub fn narrow_passages(&self) -> &[Place] {
        match self {
            Self::Narrowed { narrow_passages, .. } => narrow_passages,
            _ => &[],
        }
    }
}

impl Default for Connectivity {
    fn default() -> Self {
        Self::Labels(Vec::new())
    }
}

/// Evaluates every regression at the samples, and counts the leaves.
pub(super) fn graph(
    robot: &dyn Robot,
    boundary: &Boundary,
    models: &[CellModel],
    connectivity: &[Connectivity],
) -> Result<(Graph, usize), &'static str> {
    if models.len() != boundary.sides.len() || connectivity.len() != models.len() {
        return Err(MISMATCH);
    }
    let padded =
        |cell| boundary.slots(cell).start..boundary.slots(cell).end.next_multiple_of(LANES);
    let graph = Graph::new((0..models.len()).map(padded), boundary.twins(), true)?;
    let mut decoder =
        Decoder { robot, boundary, graph, leaves: 0, metrics: Metrics::new(boundary) };
    for (cell, (model, connectivity)) in models.iter().zip(connectivity).enumerate() {
        let decoded = match robot.axes().count {
            2 => decoder.cell::<2>(cell, model, connectivity),
            3 => decoder.cell::<4>(cell, model, connectivity),
            _ => decoder.cell::<6>(cell, model, connectivity),
        };
        decoded.ok_or(MISMATCH)?;
    }
    Ok((decoder.graph, decoder.leaves))
}

struct Decoder<'a> {
    robot: &'a dyn Robot,
    boundary: &'a Boundary,
    graph: Graph,
    leaves: usize,
    metrics: Metrics,
}

impl Decoder<'_> {
    fn cell<const D: usize>(
        &mut self,
        cell: usize,
        model: &CellModel,
        connectivity: &Connectivity,
    ) -> Option<()> {
        let slots = self.boundary.slots(cell);
        let (labels, classifier) = match connectivity {
            Connectivity::Labels(labels) | Connectivity::Narrowed { labels, .. } => {
                (Some(labels).filter(|l| l.len() == slots.len()), None)
            }
            Connectivity::Classifier(model) => (None, Some(model)),
        };
        let mut tokens = model.tokens.iter().copied();
        let mut classifier_tokens =
            classifier.iter().flat_map(|model| model.tokens.iter().copied());
        let (mut excess, mut joined) = (Plr::<D>::default(), Plr::<D>::default());
        let (mut excesses, mut joins) = (Table::default(), Table::default());
        for sides in self.boundary.side_pairs(cell) {
            excess.read(&mut tokens)?;
            if labels.is_none() {
                joined.read(&mut classifier_tokens)?;
            }
            self.leaves += excess.leaf_count() + joined.leaf_count();
            excesses.fill(&excess, self.boundary, sides);
            if labels.is_none() {
                joins.fill(&joined, self.boundary, sides);
            }
            let (Self { robot, boundary, graph, metrics, .. }, [one, other]) = (&mut *self, sides);
            let mut metric = metrics.between(*robot, boundary, sides);
            for (row, from) in one.slots.clone().enumerate() {
                for to in other.slots.start.max(from + 1)..other.slots.end {
                    let entry = row * other.slots.len() + to - other.slots.start;
                    let is_joined = match labels {
                        Some(labels) => labels[from - slots.start] == labels[to - slots.start],
                        None => joins.values[entry] * f64::from(classifier?.quantum) >= 0.5,
                    };
                    if is_joined {
                        let excess = excesses.values[entry] * f64::from(model.quantum);
                        graph
                            .matrix(cell)
                            .join([from, to], metric([from, to]).max(0.0) + excess.max(0.0));
                    }
                }
            }
        }
        for slot in slots {
            self.graph.matrix(cell).join([slot, slot], 0.0);
        }
        let has_leftovers = tokens.next().is_some() || classifier_tokens.next().is_some();
        if has_leftovers { None } else { Some(()) }
    }
}

/// The free metric between the centres of strata, which is the same in every cell.
struct Metrics {
    strata: usize,
    /// By the two sides' facings; filled on first use.
    tables: [[Vec<f32>; 8]; 8],
}

impl Metrics {
    fn new(boundary: &Boundary) -> Self {
        let strata = boundary
            .samples
            .iter()
            .filter_map(|sample| sample.centre_of)
            .max()
            .map_or(0, |s| s + 1);
        Self { strata, tables: Default::default() }
    }

    /// The metric from a slot of one side to a slot of the other.
    fn between(
        &mut self,
        robot: &dyn Robot,
        boundary: &Boundary,
        sides: [&Side; 2],
    ) -> impl FnMut([usize; 2]) -> f64 {
        let (strata, table) = (self.strata, &mut self.tables[sides[0].facing][sides[1].facing]);
        table.resize(strata * strata, f32::NAN);
        move |slots| {
            let [from, to] = slots.map(|slot| boundary.sample(slot));
            let (Some(row), Some(column)) = (from.centre_of, to.centre_of) else {
                return robot.distance(&from.state, &to.state);
            };
            let entry = &mut table[row * strata + column];
            if entry.is_nan() {
                *entry = robot.distance(&from.state, &to.state) as f32;
            }
            f64::from(*entry)
        }
    }
}

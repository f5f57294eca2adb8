//! Opens barriers and streams where they have a gate, or where a road crosses at a node of theirs.

use std::collections::HashMap;

use plrc_core::internal::lattice::{Xy, gap};

use super::extract::{Extract, key};
use super::tags;
use crate::error::ImportError;
use crate::import::geo::globe::metres_per_degree;

/// Of a gate that no road leads through, in metres.
const WIDTH: f64 = 2.0;

/// The width of the opening at each position that has one.
pub struct Gates(HashMap<[u64; 2], f64>);

impl Gates {
    pub fn find(extract: &Extract) -> Result<Self, ImportError> {
        // The ways out of each node, and the widest road there. A road with one way out only ends.
        let mut junctions = HashMap::<_, (usize, f64)>::new();
        for way in &extract.ways {
            let Some(width) = tags::road_width(&way.tags) else { continue };
            for stretch in extract.stretches(&way.vertices)?.0 {
                for &end in stretch.windows(2).flatten() {
                    let (ways_out, widest) = junctions.entry(key(end)).or_default();
                    (*ways_out, *widest) = (*ways_out + 1, widest.max(width));
                }
            }
        }
        for (_, position, tags) in &extract.nodes {
            if tags::is_shut(tags) {
                junctions.remove(&key(*position));
            } else if tags::is_open_gate(tags) {
                junctions.entry(key(*position)).or_insert((0, WIDTH)).0 += 2;
            }
        }
        let crossings = junctions.into_iter().filter(|&(_, (ways_out, _))| ways_out > 1);
        Ok(Self(crossings.map(|(position, (_, width))| (position, width)).collect()))
    }

    /// What is left of a wall of some `thickness` between its gates.
    pub fn cut(&self, line: &[Xy], thickness: f64) -> Vec<Vec<Xy>> {
        let setback = |p: Xy| self.0.get(&key(p)).map_or(0.0, |width| (width + thickness) / 2.0);
        let (mut pieces, mut start) = (Vec::new(), 0);
        for end in (1..line.len()).filter(|&end| end + 1 == line.len() || setback(line[end]) > 0.0)
        {
            let mut piece = line[start..=end].to_vec();
            for gate in [line[end], line[start]] {
                shorten(&mut piece, setback(gate));
                piece.reverse();
            }
            pieces.extend((piece.len() > 1).then_some(piece));
            start = end;
        }
        pieces
    }
}

/// Takes some metres off the end of a line.
fn shorten(line: &mut Vec<Xy>, mut metres: f64) {
    while metres > 0.0
        && let [.., before, last] = line[..]
        && let Ok(stretch) = metres_per_degree([last; 2])
    {
        let length = gap([0.0; 2], [0, 1].map(|i| (before[i] - last[i]) * stretch[i]));
        line.pop();
        if length > metres {
            line.push([0, 1].map(|i| last[i] + (before[i] - last[i]) * metres / length));
        }
        metres -= length;
    }
}

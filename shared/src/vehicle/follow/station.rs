//! The places along a guide where a vehicle's path needs a waypoint: its bends and its gaps.

use crate::geometry::{Pose, Xy, gap};
use crate::vehicle::footprint::Footprint;
use crate::vehicle::guide::Guide;

/// Corners further apart than this share of the footprint's diameter are separate bends.
const BEND_LENGTH: f64 = 0.4;

/// One station serves a turn of at most this angle.
const MAX_TURN: f64 = 1.9;

/// A place on a guide.
#[derive(Clone, Copy, Debug)]
pub struct Station {
    /// The distance along the guide.
    pub along: f64,
    /// The position, and the direction of travel.
    pub pose: Pose,
    /// The guide's turn here: positive to the left, around an obstacle on that side.
    pub turn: f64,
}

impl Station {
    /// A station where the guide runs straight.
    pub fn at(guide: &Guide, along: f64) -> Self {
        Self { along, pose: guide.at(along), turn: 0.0 }
    }
}

/// The stations of a guide in order, from one at its start to one at its end.
pub fn stations(guide: &Guide, footprint: &Footprint) -> Vec<Station> {
    let mut stations = vec![Station::at(guide, 0.0)];
    let mut bends = bends(guide, BEND_LENGTH * footprint.diameter).into_iter().peekable();
    let is_tight = |width: f64| width + 2.0 * footprint.disc.radius < footprint.diameter;
    for gate in guide.gates.iter().filter(|gate| is_tight(gate.width)) {
        stations.extend(std::iter::from_fn(|| bends.next_if(|bend| bend.along <= gate.along)));
        let before = stations[stations.len() - 1].along;
        let after = bends.peek().map_or(guide.length(), |bend| bend.along);
        if (gate.along - before).min(after - gate.along) > 0.7 * footprint.diameter {
            stations.push(Station::at(guide, gate.along));
        }
    }
    stations.extend(bends);
    stations.push(Station::at(guide, guide.length()));
    stations
}

/// A station for each run of close corners that turn the same way. A disc rounds even one corner
/// of a wall in several.
fn bends(guide: &Guide, length: f64) -> Vec<Station> {
    let directions: Vec<Xy> = (1..guide.points.len()).map(|i| guide.leg(i - 1).pose.axis).collect();
    let turn = |pair: &[Xy]| {
        let [x, y] = Pose { origin: [0.0; 2], axis: pair[0] }.view(pair[1]);
        libm::atan2(y, x)
    };
    let turns: Vec<f64> = directions.windows(2).map(turn).collect();
    let (mut bends, mut first) = (Vec::new(), 0);
    while first < turns.len() {
        let corner = |index: usize| guide.points[index + 1];
        let (mut total, mut moment, mut next) = (0.0, 0.0, first);
        let belongs = |next: usize, total: f64| {
            turns[next] * total >= 0.0
                && (total + turns[next]).abs() <= MAX_TURN
                && gap(corner(next - 1), corner(next)) <= length
                && gap(corner(first), corner(next)) <= 2.5 * length
        };
        while next < turns.len() && (next == first || belongs(next, total)) {
            total += turns[next];
            moment += turns[next] * guide.distances[next + 1];
            next += 1;
        }
        if total != 0.0 {
            let along = moment / total;
            let arriving = Pose { origin: [0.0; 2], axis: directions[first] };
            let axis = arriving.place(Pose::new([0.0; 2], total / 2.0).axis);
            bends.push(Station { along, pose: Pose { axis, ..guide.at(along) }, turn: total });
        }
        first = next;
    }
    bends
}

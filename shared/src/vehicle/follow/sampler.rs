//! Proposes the states in which a vehicle might pass a station.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::station::Station;
use crate::geometry::{Pose, Xy, gap, wrap};
use crate::problem::ConfigSpace;
use crate::robot::State;
use crate::vehicle::footprint::Footprint;
use crate::vehicle::guide::Guide;
use crate::vehicle::passage::passage_near;

/// For each of the first rounds: the clearances from a bend's corner, in radii of the inscribed
/// disc, each with its angle to the guide.
const BESIDE_CORNER: [&[(f64, f64)]; 2] = [
    &[(0.02, 0.0), (0.25, 0.0)],
    &[(0.05, 0.3), (0.05, -0.3), (0.7, 0.0), (0.4, 0.4), (0.4, -0.4)],
];

/// For the same rounds: the headings in the middle of a passage, as shares of the turn from straight
/// through it to the guide's own direction.
const IN_PASSAGE: [&[f64]; 2] = [&[0.0, 0.5], &[0.25, 0.75]];

/// The rounds that have such set states.
pub const SET_ROUNDS: usize = BESIDE_CORNER.len();

/// A passage wider than this many diameters of the footprint is no constraint.
const WIDEST_PASSAGE: f64 = 1.6;

/// The random states in one round.
const DRAWS: usize = 6;

/// A state, with its distance along the guide. It may be blocked.
pub type Proposal = (State, f64);

/// Proposes states along one guide.
#[derive(Clone, Copy)]
pub struct Sampler<'a> {
    pub guide: &'a Guide,
    pub footprint: &'a Footprint,
}

impl Sampler<'_> {
    /// The two states at a position in which the robot travels lengthwise in a direction: nose first,
    /// and tail first.
    pub fn lengthwise(&self, position: Xy, direction: f64) -> [State; 2] {
        [direction, direction + PI].map(|direction| self.footprint.state_at(position, direction))
    }

    /// The set states of one of the first rounds: those that just clear the station's corner, and those
    /// in the middle of its passage.
    pub fn at_station(
        &self,
        space: &mut ConfigSpace,
        station: &Station,
        round: usize,
    ) -> Vec<Proposal> {
        let (mut proposals, direction) = (Vec::new(), station.pose.heading());
        let radius = self.footprint.disc.radius;
        space.budget().spend(20);
        let widest = WIDEST_PASSAGE * self.footprint.diameter;
        if let Some(pose) = passage_near(space.walls(), station.pose, widest) {
            let through = pose.heading();
            let along = station.along + station.pose.view(pose.origin)[0];
            for share in IN_PASSAGE[round] {
                for turn in [0.0, PI] {
                    let travel = through + share * wrap(direction - through) + turn;
                    let [right, left] = self.footprint.sides;
                    let centred = Pose::new(pose.origin, travel).place([0.0, (right - left) / 2.0]);
                    proposals.push((self.footprint.state_at(centred, travel), along));
                }
            }
        }
        for &(clearance, angle) in BESIDE_CORNER[round] {
            // A station with no corner passes one on the side that it turns to.
            let side = 1.0_f64.copysign(if station.turn == 0.0 { angle } else { station.turn });
            let passing = Pose::new(station.pose.place([0.0, side * radius]), direction + angle);
            for (turn, facing) in [(0.0, side), (PI, -side)] {
                let distance = self.footprint.sides[usize::from(facing > 0.0)] + clearance * radius;
                let position = passing.place([0.0, -side * distance]);
                let state = self.footprint.state_at(position, direction + angle + turn);
                proposals.push((state, station.along));
            }
        }
        proposals
    }

    /// States in the open between two distances along the guide, to line up in or to turn round in.
    pub fn between(&self, space: &mut ConfigSpace, [from, to]: [f64; 2]) -> Vec<Proposal> {
        let (size, middle) = (self.footprint.diameter, (from + to) / 2.0);
        let places: &[f64] = match (to - from) / size {
            4.0.. => &[from + 1.3 * size, middle, to - 1.3 * size],
            2.5.. => &[from + size, to - size],
            _ => &[middle],
        };
        let mut proposals = Vec::new();
        for &along in places {
            let pose = self.guide.at(along);
            let position = self.clearest_beside(space, pose);
            for state in self.lengthwise(position, pose.heading()) {
                let across = wrap(state[2] + FRAC_PI_2);
                let [x, y] =
                    Pose::new(position, across).place(self.footprint.shape.middle().map(|v| -v));
                proposals.extend([(state, along), ([x, y, across, 0.0], along)]);
            }
        }
        proposals
    }

    /// The position with most clearance, among a few to either side of a pose.
    fn clearest_beside(&self, space: &mut ConfigSpace, pose: Pose) -> Xy {
        let size = self.footprint.diameter;
        let (mut most, mut clearest) =
            (space.walls().distance(pose.origin, 0.7 * size), pose.origin);
        space.budget().spend(20);
        for position in [0.3, -0.3, 0.6, -0.6].map(|aside| pose.place([0.0, aside * size])) {
            let clearance = space.walls().distance(position, 0.7 * size);
            // Where two free circles overlap, no wall lies between their centres.
            if clearance > most && gap(position, clearest) < clearance + most {
                (most, clearest) = (clearance, position);
            }
        }
        clearest
    }

    /// Random states between two distances along the guide, which stray further in each round.
    pub fn near(&self, space: &mut ConfigSpace, span: [f64; 2], round: usize) -> Vec<Proposal> {
        let [from, to] = span;
        let widest = (0.3 + 0.05 * round as f64).min(2.0);
        let draw = |_| {
            let along = (from + space.fraction() * (to - from)).min(self.guide.length()).max(0.0);
            let (pose, spread) = (self.guide.at(along), widest * space.fraction());
            let mut within = |most: f64| (2.0 * space.fraction() - 1.0) * most;
            let position = pose.place([0.0, within(spread * self.footprint.diameter)]);
            let direction = pose.heading() + within(0.3 + 1.5 * spread);
            (self.lengthwise(position, direction)[space.below(2)], along)
        };
        (0..DRAWS).map(draw).collect()
    }

    /// Random states between two positions, at any heading.
    pub fn across(&self, space: &mut ConfigSpace, span: [Xy; 2], along: f64) -> Vec<Proposal> {
        let draw = |_| {
            let t = space.fraction();
            let position = [0, 1].map(|axis| span[0][axis] + t * (span[1][axis] - span[0][axis]));
            (self.footprint.state_at(position, TAU * space.fraction()), along)
        };
        (0..DRAWS).map(draw).collect()
    }
}

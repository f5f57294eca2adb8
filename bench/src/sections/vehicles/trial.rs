//! Puts the same queries to plrc and to Hybrid A*.

use anyhow::Result;
use plrc_core::{Options, Planner, RobotSpec};

use crate::built::Built;
use crate::case::Case;
use crate::peers::hybrid_astar::HybridAStar;
use crate::run::{Costs, Run, improved};

/// Pairs of free states are drawn until this many are known to have a path, or the draws run out.
const QUERIES: usize = 20;
const MOST_DRAWS: usize = 5 * QUERIES;

/// The further seeds that plrc tries, in search of the best known cost.
const SEEDS: u64 = 8;

/// The answers to all the pairs that were drawn.
pub struct Trial {
    pub ours: Run,
    /// A body has no peer.
    pub peer: Option<Run>,
    /// It is `None` where no planner joined the pair.
    pub best: Costs,
}

impl Trial {
    pub fn run(case: &Case, built: &Built) -> Result<Self> {
        let (mut planner, mut rival) = (Planner::new(&built.complex), Rival::of(case)?);
        let (mut queries, mut ours, mut peer) = (Vec::new(), Run::default(), Run::default());
        let mut known = Costs::new();
        for query in built.free_queries(MOST_DRAWS) {
            let one = std::slice::from_ref(&query);
            // The peer has seconds, so plrc has its whole default budget.
            let our_cost = ours.append(Run::planning(&mut planner, one, &Options::default(), 1));
            let other_cost = match &mut rival {
                Rival::Peer(car) => peer.append(Run::timing(one, 1, |query| car.cost(query))),
                Rival::StandIn { car, cost_per_length } if our_cost.is_none() => {
                    car.cost(&query).map(|length| length * *cost_per_length)
                }
                Rival::StandIn { .. } => None,
            };
            known.push(our_cost.into_iter().chain(other_cost).reduce(f64::min));
            queries.push(query);
            if known.iter().flatten().count() == QUERIES {
                break;
            }
        }
        let best = improved(&built.complex, &queries, known, SEEDS);
        Ok(Self { ours, peer: matches!(rival, Rival::Peer(_)).then_some(peer), best })
    }
}

/// What Hybrid A* does in a case.
enum Rival {
    Peer(HybridAStar),
    /// A body can follow any path of a car with its footprint. Without that car, a pair that plrc
    /// misses would pass for one with no path.
    StandIn {
        car: HybridAStar,
        /// The most that the body pays for a unit of the car's path.
        cost_per_length: f64,
    },
}

impl Rival {
    fn of(case: &Case) -> Result<Self> {
        let world = case.world()?;
        let RobotSpec::Body { footprint, turn_weight } = &case.robot else {
            return Ok(Self::Peer(HybridAStar::new(&world.scene(&case.robot)?)?));
        };
        // A circle no larger than the body makes the car nearly as nimble.
        let turning_radius = footprint.iter().map(|[x, y]| x.hypot(*y)).fold(0.0, f64::max);
        let car = RobotSpec::Car { footprint: footprint.clone(), turning_radius };
        Ok(Self::StandIn {
            car: HybridAStar::new(&world.scene(&car)?)?,
            cost_per_length: 1.0 + turn_weight / turning_radius,
        })
    }
}

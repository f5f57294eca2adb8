//! What `plrc plan` plans with: a blob's complex, or a planner that is set up on the spot.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use plrc_core::{Complex, MotionPlanner, Options, Plan, Planner, QueryError, Status};

use crate::effort::Effort;
use crate::input::Input;
use crate::set_up::{PlannerName, SetUp};
use crate::world::WorldFlags;

#[derive(clap::Args)]
pub struct Choice {
    /// Plan without the blob's regressions [default: slashdp for a robot that no blob serves]
    #[arg(long)]
    planner: Option<PlannerName>,
    /// For prm-star: the size of the roadmap [default: 10000]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(2..=200_000))]
    milestones: Option<u32>,
    /// For rrt-sharp, the most samples; for slashdp, the generalised shortcuts [default: up to 24]
    #[arg(long, value_name = "N")]
    pub iterations: Option<u64>,
    /// For cover: the clearance that its boxes hold [default: what builds in a second or two]
    #[arg(long, value_name = "E", allow_negative_numbers = true)]
    epsilon: Option<f64>,
    #[command(flatten)]
    pub flags: WorldFlags,
}

pub struct Engine {
    pub planner: Box<dyn MotionPlanner>,
    /// The blob, if that is what plans.
    pub complex: Option<Complex>,
    /// The blob that another planner was given, which may prove that searching is hopeless.
    prover: Option<Planner>,
}

impl Choice {
    /// Whether the iterations, and not a budget, end each query.
    pub fn is_bounded(&self) -> bool {
        self.iterations.is_some() && self.planner == Some(PlannerName::RrtSharp)
    }

    pub fn load(&self, path: &Path, effort: &Effort) -> Result<Engine> {
        let (input, name) = (Input::read(path)?, path.display());
        let is_wanted = self.planner.is_some() || matches!(input, Input::World);
        let world = is_wanted.then(|| input.world(path, &self.flags)).transpose()?;
        let has_many_axes =
            world.as_ref().is_some_and(|(_, robot)| robot.check_few_axes().is_err());
        let planner = self.planner.or(has_many_axes.then_some(PlannerName::Slashdp));
        self.check_flags(planner, effort)?;
        let (Some(planner), Some((world, robot))) = (planner, world) else {
            let complex = input.into_complex(path)?;
            ensure!(
                self.flags == WorldFlags::default(),
                "{name}: a blob has its world and robot built in; give those flags to `plrc build`"
            );
            return Ok(Engine {
                planner: Box::new(Planner::new(&complex)),
                complex: Some(complex),
                prover: None,
            });
        };
        let scene = world.scene(&robot).context(name.to_string())?;
        let prover = match input {
            Input::Blob(complex) if *complex.robot() == robot && has_only_walls(&complex) => {
                Some(Planner::new(&complex))
            }
            _ => None,
        };
        let set_up = SetUp { planner, milestones: self.milestones, epsilon: self.epsilon };
        Ok(Engine {
            planner: set_up.within(scene, effort).context(name.to_string())?,
            complex: None,
            prover,
        })
    }

    /// Refuses a flag that the planner would ignore.
    fn check_flags(&self, planner: Option<PlannerName>, effort: &Effort) -> Result<()> {
        use PlannerName::{Cover, PrmStar, RrtSharp, Slashdp};
        for (is_given, users, rule) in [
            (self.milestones.is_some(), &[PrmStar][..], "--milestones needs --planner prm-star"),
            (self.epsilon.is_some(), &[Cover], "--epsilon needs --planner cover"),
            (effort.guidance.is_some(), &[RrtSharp], "--guidance needs --planner rrt-sharp"),
            (
                self.iterations.is_some(),
                &[RrtSharp, Slashdp],
                "--iterations needs --planner rrt-sharp or slashdp",
            ),
        ] {
            ensure!(!is_given || planner.is_some_and(|planner| users.contains(&planner)), rule);
        }
        Ok(())
    }
}

fn has_only_walls(complex: &Complex) -> bool {
    complex.zones().is_empty() && complex.links().is_empty() && complex.floors().is_empty()
}

impl Engine {
    /// The numbers in a state.
    pub fn state_len(&self) -> usize {
        self.complex.as_ref().map_or(self.planner.robot().state_len(), Complex::state_len)
    }

    pub fn plan(
        &mut self,
        from: &[f64],
        to: &[f64],
        options: &Options,
    ) -> Result<Plan, QueryError> {
        // A proof takes no budget.
        let glance = self
            .prover
            .as_mut()
            .map(|planner| planner.plan_with(from, to, &Options::default().budget(0)));
        match glance.transpose()? {
            Some(plan) if plan.status == Status::NoPath => Ok(plan),
            _ => self.planner.solve(from, to, options),
        }
    }
}

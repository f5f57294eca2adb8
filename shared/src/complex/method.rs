//! What each kind of complex does in its own way.

use crate::format::LoadError;
use crate::geometry::{Frame, Ring};
use crate::meshed::Filter;
use crate::problem::Steered;
use crate::query::{Options, Plan, QueryError, States};
use crate::regression::{CellModel, Crossings};
use crate::vehicle::Router;

/// A loaded complex of one kind. Only the loaders name the kinds, so a program is linked with just those
/// that its loader can make. States and lengths are the world's.
pub trait Method: Send + Sync {
    /// See [`Planner::plan_with`](crate::Planner::plan_with).
    fn plan(
        &self,
        router: &mut Router,
        ends: [&[f64]; 2],
        options: &Options,
    ) -> Result<Plan, QueryError>;

    /// The robot in its world as a query with these options has it, unless they are malformed.
    fn mover(&self, options: &Options) -> Result<Mover<'_>, QueryError>;

    /// For each goal, a cost that the path to it is very unlikely to beat. The arguments have been checked.
    /// A [disc](Mover::Disc) is not asked, so that only a program that has many goals links its search for them.
    fn least_costs(
        &self,
        _router: &mut Router,
        _from: &[f64],
        goals: &[&[f64]],
        _options: &Options,
    ) -> Result<Vec<f64>, QueryError> {
        Ok(vec![0.0; goals.len()])
    }

    /// See [`Planner::snap`](crate::Planner::snap), which has checked the arguments.
    fn snap(&self, state: &[f64], distance: f64) -> Result<Option<Vec<f64>>, QueryError>;

    /// See [`Complex::cell_at`](crate::Complex::cell_at), which has checked the state.
    fn cell_at(&self, state: &[f64]) -> Option<usize>;

    /// The cells, whose neighbours may be in any order, and repeat.
    fn cells(&self, frame: &Frame) -> Vec<CellShape>;

    /// The boundary samples in some slots of the graph.
    fn samples_at(&self, frame: &Frame, slots: &[usize]) -> States;

    /// Fills in its counts.
    fn count(&self, blank: Info) -> Info;

    /// See [`Complex::crossings`](crate::Complex::crossings).
    fn crossings(&self, cell: usize, model: &CellModel, probes: usize) -> Option<Crossings>;

    /// The rings of the world's free space, for a blob that leaves them out.
    fn outline(&self) -> Vec<Ring> {
        Vec::new()
    }

    /// Decodes all that its load has left for later.
    fn prepare(&self) {}

    /// Fails once any of that has proved malformed.
    fn check(&self) -> Result<(), LoadError> {
        Ok(())
    }
}

/// What the queries beyond a single path work with. A program links the code for discs only where it asks
/// such a query, and that for other robots only where its loader can make them.
pub enum Mover<'a> {
    /// A point or a disc on a mesh.
    Disc(Filter<'a>),
    /// A robot whose motions the collision checker judges.
    Other(Box<dyn Steered>),
}

/// Counts and sizes of a complex.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Info {
    /// The blob's format version.
    pub format: u32,
    /// The blob's length.
    pub bytes: usize,
    /// The name and length of each part of the blob. They add up to `bytes`.
    pub sections: Vec<(&'static str, usize)>,
    /// Separate pieces of free space; 0 where cells are boxes of a grid, which cannot tell.
    pub islands: usize,
    /// Cells, each with its own regressions.
    pub cells: usize,
    /// Borders between cells.
    pub portals: usize,
    /// Points on the portals that the search runs over.
    pub samples: usize,
    /// Linear pieces in all regressions.
    pub leaves: usize,
    /// Triangles that cover the robot's free space; 0 where cells are boxes of a grid.
    pub triangles: usize,
}

/// One cell, for drawing.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CellShape {
    /// Its outline and holes; fill them by the even-odd rule.
    pub rings: Vec<Vec<[f64; 2]>>,
    /// The stretches of its outline that lead to other cells.
    pub portals: Vec<[[f64; 2]; 2]>,
    /// The boundary samples on those.
    pub samples: Vec<[f64; 2]>,
    /// The cells that its portals lead to, in ascending order.
    pub neighbours: Vec<usize>,
}

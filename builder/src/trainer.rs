//! Runs the training of cells in parallel, and counts it.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use plrc_core::internal::file::Contents;
use plrc_core::internal::lattice::Ring;
use rayon::prelude::*;

use crate::settings::Settings;
use crate::shard::Shard;

/// How far training, or planning for a fleet, has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// Cells that are trained, or robots that have a way.
    pub done: usize,
    /// Cells or robots in all.
    pub total: usize,
}

/// An earlier build, whose unchanged cells need no training.
pub struct Previous {
    pub contents: Contents,
    /// The free space that it was built from.
    pub free: Vec<Ring>,
}

/// The training for one build.
pub struct Trainer<'a> {
    pub settings: &'a Settings,
    report: &'a (dyn Fn(Progress) + Sync),
    shard: Shard,
    trained: OnceLock<Vec<usize>>,
}

impl<'a> Trainer<'a> {
    pub fn new(settings: &'a Settings, report: &'a (dyn Fn(Progress) + Sync)) -> Self {
        Self { settings, report, shard: Shard::WHOLE, trained: OnceLock::new() }
    }

    /// Leaves the cells of other shards blank.
    pub fn only(self, shard: Shard) -> Self {
        Self { shard, ..self }
    }

    /// Trains each cell that is not `known`. Each thread has scratch memory from `scratch`.
    pub fn complete<S, T: Default + Send>(
        &self,
        mut known: Vec<Option<T>>,
        scratch: impl Fn() -> S + Sync + Send,
        train: impl Fn(&mut S, usize) -> T + Sync,
    ) -> Vec<T> {
        let cells = self.shard.cells(known.len()).filter(|&cell| known[cell].is_none());
        let (cells, done) = (self.trained.get_or_init(|| cells.collect()), AtomicUsize::new(0));
        let train = |scratch: &mut S, &cell: &usize| {
            let trained = train(scratch, cell);
            let done = done.fetch_add(1, Ordering::Relaxed) + 1;
            (self.report)(Progress { done, total: cells.len() });
            trained
        };
        // Short runs share uneven cells fairly; longer ones spare making scratch memory anew.
        let runs = cells.par_iter().with_max_len(cells.len().div_ceil(128));
        let trained: Vec<_> = runs.map_init(scratch, train).collect();
        for (&cell, trained) in cells.iter().zip(trained) {
            known[cell] = Some(trained);
        }
        known.into_iter().map(Option::unwrap_or_default).collect()
    }

    /// The cells that it trained.
    pub fn into_trained(self) -> Vec<usize> {
        self.trained.into_inner().unwrap_or_default()
    }
}

//! The trade between a blob's size and its accuracy.

use plrc_core::internal::file::{Cells, Contents};
use plrc_core::internal::gridded::Connectivity;

/// How finely to build. The default suits every world, at any scale.
#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    pub(crate) tolerance: f64,
    pub(crate) spacing: f64,
    pub(crate) paper_cells: Option<u32>,
}

impl Default for Settings {
    fn default() -> Self {
        Self { tolerance: 0.01, spacing: 0.125, paper_cells: None }
    }
}

impl Settings {
    /// Divides both the tolerance and the spacing by `factor`: above 1 for a more accurate blob,
    /// below 1 for a smaller one.
    #[must_use]
    pub fn detail(self, factor: f64) -> Self {
        Self { tolerance: self.tolerance / factor, spacing: self.spacing / factor, ..self }
    }

    /// The error that a regression aims for, as a fraction of a crossing's cost. In a cell with many
    /// portals, what a detour adds to the straight line may be off by up to ten times that fraction.
    #[must_use]
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance, ..self }
    }

    /// The distance between boundary samples, as a fraction of a cell's width.
    #[must_use]
    pub fn spacing(self, spacing: f64) -> Self {
        Self { spacing, ..self }
    }

    /// Builds as the paper does: a uniform grid of this many cells, a PRM* as each
    /// one's teacher, and a regression as its classifier. It is there to compare against.
    /// It refuses differential drives and cars with gear costs.
    #[must_use]
    pub fn paper(self, cells: u32) -> Self {
        Self { paper_cells: Some(cells), ..self }
    }

    /// What a blob must record, so that an edit can train its cells alike.
    pub(crate) fn record(&self) -> Option<[f64; 2]> {
        let detail = |settings: &Self| [settings.tolerance, settings.spacing];
        Some(detail(self)).filter(|&own| own != detail(&Self::default()))
    }

    /// The settings that a blob was built with.
    pub(crate) fn of(contents: &Contents) -> Self {
        let mut settings = Self::default();
        if let Some([tolerance, spacing]) = contents.detail {
            settings = settings.tolerance(tolerance).spacing(spacing);
        }
        if let Cells::Gridded { connectivity, .. } = &contents.cells
            && let Some(Connectivity::Classifier(_)) = connectivity.first()
        {
            settings = settings.paper(connectivity.len() as u32);
        }
        settings
    }
}

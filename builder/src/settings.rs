//! The trade between a blob's size and its accuracy.

/// How finely to build. The default suits every world, at any scale.
#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    pub(crate) tolerance: f64,
    pub(crate) spacing: f64,
}

impl Default for Settings {
    fn default() -> Self {
        Self { tolerance: 0.01, spacing: 0.125 }
    }
}

impl Settings {
    /// Divides both the tolerance and the spacing by `factor`: above 1 for a more accurate blob,
    /// below 1 for a smaller one.
    #[must_use]
    pub fn detail(self, factor: f64) -> Self {
        Self { tolerance: self.tolerance / factor, spacing: self.spacing / factor }
    }

    /// The error at which a regression stops splitting, as a fraction of the crossing's cost.
    #[must_use]
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance, ..self }
    }

    /// The distance between boundary samples, as a fraction of a cell's width.
    #[must_use]
    pub fn spacing(self, spacing: f64) -> Self {
        Self { spacing, ..self }
    }
}

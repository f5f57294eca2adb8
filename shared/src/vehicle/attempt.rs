//! What comes of trying to follow one guide.

use crate::robot::Leg;

/// A free path along a guide.
pub struct Followed {
    pub legs: Vec<Leg>,
    /// The distance along the guide at which the path lost most against the guide's length.
    pub hardest: f64,
    /// What it lost there.
    pub loss: f64,
}

/// The distance along a guide that a search could not get to.
pub struct Stuck(pub f64);

/// A path, or the place that stopped it.
pub type Attempt = Result<Followed, Stuck>;

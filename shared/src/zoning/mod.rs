//! What a world has beside its walls: zones, links and floors.
//!
//! | File | Job |
//! |---|---|
//! | `model` | The three as a user sees them |
//! | `stored` | The same on the lattice, as a file holds them |
//! | `closures` | Which zones and links are closed for one query |
//! | `terrain` | What a line or an arc costs, and whether one-way zones allow it |

mod closures;
mod model;
mod stored;
mod terrain;

pub use closures::{Closures, Names};
pub use model::{Floor, Link, Zone};
pub use stored::{COSTS, LatticeZone, Zoning};
pub use terrain::{DRIFT, Terrain};

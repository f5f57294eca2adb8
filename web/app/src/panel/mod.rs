//! The controls and figures beside the map.

mod picker;
mod readout;
mod toggles;

pub use picker::WorldPicker;
pub use readout::Readout;
pub use toggles::LayerToggles;

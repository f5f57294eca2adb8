//! The canvas's colours, read from the style sheet so that themes live in one place.

use leptos::prelude::window;
use web_sys::Element;

pub const TINTS: usize = 6;

pub struct Palette {
    pub free: String,
    pub blocked: String,
    pub portal: String,
    pub tints: [String; TINTS],
}

impl Palette {
    pub fn of(element: &Element) -> Option<Self> {
        let style = window().get_computed_style(element).ok()??;
        let colour = |name: &str| style.get_property_value(name).unwrap_or_default();
        Some(Self {
            free: colour("--free"),
            blocked: colour("--blocked"),
            portal: colour("--portal"),
            tints: std::array::from_fn(|index| colour(&format!("--tint-{index}"))),
        })
    }
}

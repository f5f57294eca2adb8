//! The canvas's colours, read from the style sheet so that themes live in one place.

use leptos::prelude::window;
use plrc_engine::chart::TINTS;
use web_sys::{CssStyleDeclaration, Element};

pub struct Palette(CssStyleDeclaration);

impl Palette {
    pub fn of(element: &Element) -> Option<Self> {
        window().get_computed_style(element).ok()?.map(Self)
    }

    /// The value of the custom property `--name`.
    pub fn colour(&self, name: &str) -> String {
        self.0.get_property_value(&format!("--{name}")).unwrap_or_default()
    }

    pub fn tints(&self) -> [String; TINTS] {
        std::array::from_fn(|index| self.colour(&format!("tint-{index}")))
    }
}

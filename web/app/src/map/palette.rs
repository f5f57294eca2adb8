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

/// The CSS colour of ground that has some cost, from the value of each named `colour`. The style sheet has
/// `--cost-0` for a cost of a quarter, and one more for each doubling.
pub fn cost_tint(cost: f64, colour: impl Fn(&str) -> String) -> String {
    const PLAIN: f64 = 2.0;
    const LAST: f64 = 6.0;
    /// Any cost but 1 lies this many stops from plain ground, so that it shows.
    const LEAST: f64 = 0.4;
    let doublings = cost.log2();
    let stops = if cost == 1.0 { 0.0 } else { doublings.abs().max(LEAST).copysign(doublings) };
    let place = (PLAIN + stops).clamp(0.0, LAST);
    let [low, high] = [place.floor(), place.ceil()].map(|stop| colour(&format!("cost-{stop}")));
    format!("color-mix(in srgb, {low}, {high} {:.0}%)", 100.0 * place.fract())
}

//! CSS colours and paints, of which only the darkness matters here.

use super::css::{call, split};
use crate::import::picture::grey;

/// A colour as one grey, from 0 for black to 1 for white.
#[derive(Clone, Copy)]
pub struct Shade {
    pub grey: f64,
    pub opacity: f64,
}

impl Shade {
    pub const BLACK: Self = Self { grey: 0.0, opacity: 1.0 };

    /// Any colour of CSS, as it is on a light page.
    pub fn parse(text: &str) -> Option<Self> {
        let light = call(text, "light-dark").and_then(|(both, _)| split(both, &[',']).next());
        // Inkscape follows a colour with its ICC form.
        let text = light.unwrap_or(text).split("icc-color").next()?;
        let colour = color::parse_color(text).ok()?.to_alpha_color::<color::Srgb>();
        let color::Rgba8 { r, g, b, .. } = colour.to_rgba8();
        Some(Self {
            grey: f64::from(grey([r, g, b])) / 255.0,
            opacity: colour.components[3].into(),
        })
    }

    pub fn mean(shades: &[Self]) -> Option<Self> {
        let mean =
            |part: fn(&Self) -> f64| shades.iter().map(part).sum::<f64>() / shades.len() as f64;
        (!shades.is_empty()).then(|| Self { grey: mean(|s| s.grey), opacity: mean(|s| s.opacity) })
    }

    pub fn faded(self, opacity: f64) -> Self {
        Self { opacity: self.opacity * opacity, ..self }
    }

    /// The grey that it gives a white page.
    pub fn on_white(self) -> f64 {
        1.0 - (1.0 - self.grey) * self.opacity
    }
}

/// The value of `fill` or `stroke`.
#[derive(Clone)]
pub enum Ink {
    None,
    Shade(Shade),
    CurrentColour,
    /// The id of a gradient or a pattern, and what stands in if there is none.
    Server(String, Option<Shade>),
    /// In a marker: the fill or the stroke of the shape that it marks.
    ContextFill,
    ContextStroke,
}

impl Ink {
    pub fn parse(text: &str) -> Option<Self> {
        if let Some((id, fallback)) = reference(text) {
            return Some(Self::Server(id.to_owned(), Shade::parse(fallback.trim())));
        }
        Some(match text.to_ascii_lowercase().as_str() {
            "none" => Self::None,
            "currentcolor" => Self::CurrentColour,
            "context-fill" => Self::ContextFill,
            "context-stroke" => Self::ContextStroke,
            _ => Self::Shade(Shade::parse(text)?),
        })
    }
}

/// The id in `url(#id)`, and what follows it.
pub fn reference(text: &str) -> Option<(&str, &str)> {
    let (address, rest) = call(text, "url")?;
    Some((address.trim().trim_matches(['"', '\'']).trim_start_matches('#'), rest))
}

//! Lengths, and the viewports that they refer to.

use kurbo::{Affine, Point, Rect, Size, Vec2};
use roxmltree::Node;
use svgtypes::{Align, AspectRatio, Length, LengthUnit, ViewBox};

/// What relative lengths are relative to.
#[derive(Clone, Copy, Default)]
pub struct Scale {
    pub viewport: Size,
    pub font_size: f64,
}

impl Scale {
    /// A length in user units, of which `whole` is 100%.
    pub fn of(self, Length { number, unit }: Length, whole: f64) -> f64 {
        number
            * match unit {
                LengthUnit::None | LengthUnit::Px => 1.0,
                LengthUnit::Em => self.font_size,
                LengthUnit::Ex => self.font_size / 2.0,
                LengthUnit::In => 96.0,
                LengthUnit::Cm => 96.0 / 2.54,
                LengthUnit::Mm => 96.0 / 25.4,
                LengthUnit::Pt => 96.0 / 72.0,
                LengthUnit::Pc => 16.0,
                LengthUnit::Percent => whole / 100.0,
            }
    }

    /// 100% of a length that has no direction.
    pub fn diagonal(self) -> f64 {
        (self.viewport.to_vec2().hypot2() / 2.0).sqrt()
    }

    /// A horizontal and a vertical attribute.
    pub fn pair(self, node: Node, [x, y]: [&str; 2]) -> [Option<f64>; 2] {
        [(x, self.viewport.width), (y, self.viewport.height)]
            .map(|(name, whole)| Some(self.of(length(node, name)?, whole)))
    }

    pub fn point(self, node: Node, names: [&str; 2]) -> Point {
        let [x, y] = self.pair(node, names).map(|value| value.unwrap_or(0.0));
        Point::new(x, y)
    }

    pub fn size(self, node: Node, names: [&str; 2], usual: Size) -> Size {
        let [width, height] = self.pair(node, names);
        Size::new(width.unwrap_or(usual.width), height.unwrap_or(usual.height))
    }
}

pub fn length(node: Node, name: &str) -> Option<Length> {
    node.attribute(name)?.trim().parse().ok()
}

pub fn view_box(node: Node) -> Option<Rect> {
    let ViewBox { x, y, w, h } = node.attribute("viewBox")?.parse().ok()?;
    Some(Rect::new(x, y, x + w, y + h))
}

/// How an element's `viewBox` is fitted into a box of some size at the origin, and the size that
/// percentages within it refer to.
pub fn fit(node: Node, size: Size) -> (Affine, Size) {
    let Some(view) = view_box(node) else { return (Affine::IDENTITY, size) };
    let ratio = node.attribute("preserveAspectRatio").and_then(|text| text.parse().ok());
    let AspectRatio { align, slice, .. } = ratio.unwrap_or_default();
    let (x, y) = (size.width / view.width(), size.height / view.height());
    let even = if slice { x.max(y) } else { x.min(y) };
    let (x, y) = if align == Align::None { (x, y) } else { (even, even) };
    let (across, down) = match align {
        Align::None | Align::XMinYMin => (0.0, 0.0),
        Align::XMidYMin => (0.5, 0.0),
        Align::XMaxYMin => (1.0, 0.0),
        Align::XMinYMid => (0.0, 0.5),
        Align::XMidYMid => (0.5, 0.5),
        Align::XMaxYMid => (1.0, 0.5),
        Align::XMinYMax => (0.0, 1.0),
        Align::XMidYMax => (0.5, 1.0),
        Align::XMaxYMax => (1.0, 1.0),
    };
    let slack = Vec2::new(size.width - x * view.width(), size.height - y * view.height());
    let shift = (across * slack.x - x * view.x0, down * slack.y - y * view.y0);
    (Affine::scale_non_uniform(x, y).then_translate(shift.into()), view.size())
}

//! Paint servers: the one shade that a gradient or a pattern counts as.

use kurbo::Shape;
use roxmltree::Node;

use super::ink::{Ink, Shade};
use super::mark::{Mark, Tool};
use super::style::Style;
use super::walker::{Context, Walked, Walker, is_svg};

impl<'a> Walker<'a> {
    /// The one shade that an ink counts as, and whether it is a pattern's.
    pub fn shade(&mut self, ink: &Ink, context: &Context) -> Walked<Option<(Shade, bool)>> {
        let shade = match ink {
            Ink::None => None,
            Ink::Shade(shade) => Some(*shade),
            Ink::CurrentColour => Some(context.style.colour),
            Ink::ContextFill => context.marked[0],
            Ink::ContextStroke => context.marked[1],
            Ink::Server(id, fallback) => match self.find(id) {
                Some(node) => {
                    return Ok(self.server(node)?.zip(Some(node.has_tag_name("pattern"))));
                }
                None => *fallback,
            },
        };
        Ok(shade.zip(Some(false)))
    }

    /// A gradient counts as the mean of its stops, and a pattern as its darkest paint, so that a
    /// hatched wall is solid.
    fn server(&mut self, node: Node<'a, 'a>) -> Walked<Option<Shade>> {
        if let Some(&known) = self.servers.get(&node.id()) {
            return Ok(known);
        }
        let mut shade = None;
        self.within(node, |walker| {
            let context = Context { style: walker.style_in_place(node)?, ..walker.outermost(true) };
            if !node.children().any(|child| is_svg(&child)) {
                shade =
                    walker.linked(node).map(|model| walker.server(model)).transpose()?.flatten();
            } else if node.has_tag_name("pattern") {
                let marks = walker.collect(|walker| walker.children(node, &context))?;
                // Lines are filled too, by default, though that shows nothing.
                let shows =
                    |mark: &&Mark| matches!(mark.tool, Tool::Pen { .. }) || mark.path.area() != 0.0;
                let shades = marks.iter().filter(shows).map(|mark| mark.shade);
                shade = shades.min_by(|a, b| a.on_white().total_cmp(&b.on_white()));
            } else {
                let stops = node.children().filter(|child| child.has_tag_name("stop"));
                let stops = stops.map(|stop| Ok(stop_shade(&walker.style(stop, &context.style)?)));
                shade = Shade::mean(&stops.collect::<Walked<Vec<_>>>()?);
            }
            Ok(())
        })?;
        self.servers.insert(node.id(), shade);
        Ok(shade)
    }
}

fn stop_shade(style: &Style) -> Shade {
    let shade = match style.own.stop {
        Some(Ink::Shade(shade)) => shade,
        Some(Ink::CurrentColour) => style.colour,
        _ => Shade::BLACK,
    };
    shade.faded(style.own.stop_opacity.unwrap_or(1.0))
}

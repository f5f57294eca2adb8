//! Clip paths, which become the marks that a context is clipped to.

use kurbo::{Affine, Rect};
use roxmltree::Node;

use super::walker::{Context, Walked, Walker};

impl<'a> Walker<'a> {
    /// Narrows a context to a `clipPath`. `around` is the box of the shape that it clips.
    pub fn clip(
        &mut self,
        node: Node<'a, 'a>,
        around: Option<Rect>,
        context: &mut Context<'a>,
    ) -> Walked {
        let units = match (node.attribute("clipPathUnits"), around) {
            (Some("objectBoundingBox"), Some(around)) => {
                Affine::new([around.width(), 0.0, 0.0, around.height(), around.x0, around.y0])
            }
            (Some("objectBoundingBox"), None) => {
                self.skipped
                    .add("clips that are relative to a group, so what they hide is read too");
                return Ok(());
            }
            _ => Affine::IDENTITY,
        };
        let style = self.style_in_place(node)?;
        let mut inner =
            Context { style, clip: None, is_chosen: true, is_clip: true, ..context.clone() };
        self.within(node, |walker| {
            walker.apply_effects(node, around, &mut inner)?;
            inner.transform *= units;
            context.clip_to(walker.collect(|walker| walker.children(node, &inner))?);
            Ok(())
        })
    }
}

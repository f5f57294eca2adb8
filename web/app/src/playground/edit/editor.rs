//! The editor's state, and what each gesture and command does to it.

use leptos::prelude::*;
use plrc_engine::plane::{Point, Ring, distance, offset, rectangle, shifted};

use super::{history::History, layout::Layout, script::Edit, stroke::Stroke};
use crate::{catalog::Patch, format, map::Gesture, playground::model::Model, site::Site};

/// A click within this many pixels of a polygon's first or last corner closes it.
const CLOSING: f64 = 11.0;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tool {
    /// Leaves the obstacles alone.
    Plan,
    Draw,
    Carve,
    Move,
    Mud,
    Road,
}

impl Tool {
    /// A brush's cost, and its width as a share of the world.
    pub fn brush(self) -> Option<[f64; 2]> {
        match self {
            Self::Mud => Some([4.0, 0.05]),
            Self::Road => Some([0.5, 0.02]),
            _ => None,
        }
    }
}

/// The state of the obstacle editor. Its points are in the world's own coordinates.
#[derive(Clone, Copy)]
pub struct Editor {
    pub(super) model: Model,
    pub(super) history: History,
    pub(super) layout: Memo<Option<Layout>>,
    pub(super) tool: RwSignal<Tool>,
    /// A point in the selected shape.
    pub(super) selection: RwSignal<Option<Point>>,
    /// Where a drag began, and where it is.
    pub(super) drag: RwSignal<Option<[Point; 2]>>,
    /// The polygon that is being clicked out.
    pub(super) corners: RwSignal<Ring>,
    /// The stroke that is being painted.
    pub(super) stroke: RwSignal<Option<Stroke>>,
}

impl Editor {
    pub fn new(model: Model, edits: Vec<Edit>, site: Site) -> Self {
        let history = History::new(model, edits, site);
        Self {
            model,
            history,
            layout: Memo::new_with_compare(move |_| history.layout(), |_, _| true),
            tool: RwSignal::new(Tool::Plan),
            selection: RwSignal::default(),
            drag: RwSignal::default(),
            corners: RwSignal::default(),
            stroke: RwSignal::default(),
        }
    }

    pub fn edits(self) -> RwSignal<Vec<Edit>> {
        self.history.edits
    }

    pub fn is_active(self) -> bool {
        self.tool.get() != Tool::Plan
    }

    /// Returns the scenery, moved to match the obstacles of the current blob.
    pub fn props(self) -> Signal<Vec<Patch>> {
        let update_scenery = move |_: Option<&Vec<Patch>>| {
            let props = &self.model.world.read_value().scenery.props;
            self.history.built_layout().unwrap_or_default().update_scenery(props)
        };
        Memo::new(update_scenery).into()
    }

    pub fn handle(self, gesture: Gesture) -> bool {
        if let Some(brush) = self.tool.get().brush() {
            return self.paint(gesture, brush);
        }
        let (frame, is_moving) = (self.model.frame(), self.tool.get() == Tool::Move);
        match gesture {
            Gesture::Tap(point) if is_moving => return self.select(frame.to_world(point)),
            Gesture::Tap(point) => self.add_corner(point),
            Gesture::DragStart(point) if is_moving && !self.select(frame.to_world(point)) => {
                return false;
            }
            Gesture::DragStart(point) => self.drag.set(Some([frame.to_world(point); 2])),
            Gesture::DragMove(point) => {
                if let Some([_, to]) = self.drag.write().as_mut() {
                    *to = frame.to_world(point);
                }
            }
            Gesture::DragCancel => self.drag.set(None),
            Gesture::DragEnd => match self.drag.try_update(Option::take).flatten() {
                Some([from, to]) if is_moving => self.shift(from, offset(from, to)),
                Some([from, to]) if from[0] != to[0] && from[1] != to[1] => {
                    self.draw(rectangle([from, to]))
                }
                _ => {}
            },
            Gesture::Nudge(by) => {
                return self.nudge(offset(frame.to_world([0.0; 2]), frame.to_world(by)));
            }
        }
        true
    }

    fn paint(self, gesture: Gesture, [cost, share]: [f64; 2]) -> bool {
        let (frame, mut stroke) = (self.model.frame(), self.stroke.write());
        match gesture {
            Gesture::Tap(point) | Gesture::DragStart(point) => {
                let width = format::two_digits(share * frame.longer_side());
                stroke.insert(Stroke { cost, width, line: Vec::new() }).extend(point, frame);
            }
            Gesture::DragMove(point) => stroke.iter_mut().for_each(|it| it.extend(point, frame)),
            Gesture::DragCancel => *stroke = None,
            Gesture::DragEnd => {}
            Gesture::Nudge(_) => return false,
        }
        if let Some(done) =
            stroke.take_if(|_| matches!(gesture, Gesture::Tap(_) | Gesture::DragEnd))
        {
            self.history.push(Edit::Paint(done));
        }
        true
    }

    pub(super) fn choose(self, tool: Tool) {
        self.deselect();
        self.tool.set(tool);
        if tool != Tool::Plan {
            self.history.catch_up();
        }
    }

    pub(super) fn deselect(self) {
        self.selection.set(None);
        self.drag.set(None);
        self.stroke.set(None);
        self.corners.write().clear();
    }

    fn select(self, point: Point) -> bool {
        let shape = self.layout.read().as_ref().and_then(|layout| layout.shape_at(point));
        self.selection.set(shape.map(|_| point));
        shape.is_some()
    }

    fn add_corner(self, point: Point) {
        let (frame, corners) = (self.model.frame(), self.corners.get());
        let is_near = |corner: &Point| {
            distance([frame.to_page(*corner), point]) * self.model.camera.read().scale() < CLOSING
        };
        if !corners.first().into_iter().chain(corners.last()).any(is_near) {
            self.corners.write().push(frame.to_world(point));
        } else if corners.len() >= 3 {
            self.draw(corners);
        }
    }

    fn draw(self, ring: Ring) {
        self.deselect();
        self.history.push(if self.tool.get() == Tool::Carve {
            Edit::Carve(ring)
        } else {
            Edit::Block(ring)
        });
    }

    fn shift(self, at: Point, by: Point) {
        let by = self.model.frame().rounded(by);
        self.history.push(Edit::Move { at, by });
        self.select(self.model.frame().rounded(shifted(at, by)));
    }

    /// Moves the selected shape by one step. Consecutive steps merge into one edit.
    fn nudge(self, step: Point) -> bool {
        let Some(selection) = self.selection.get() else { return false };
        let ends_here = |at, by| self.model.frame().rounded(shifted(at, by)) == selection;
        let last = self
            .edits()
            .write()
            .pop_if(|last| matches!(*last, Edit::Move { at, by } if ends_here(at, by)));
        match last {
            Some(Edit::Move { at, by }) => self.shift(at, shifted(by, step)),
            _ => self.shift(selection, step),
        }
        true
    }

    pub(super) fn delete(self) {
        if let Some(at) = self.selection.get() {
            self.deselect();
            self.history.push(Edit::Delete { at });
        }
    }

    /// Takes back the last corner of an unfinished polygon, or else the last edit.
    pub(super) fn undo(self) {
        if self.corners.write().pop().is_none() {
            self.selection.set(None);
            self.history.undo();
        }
    }

    pub(super) fn redo(self) {
        self.deselect();
        self.history.redo();
    }
}

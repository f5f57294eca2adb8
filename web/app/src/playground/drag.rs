//! A pointer's hold on one grip of an end.

use leptos::prelude::*;
use plrc_engine::{
    jobs::End,
    plane::{Point, distance, offset},
    robot::{Grip, State},
};
use web_sys::PointerEvent;

use super::model::Model;
use crate::map::{DRAG_THRESHOLD, capture, pixel};

#[derive(Clone, Copy)]
pub struct Drag {
    end: End,
    grip: Grip,
    model: Model,
    hold: StoredValue<Option<Hold>>,
}

#[derive(Clone)]
struct Hold {
    pressed_at: Point,
    /// The pointer's offset from the grip, in pixels. Keeping it stops the grip jumping.
    from_grip: Point,
    /// The dragged state before any bay attracts it, so that passing a bay has no lasting effect.
    carried: State,
}

impl Drag {
    pub fn new(end: End, grip: Grip, model: Model) -> Self {
        Self { end, grip, model, hold: StoredValue::new(None) }
    }

    pub fn press(self, event: &PointerEvent) {
        if capture(event) {
            let Self { end, grip, model, hold } = self;
            let pressed_at = pixel(event);
            let from_grip =
                offset(model.camera.read().project(model.locate(end, grip)), pressed_at);
            hold.set_value(Some(Hold { pressed_at, from_grip, carried: model.query.asked(end) }));
        }
    }

    pub fn follow(self, event: &PointerEvent) {
        let Self { end, grip, model, hold } = self;
        let mut hold = hold.write_value();
        let Some(Hold { pressed_at, from_grip, carried }) = &mut *hold else { return };
        let (camera, world) = (model.camera.get(), model.world.read_value());
        let target = camera.unproject(offset(*from_grip, pixel(event)));
        let target = if grip == Grip::Hub { camera.confined(target) } else { target };
        *carried = world.robot.pulled(grip, carried, target);

        // A click without a drag must not park the car.
        let may_park = grip == Grip::Hub && distance([*pressed_at, pixel(event)]) > DRAG_THRESHOLD;
        let parked = if may_park { world.robot.parked(carried, &world.scenery.bays) } else { None };
        model.query.move_end(end, parked.as_ref().unwrap_or(carried));
    }

    pub fn release(self) {
        self.hold.try_set_value(None);
    }
}

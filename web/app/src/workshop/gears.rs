//! The switches that choose how a vehicle treats reversing.

use leptos::prelude::*;

use crate::upload::design::{Design, Gearing};

pub fn switches(design: RwSignal<Design>) -> AnyView {
    let switch = |name: &'static str, needs_reverse: bool, field: fn(&mut Gearing) -> &mut bool| {
        let mut gearing = design.read_untracked().gearing;
        let is_on = *field(&mut gearing);
        let is_moot = move || needs_reverse && design.read().gearing.is_forward_only;
        let change =
            move |event| *field(&mut design.write().gearing) = event_target_checked(&event);
        view! {
            <label>
                {name}
                <input type="checkbox" role="switch" prop:checked=is_on disabled=is_moot on:change=change />
            </label>
        }
    };
    view! {
        <div class="toggles gears">
            {switch("Forward only", false, |gearing| &mut gearing.is_forward_only)}
            {switch("Reversing costs double", true, |gearing| &mut gearing.reversing_costs)}
            {switch("Changing gear costs", true, |gearing| &mut gearing.changes_cost)}
        </div>
    }
    .into_any()
}

//! Plays a motion over and over, under the user's control.

use leptos::prelude::*;

use crate::{browser::now, format::parse_number};

/// Seconds of rest before each run, which also keeps the robot still during a drag.
const REST: f64 = 0.7;
/// A frame that comes later than this many seconds does not make the robot jump.
pub const LONGEST_FRAME: f64 = 0.1;

#[derive(Clone, Copy)]
pub struct Player {
    /// The motion's duration in seconds. Every notification restarts playback.
    duration: Signal<f64>,
    pub is_playing: RwSignal<bool>,
    /// The seconds since the robot set off. They are negative while it rests.
    seconds: RwSignal<f64>,
    next_frame: StoredValue<Option<AnimationFrameRequestHandle>>,
}

impl Player {
    pub fn new(duration: Signal<f64>) -> Self {
        let reduced_motion =
            window().match_media("(prefers-reduced-motion: reduce)").ok().flatten();
        let player = Self {
            duration,
            is_playing: RwSignal::new(!reduced_motion.is_some_and(|query| query.matches())),
            seconds: RwSignal::new(-REST),
            next_frame: StoredValue::new(None),
        };
        Effect::new(move || {
            duration.with(|_| ());
            player.seconds.set(-REST);
        });
        Effect::new(move || {
            player.stop();
            if player.is_playing.get() && duration.get() > 0.0 {
                player.run();
            }
        });
        on_cleanup(move || player.stop());
        player
    }

    /// Returns the seconds since the robot set off, or `None` until it does.
    pub fn seconds(self) -> Option<f64> {
        let seconds = self.seconds.get();
        if seconds > 0.0 { Some(seconds) } else { None }
    }

    fn run(self) {
        let asked_at = now();
        let request = request_animation_frame_with_handle(move || {
            let elapsed = ((now() - asked_at) / 1000.0).min(LONGEST_FRAME);
            let seconds = self.seconds.get_untracked() + elapsed;
            let has_arrived = seconds > self.duration.get_untracked() + REST;
            self.seconds.set(if has_arrived { -REST } else { seconds });
            self.run();
        });
        self.next_frame.set_value(request.ok());
    }

    fn stop(self) {
        if let Some(request) = self.next_frame.try_get_value().flatten() {
            request.cancel();
        }
    }
}

#[component]
pub fn PlayerControls(player: Player, has_gears: bool) -> impl IntoView {
    let Player { duration, is_playing, seconds, .. } = player;
    let total = move || duration.get();
    let percent =
        move || if total() > 0.0 { 100.0 * seconds.get().max(0.0) / total() } else { 0.0 };
    let seek = move |event| {
        let Some(percent) = parse_number(&event_target_value(&event)) else { return };
        is_playing.set(false);
        seconds.set(total() * percent / 100.0);
    };
    let legend = view! {
        <ul class="legend">
            <li class="forward">"Forward"</li>
            <li class="reverse">"Reverse"</li>
        </ul>
    };
    view! {
        <div class="player">
            <button
                class:playing=is_playing
                aria-label=move || if is_playing.get() { "Pause" } else { "Play" }
                on:click=move |_| is_playing.update(|playing| *playing = !*playing)
            ></button>
            <input type="range" aria-label="Progress along the path" step="0.5" prop:value=percent on:input=seek />
            {has_gears.then_some(legend)}
        </div>
    }
}

//! Times queries on a browser's clock, which may tick more coarsely than a query lasts.

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// The time in milliseconds.
    #[wasm_bindgen(js_namespace = performance)]
    pub fn now() -> f64;
}

/// Work that takes this many milliseconds is timed well enough by one run.
const SLOW: f64 = 1.5;
const BATCHES: usize = 5;
/// A batch lasts at least this many milliseconds.
const BATCH: f64 = 0.45;
/// Ends the wait on a clock that privacy settings have slowed or stopped.
const MOST_RUNS: u32 = 100_000;

/// The time of some `work` whose first run took `first_millis`. Quick work is repeated in batches,
/// and their median ignores a pause of the browser's.
pub fn micros(first_millis: f64, mut work: impl FnMut()) -> Option<f64> {
    if first_millis >= SLOW {
        return Some(first_millis * 1000.0);
    }
    let mut repeat_until = |deadline: f64| {
        for runs in 1..=MOST_RUNS {
            work();
            let now = now();
            if now > deadline {
                return Some((runs, now));
            }
        }
        None
    };
    // Starting just after a tick keeps a part of a tick from counting as a whole one.
    let (_, mut began) = repeat_until(now())?;
    let mut means = [0.0; BATCHES];
    for mean in &mut means {
        let (runs, ended) = repeat_until(began + BATCH)?;
        *mean = (ended - began) * 1000.0 / f64::from(runs);
        began = ended;
    }
    means.sort_by(f64::total_cmp);
    Some(means[BATCHES / 2])
}

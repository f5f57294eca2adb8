//! What every kind of build shares: its progress and its errors.

use plrc_api::{Code, PlrcError};
use plrc_builder::{BuildError, Progress};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "../lib/progress.js")]
extern "C" {
    #[wasm_bindgen(js_name = reportProgress)]
    fn report_progress(done: usize, total: usize);
}

pub fn report(progress: Progress) {
    report_progress(progress.done, progress.total);
}

pub fn failure(error: BuildError) -> PlrcError {
    match error {
        BuildError::Robot(_) | BuildError::RobotTooSmall(_) => Code::InvalidRobot.because(error),
        BuildError::Setting(_) | BuildError::Goal(_) => Code::InvalidArgument.because(error),
        _ => Code::BuildFailed.because(error),
    }
}

//! Keeps a study's solver working on the latest settings. `www/studies/study.d.ts` describes what
//! it answers.

use std::time::Duration;

use futures::{FutureExt, StreamExt, channel::mpsc};
use leptos::prelude::*;
use wasm_bindgen::JsValue;

use super::{
    report::{Problem, Report, Sheet},
    settings::Settings,
};
use crate::{
    browser::{Task, Worker, field, next_frame, now, parse, sleep},
    player::{LONGEST_FRAME, Player},
};

#[derive(Clone, Copy)]
pub struct Session {
    pub sheets: RwSignal<Vec<Sheet>>,
    pub report: RwSignal<Report>,
    /// The painter's two inputs: the background, which seldom changes, and what moves over it.
    pub drawings: [RwSignal<JsValue, LocalStorage>; 2],
    /// Whether the report is about earlier settings.
    pub is_behind: RwSignal<bool>,
    pub player: Player,
    /// The seconds of the motion to play, if there is one.
    pub duration: RwSignal<f64>,
}

pub async fn start_solver(script: &str, scene: &str) -> Result<Worker, String> {
    let worker = Worker::start("study")?;
    worker.run("open", &[script.into(), scene.into()], &drop).await?;
    Ok(worker)
}

impl Session {
    pub fn new(solver: Worker, settings: Settings, rest: u64) -> Self {
        let duration = RwSignal::new(0.0);
        let session = Self {
            sheets: RwSignal::default(),
            report: RwSignal::default(),
            drawings: [(); 2].map(|()| RwSignal::new_local(JsValue::UNDEFINED)),
            is_behind: RwSignal::new(true),
            player: Player::new(duration.into()),
            duration,
        };
        let (wake, wakes) = mpsc::unbounded();
        let (watched, on_play) = (settings.clone(), wake.clone());
        Effect::new(move |last: Option<()>| {
            watched.to_object();
            if last.is_some() {
                session.is_behind.set(true);
                _ = wake.unbounded_send(());
            }
        });
        Effect::new(move || {
            if session.player.is_playing.get() && session.report.read_untracked().is_live {
                _ = on_play.unbounded_send(());
            }
        });
        Task::new().start(session.follow(solver, settings, Duration::from_millis(rest), wakes));
        session
    }

    async fn follow(
        self,
        solver: Worker,
        settings: Settings,
        rest: Duration,
        mut wakes: mpsc::UnboundedReceiver<()>,
    ) {
        let (mut asked_at, is_playing) = (now(), || self.player.is_playing.get_untracked());
        loop {
            let elapsed = (now() - std::mem::replace(&mut asked_at, now())) / 1000.0;
            let elapsed = if is_playing() { elapsed.min(LONGEST_FRAME) } else { 0.0 };
            let inputs = [untrack(|| settings.to_object()), elapsed.into(), is_playing().into()];
            let shown = solver.run("update", &inputs, &drop).await.and_then(|it| self.show(&it));
            if let Err(reason) = shown {
                let problem = Some(Problem { pin: None, reason });
                self.report.set(Report { status: "error".into(), problem, ..Report::default() });
            }

            if !drain(&mut wakes) {
                self.is_behind.set(false);
                let Report { work, is_live, .. } = self.report.get_untracked();
                if work.is_some() {
                    continue;
                } else if is_live && is_playing() {
                    next_frame().await;
                    drain(&mut wakes);
                    continue;
                } else if wakes.next().await.is_none() {
                    return;
                }
            }
            loop {
                sleep(rest).await;
                if !drain(&mut wakes) || rest.is_zero() {
                    break;
                }
            }
        }
    }

    /// Applies a solver's answer. Whatever it leaves out stays as it was.
    fn show(self, answer: &JsValue) -> Result<(), String> {
        let part = |name| Some(field(answer, name)).filter(|part| !part.is_undefined());
        if let Some(sheets) = part("sheets") {
            self.sheets.set(parse(&sheets)?);
        }
        for (name, drawing) in ["ground", "motion"].into_iter().zip(self.drawings) {
            if let Some(part) = part(name) {
                drawing.set(part);
            }
        }
        if let Some(seconds) = field(answer, "seconds").as_f64() {
            self.duration.set(seconds);
        }
        self.report.set(parse(&field(answer, "report"))?);
        Ok(())
    }
}

/// Empties the channel, and says whether it held any wake-ups.
fn drain(wakes: &mut mpsc::UnboundedReceiver<()>) -> bool {
    std::iter::from_fn(|| wakes.next().now_or_never().flatten()).count() > 0
}

//! Asynchronous work that belongs to a component.

use std::time::Duration;

use futures::{
    FutureExt,
    channel::oneshot,
    future::{AbortHandle, LocalBoxFuture, abortable},
};
use leptos::{prelude::*, task::spawn_local};

/// Runs one future at a time. That future is dropped when another starts, or the component goes.
#[derive(Clone, Copy)]
pub struct Task(StoredValue<Option<Running>>);

struct Running(AbortHandle);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.abort();
    }
}

impl Task {
    pub fn new() -> Self {
        Self(StoredValue::new(None))
    }

    pub fn start(self, work: impl Future<Output = ()> + 'static) {
        self.start_boxed(work.boxed_local());
    }

    /// Runs `work` after `delay`. Another start cancels it, so repeated calls are debounced.
    pub fn start_after(self, delay: Duration, work: impl FnOnce() + 'static) {
        self.start(sleep(delay).map(|()| work()));
    }

    pub fn stop(self) {
        self.0.try_set_value(None);
    }

    fn start_boxed(self, work: LocalBoxFuture<'static, ()>) {
        let (work, handle) = abortable(work);
        self.0.try_set_value(Some(Running(handle)));
        spawn_local(work.map(drop));
    }
}

pub async fn sleep(duration: Duration) {
    let (wake, woken) = oneshot::channel();
    set_timeout(move || _ = wake.send(()), duration);
    _ = woken.await;
}

pub async fn next_frame() {
    let (wake, woken) = oneshot::channel();
    request_animation_frame(move || _ = wake.send(()));
    _ = woken.await;
}

//! The window's end of a worker. `www/workers/serve.js` is the other, and describes the messages.

use std::{cell::RefCell, collections::VecDeque, rc::Rc};

use futures::{StreamExt, channel::mpsc};
use js_sys::Array;
use send_wrapper::SendWrapper;
use wasm_bindgen::prelude::*;
use web_sys::{Event, WorkerOptions, WorkerType};

use super::js::field;

/// Does jobs in the order given. Dropping the last clone ends the worker, even in mid-job.
#[derive(Clone)]
pub struct Worker(SendWrapper<Rc<Thread>>);

struct Thread {
    script: String,
    worker: web_sys::Worker,
    waiting: Rc<RefCell<Waiting>>,
    _listener: Closure<dyn Fn(Event)>,
}

/// Where the messages about each unfinished job go; `None` once the worker has broken down.
type Waiting = Option<VecDeque<mpsc::UnboundedSender<JsValue>>>;

impl Worker {
    /// Starts `www/workers/NAME-worker.js`.
    pub fn start(name: &str) -> Result<Self, String> {
        let script = format!("workers/{name}-worker.js");
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        let worker =
            web_sys::Worker::new_with_options(&script, &options).map_err(|_| broken(&script))?;
        let waiting = Rc::new(RefCell::new(Some(VecDeque::new())));
        let listener = Closure::<dyn Fn(Event)>::new({
            let waiting = Rc::clone(&waiting);
            move |event| deliver(&event, &mut waiting.borrow_mut())
        });
        worker.set_onmessage(Some(listener.as_ref().unchecked_ref()));
        worker.set_onerror(Some(listener.as_ref().unchecked_ref()));
        Ok(Self(SendWrapper::new(Rc::new(Thread { script, worker, waiting, _listener: listener }))))
    }

    /// Runs a job, and returns its result or the message of the error that it threw.
    pub async fn run(
        &self,
        job: &str,
        inputs: &[JsValue],
        on_progress: &dyn Fn(JsValue),
    ) -> Result<JsValue, String> {
        let Thread { script, worker, waiting, .. } = &**self.0;
        let (sender, mut messages) = mpsc::unbounded();
        let request = Array::of2(&job.into(), &Array::from_iter(inputs));
        worker.post_message(&request).map_err(|_| broken(script))?;
        waiting.borrow_mut().as_mut().ok_or_else(|| broken(script))?.push_back(sender);
        while let Some(message) = messages.next().await {
            if is_progress(&message) {
                on_progress(field(&message, "progress"));
            } else {
                return match field(&message, "error").as_string() {
                    Some(error) => Err(error),
                    None => Ok(field(&message, "result")),
                };
            }
        }
        Err(broken(script))
    }
}

fn deliver(event: &Event, waiting: &mut Waiting) {
    if event.type_() != "message" {
        *waiting = None;
    }
    let Some(jobs) = waiting else { return };
    let message = field(event, "data");
    let job = if is_progress(&message) { jobs.front().cloned() } else { jobs.pop_front() };
    if let Some(job) = job {
        // The caller may have dropped the receiver.
        _ = job.unbounded_send(message);
    }
}

fn is_progress(message: &JsValue) -> bool {
    !field(message, "progress").is_undefined()
}

fn broken(script: &str) -> String {
    format!("{script} cannot run; check the connection")
}

impl Drop for Thread {
    fn drop(&mut self) {
        self.worker.set_onmessage(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}

//! Keeps the URL and the exhibit in step.

use std::time::Duration;

use leptos::{ev::popstate, prelude::*};
use wasm_bindgen::JsValue;

use super::{
    address::{Address, Source},
    notices::Notices,
};
use crate::browser::Task;

/// Browsers refuse to rewrite the URL as often as a drag would ask.
const PAUSE: Duration = Duration::from_millis(300);

#[derive(Clone, Copy)]
pub struct Router {
    address: StoredValue<Address>,
    /// Fires when an exhibit is to open, but not when one only records its state.
    opened: Trigger,
    writer: Task,
    notices: Notices,
}

impl Router {
    /// A URL that names nothing shows `home`.
    pub fn new(home: Source, notices: Notices) -> Self {
        let address = StoredValue::new(Address::default());
        let router = Self { address, opened: Trigger::new(), writer: Task::new(), notices };
        let follow = move || {
            router.writer.stop();
            notices.clear();
            let fragment = location().hash().unwrap_or_default();
            let parsed = Address::parse(&fragment, |key, cause| router.reject(key, cause));
            address.set_value(parsed.or_source(home.clone()));
            router.reopen();
        };
        follow();
        let listener = window_event_listener(popstate, move |_| follow());
        on_cleanup(move || listener.remove());
        router
    }

    /// Returns the source that is open, and subscribes the caller to changes.
    pub fn source(self) -> Option<Source> {
        self.opened.track();
        self.address.read_value().source()
    }

    /// Opens `source` in a new history entry. The Back button restores the previous state.
    pub fn go(self, source: Source) {
        self.write();
        self.notices.clear();
        self.address.set_value(Address::of(source));
        let url = self.address.read_value().to_string();
        _ = window()
            .history()
            .and_then(|it| it.push_state_with_url(&JsValue::NULL, "", Some(&url)));
        self.reopen();
    }

    pub fn reopen(self) {
        self.opened.notify();
    }

    /// Writes any pending change to the URL, and returns the whole URL.
    pub fn link(self) -> String {
        self.write();
        location().href().unwrap_or_default()
    }

    /// The value of one of an exhibit's keys. A bad one is reported, and counts as missing.
    pub fn read<T>(self, key: &str, parse: impl FnOnce(&str) -> Result<T, String>) -> Option<T> {
        let value = parse(self.address.read_value().get(key)?);
        value.inspect_err(|cause| self.reject(key, cause)).ok()
    }

    /// Keeps all of an exhibit's keys in the URL, and reports any others. The URL stays as it came
    /// until one of the values changes.
    pub fn bind(self, values: impl Fn() -> Vec<(String, Option<String>)> + 'static) {
        let known: Vec<_> = untrack(&values).into_iter().map(|(key, _)| key).collect();
        let is_unknown = |key: &&str| known.iter().all(|known| known != key);
        for key in self.address.read_value().exhibit_keys().filter(is_unknown) {
            self.reject(key, &format!("this world takes only {}", known.join(", ")));
        }
        Effect::new(move |last: Option<Vec<_>>| {
            let values = values();
            if last.is_some_and(|last| last != values) {
                let mut address =
                    self.address.read_value().source().map(Address::of).unwrap_or_default();
                for (key, value) in &values {
                    address.add(key, value.clone());
                }
                self.address.set_value(address);
                self.writer.start_after(PAUSE, move || self.write());
            }
            values
        });
    }

    fn write(self) {
        self.writer.stop();
        let url = self.address.read_value().to_string();
        _ = window()
            .history()
            .and_then(|it| it.replace_state_with_url(&JsValue::NULL, "", Some(&url)));
    }

    fn reject(self, key: &str, cause: &str) {
        self.notices.add(format!("The link's “{key}” was left out: {cause}."));
    }
}

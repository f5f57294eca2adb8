//! All planning on the page is one of these jobs. To add one, implement [`Job`] and list it in
//! `worker/engine.rs`.

mod answer;
mod arrival;
mod describe;
mod inspect;
mod job;
mod solve;
mod stopwatch;
mod suggest;

pub use self::{
    answer::{Answer, End, Segment},
    arrival::Arrival,
    describe::{Describe, Description},
    inspect::{Crossing, Inspect, Inspection},
    job::{Job, Session, decode, encode},
    solve::Solve,
    suggest::Suggest,
};

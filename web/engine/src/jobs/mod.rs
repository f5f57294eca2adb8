//! All planning on the page is one of these jobs. To add one, implement [`Job`] and list it in
//! `worker/engine.rs`.

mod answer;
mod arrival;
mod describe;
mod ends;
mod inspect;
mod job;
mod solve;
mod stopwatch;
mod suggest;

pub use self::{
    answer::{Answer, Report, Segment},
    arrival::Arrival,
    describe::{Describe, Description},
    ends::{End, Ends},
    inspect::{Crossing, Inspect, Inspection},
    job::{Job, Session, decode, encode},
    solve::Solve,
    suggest::Suggest,
};

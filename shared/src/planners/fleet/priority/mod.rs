//! Prioritised planning: robots take their ways one at a time, through the safe intervals that the
//! others leave, as in Phillips and Likhachev's SIPP. One that is hemmed in evicts those in its way.

mod dispatcher;
mod grid;
mod moves;
mod places;
mod roadmap;
mod route;
mod search;
mod straighten;
mod traffic;

pub use dispatcher::{Dispatcher, Failure};

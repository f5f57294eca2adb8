//! The builder's library and the planner, together.

#![allow(clippy::unwrap_used, reason = "in a test, a panic is the report")]

mod blobs;
mod geometry;
mod optimality;
mod readers;
mod robots;

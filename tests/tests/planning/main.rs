//! The builder's library and the planner, together.

#![allow(clippy::unwrap_used, reason = "in a test, a panic is the report")]

mod blobs;
mod cad;
mod covers;
mod drawings;
mod driving;
mod editing;
mod extremes;
mod fields;
mod fleets;
mod floors;
mod geography;
mod geometry;
mod hostile;
mod indoors;
mod inspection;
mod many;
mod margins;
mod occupancy;
mod openstreetmap;
mod optimality;
mod packing;
mod paint;
mod queries;
mod readers;
mod robots;
mod shapefiles;
mod shards;
mod slashdp;
mod stops;
mod surroundings;
mod terrain;
mod tiles;
mod traps;
mod trees;
mod vehicles;
mod zones;

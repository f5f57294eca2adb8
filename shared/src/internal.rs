//! What `plrc-builder` builds with. It is not public API: any release may change it, so the builder
//! depends on one exact version of this crate.

/// The sections of a blob and of a field.
pub mod file {
    pub use crate::complex::{Cells, Contents, Storage, complex_for_discs};
    pub use crate::format::BLOB;
    #[cfg(feature = "planners")]
    pub use crate::planners::internal::{FIELD, FieldContents, Support};
}

/// The integer lattice that a world is rounded to, and shapes on it.
pub mod lattice {
    pub use crate::geometry::{
        BoxTree, CONTACT, EXTENT, Frame, Point, Rect, Ring, Span, Steps, Walls, Xy,
        closest_on_segment, gap, orient, ring_edges, segments_touch, surround,
    };
}

/// Zones, links and floors on the lattice.
pub mod zoning {
    pub use crate::zoning::{COSTS, LatticeZone, Terrain, Zoning};
}

/// A robot in a world.
pub mod problem {
    #[cfg(feature = "planners")]
    pub use crate::planners::internal::{Fleet, find_components};
    pub use crate::problem::{
        ConfigSpace, Problem, geojson, ground, resample, resample_lines, scene,
    };
    pub use crate::query::check_state;
    pub use crate::robot::{
        Axes, Disc, MAX_AXES, Region, Robot, State, check_grid_serves, pose, suits_world,
    };
}

/// Piecewise linear regressions.
pub mod regression {
    pub use crate::regression::{CellModel, Leaf, Node, Plr, enter_half};
}

/// Cells that are pieces of a triangle mesh, and the teachers of a disc and of a vehicle on them.
pub mod meshed {
    pub use crate::graph::Graph;
    pub use crate::meshed::mesh::{Edge, Ground, Grounds, Mesh, Patch, Side, View, Wavefront};
    pub use crate::meshed::{MeshSections, Reach, Samples, portal_pairs, sample_counts};
    pub use crate::vehicle::{Footprint, Teacher, VehicleSection};
}

/// Cells that are boxes of a grid, and their teacher.
pub mod gridded {
    pub use crate::gridded::{
        Boundary, Connectivity, Face, Grid, Layout, MARGIN, Place, Sampling, TrainingSet,
    };
    pub use crate::sampling::Roadmap;
}

/// The supports of a field's regressions, and their teacher.
#[cfg(feature = "planners")]
pub mod field {
    pub use crate::planners::internal::{Boxes, CostToGoRoadmap, Guard, Triangles};
}

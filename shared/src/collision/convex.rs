//! Distances between two shapes, by parry's convex decomposition and its GJK algorithm.

use parry2d_f64::math::{self, Rotation, Vector};
use parry2d_f64::query::gjk::{self, CsoPoint, GJKResult, VoronoiSimplex};
use parry2d_f64::shape::{SupportMap, TriMesh};
use parry2d_f64::transformation::hertel_mehlhorn;
use parry2d_f64::utils::point_cloud_support_point;

use super::shape::Shape;
use crate::geometry::{Pose, ring_edges};

/// Convex pieces that together cover a shape.
pub struct ConvexPieces(Vec<Hull>);

/// The convex hull of some points. Unlike parry's polygon, it may be a segment or a point.
struct Hull(Vec<Vector>);

impl SupportMap for Hull {
    fn local_support_point(&self, direction: Vector) -> Vector {
        point_cloud_support_point(direction, &self.0)
    }
}

impl ConvexPieces {
    /// Decomposes a shape. One that cannot be triangulated is covered by its convex hull.
    pub fn of(shape: &Shape) -> Self {
        let mut corners: Vec<_> = shape.corners().map(Vector::from).collect();
        // The triangulation needs a polygon that is wound counter-clockwise.
        if ring_edges(&corners).map(|[a, b]| a.perp_dot(b)).sum::<f64>() < 0.0 {
            corners.reverse();
        }
        let mesh = if corners.len() > 3 { TriMesh::from_polygon(corners.clone()) } else { None };
        let pieces = match mesh {
            Some(mesh) => hertel_mehlhorn(mesh.vertices(), mesh.indices()),
            None => vec![corners],
        };
        Self(pieces.into_iter().map(Hull).collect())
    }

    /// The distance to another shape, whose pose is given in this one's frame. It is never too
    /// large, and it is zero or less if the shapes overlap.
    pub fn distance_to(&self, other: &Self, pose: Pose) -> f64 {
        let rotation = Rotation::from_cos_sin_unchecked(pose.axis[0], pose.axis[1]);
        let pose = math::Pose::from_parts(pose.origin.into(), rotation);
        let mut least = f64::INFINITY;
        for own in &self.0 {
            for piece in &other.0 {
                least = least.min(own.distance_to(piece, &pose, least));
            }
        }
        least
    }
}

impl Hull {
    /// A lower bound on the distance to another hull, which is tight up to `max_distance`.
    fn distance_to(&self, other: &Self, pose: &math::Pose, max_distance: f64) -> f64 {
        let support = |direction| CsoPoint::from_shapes(pose, self, other, direction);
        let mut simplex = VoronoiSimplex::new();
        simplex.reset(support(pose.translation.normalize_or(Vector::X)));
        match gjk::closest_points(pose, self, other, max_distance, true, &mut simplex) {
            // GJK's own distance errs upwards, but the gap along any one direction cannot.
            GJKResult::ClosestPoints(_, _, direction) => -direction.dot(support(direction).point),
            GJKResult::NoIntersection(direction) => -direction.dot(support(direction).point),
            GJKResult::Intersection | GJKResult::Proximity(_) => 0.0,
        }
    }
}

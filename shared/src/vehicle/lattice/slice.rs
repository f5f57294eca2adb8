//! A line across a guide, and the stretches of it on which a body fits at each heading.

use arrayvec::ArrayVec;

use crate::geometry::{Pose, Span, Strip, Walls, Xy, gap};
use crate::problem::ConfigSpace;
use crate::sort_key;
use crate::vehicle::footprint::Footprint;
use crate::vehicle::guide::Guide;

/// The slices that continue a guide past each of its ends, for a body that must back away first.
pub const OVERRUN: usize = 3;

/// A stretch of a slice, between two offsets from the guide.
pub type Interval = [f64; 2];

/// A segment that is not level, as its x at each y.
#[derive(Clone, Copy)]
struct Slope {
    low: Xy,
    top: f64,
    run: f64,
}

impl Slope {
    #[inline]
    fn new([a, b]: [Xy; 2]) -> Self {
        let (low, high) = if a[1] <= b[1] { (a, b) } else { (b, a) };
        // A level one is tilted by a hair, which is less than the shape's own inset.
        let top = high[1].max(low[1] + 0.01);
        Self { low, top, run: (high[0] - low[0]) / (top - low[1]) }
    }

    #[inline]
    fn x_at(&self, y: f64) -> f64 {
        self.low[0] + (y - self.low[1]) * self.run
    }
}

/// A line across a guide.
pub struct Slice {
    /// The distance along the guide.
    pub along: f64,
    /// Its origin is on the guide, its x axis runs across it to the right, and its y axis along it.
    pub pose: Pose,
    /// Whether the body can turn freely on the guide here.
    pub is_open: bool,
    /// The walls around it in its own frame, and the stretch that the guide sees, once they are needed.
    surroundings: Option<(Vec<Slope>, Interval)>,
}

impl Slice {
    /// The two stretches nearest to the guide on which the body's disc may lie, where it faces `axis`.
    pub fn free_intervals(
        &mut self,
        space: &mut ConfigSpace,
        footprint: &Footprint,
        axis: Xy,
        blocked: &mut Vec<Interval>,
    ) -> ArrayVec<Interval, 2> {
        if self.is_open {
            return ArrayVec::from_iter([[-footprint.diameter, footprint.diameter]]);
        }
        let (near, [least, most]) =
            self.surroundings.get_or_insert_with(|| survey(self.pose, footprint, space.walls()));
        let axis = Pose { origin: [0.0; 2], ..self.pose }.view(axis);
        let body = Pose::holding(footprint.disc.centre, [0.0; 2], axis);
        space.budget().spend(4 + near.len() / 2);
        blocked.clear();
        let mut before = body.place(footprint.shape.anchor());
        for corner in footprint.shape.corners().map(|corner| body.place(corner)) {
            let side = Slope::new([std::mem::replace(&mut before, corner), corner]);
            for wall in near.iter() {
                let (low, top) = (wall.low[1].max(side.low[1]), wall.top.min(side.top));
                if low <= top {
                    let [a, b] = [low, top].map(|y| wall.x_at(y) - side.x_at(y));
                    if a.max(b) > *least && a.min(b) < *most {
                        blocked.push([a.min(b), a.max(b)]);
                    }
                }
            }
        }
        blocked.sort_by_cached_key(|interval| sort_key::of_float(interval[0]));
        blocked.push([*most; 2]);
        let (mut free, mut from) = (ArrayVec::<Interval, 2>::new(), *least);
        let away = |[low, high]: Interval| low.max(-high);
        for &[low, high] in blocked.iter() {
            if low > from + 1.0 && free.try_push([from, low]).is_err() {
                let further = usize::from(away(free[1]) > away(free[0]));
                if away([from, low]) < away(free[further]) {
                    free[further] = [from, low];
                }
            }
            from = from.max(high);
        }
        free
    }
}

/// The walls that a body on a slice may meet, and the stretch of the slice before it crosses any.
fn survey(pose: Pose, footprint: &Footprint, walls: &Walls) -> (Vec<Slope>, Interval) {
    let (reach, mut near) = (footprint.disc_reach, Vec::new());
    let mut seen = [-1.0, 1.0].map(|side| side * 1.2 * reach);
    let span = Span::new(pose.place([seen[0], 0.0]), pose.place([seen[1], 0.0]));
    walls.any_along(&Strip::new(&span, reach), |wall| {
        let slope = Slope::new(wall.ends.map(|end| pose.view(end.to_f64())));
        if slope.low[1] <= 0.0 && slope.top >= 0.0 {
            let x = slope.x_at(0.0);
            seen = if x < 0.0 { [seen[0].max(x), seen[1]] } else { [seen[0], seen[1].min(x)] };
        }
        if slope.low[1] <= reach && slope.top >= -reach {
            near.push(slope);
        }
        false
    });
    (near, seen)
}

/// Slices a guide at this `spacing` wherever a wall is near it, and more closely round its bends. Its two
/// ends lie [`OVERRUN`] slices from the first and from the last.
pub fn slices(
    space: &mut ConfigSpace,
    guide: &Guide,
    footprint: &Footprint,
    spacing: f64,
) -> Vec<Slice> {
    let reach = footprint.disc_reach;
    let mut slices: Vec<Slice> = Vec::new();
    let mut add = |along: f64, Pose { origin, axis: [x, y] }: Pose, is_end: bool, lookout: f64| {
        space.budget().spend(5);
        let clearance = space.walls().distance(origin, lookout);
        let (pose, is_open) = (Pose { origin, axis: [y, -x] }, clearance > 1.1 * reach);
        // Of a run of open slices, only the first and the last are needed.
        let is_in_run = || slices.iter().rev().take(2).all(|slice| slice.is_open);
        if !is_end && slices.len() > OVERRUN + 2 && is_open && is_in_run() {
            slices.pop();
        }
        slices.push(Slice { along, pose, is_open, surroundings: None });
        clearance
    };
    let (first, last) = (guide.at(0.0), guide.at(guide.length()));
    for step in (0..=OVERRUN).rev() {
        let back = -(step as f64) * spacing;
        add(back, first.driven(0.0, back), true, 1.2 * reach);
    }
    // The progress since the last slice, in which a turn counts at half the reach.
    let (mut since, mut stride, mut lookout) = (0.0, spacing, 3.0 * reach);
    for index in 0..guide.points.len() - 1 {
        let Span { pose, length } = guide.leg(index);
        let mut done = 0.0;
        while length - done > stride - since {
            done += (stride - since).max(0.0);
            let along = guide.distances[index] + done;
            let clearance = add(along, pose.driven(0.0, done), false, lookout);
            (since, stride, lookout) =
                (0.0, spacing.max(clearance - reach), (2.0 * clearance).max(2.0 * reach));
        }
        since += length - done;
        if index + 2 < guide.points.len() {
            let next = guide.leg(index + 1).pose;
            since += 0.5 * reach * gap(pose.axis, next.axis);
            stride = spacing;
        }
    }
    for step in 0..=OVERRUN {
        let on = step as f64 * spacing;
        add(guide.length() + on, last.driven(0.0, on), true, 1.2 * reach);
    }
    slices
}

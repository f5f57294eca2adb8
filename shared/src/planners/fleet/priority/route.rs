//! How far each place of a roadmap is from one robot's goal, other robots aside. It is Silver's
//! reverse resumable A*: a search from the goal to the start, which goes on when it is asked for more.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::roadmap::{Place, Roadmap};
use crate::collision::CollisionChecker;
use crate::geometry::{Frame, gap};
use crate::planners::fleet::member::Member;
use crate::sort_key;

/// A robot shares the roadmap of one that is up to this many times as wide, if that has a way for it.
const SIMILAR: f64 = 1.25;

pub struct Route {
    pub start: Place,
    pub goal: Place,
    /// The distance from the start.
    pub length: f64,
    distances: Vec<f32>,
    is_settled: Vec<bool>,
    /// A total as `f32` bits, and a place.
    queue: BinaryHeap<Reverse<(u32, u32)>>,
}

impl Route {
    /// `None` if the roadmap has no way for the robot's hub.
    fn new(member: &Member, roadmap: &mut Roadmap, checker: &mut CollisionChecker) -> Option<Self> {
        let [start, goal] = member.ends.map(|end| roadmap.place_near(member.hub_at(&end), checker));
        let (start, goal) = (start?, goal?);
        let (distances, is_settled) = Default::default();
        let queue = BinaryHeap::from([Reverse((0, goal as u32))]);
        let mut route = Self { start, goal, length: 0.0, distances, is_settled, queue };
        route.make_room(roadmap);
        route.distances[goal] = 0.0;
        route.length = route.distance(start, roadmap, checker)?;
        Some(route)
    }

    /// `None` if the place has no way to the goal, or the budget runs out.
    pub fn distance(
        &mut self,
        place: Place,
        roadmap: &mut Roadmap,
        checker: &mut CollisionChecker,
    ) -> Option<f64> {
        while self.is_settled.get(place) != Some(&true) {
            let Reverse((_, next)) = self.queue.pop()?;
            if !self.is_settled[next as Place] {
                self.settle(next as Place, roadmap, checker);
                if checker.budget.is_exhausted() {
                    return None;
                }
            }
        }
        Some(self.distances[place].into())
    }

    fn settle(&mut self, place: Place, roadmap: &mut Roadmap, checker: &mut CollisionChecker) {
        let count = roadmap.neighbours(place, checker).len();
        checker.budget.spend(1 + count / 8);
        self.make_room(roadmap);
        self.is_settled[place] = true;
        for &(other, length) in roadmap.known_neighbours(place) {
            let (next, distance) = (other as Place, self.distances[place] + length);
            if distance < self.distances[next] && !self.is_settled[next] {
                self.distances[next] = distance;
                let ahead = gap(roadmap.positions[next], roadmap.positions[self.start]);
                self.queue.push(Reverse(((distance + ahead as f32).to_bits(), other)));
            }
        }
    }

    fn make_room(&mut self, roadmap: &Roadmap) {
        self.distances.resize(roadmap.positions.len(), f32::INFINITY);
        self.is_settled.resize(roadmap.positions.len(), false);
    }
}

/// The roadmaps, and each robot's route on one of them. The widest robots go first.
pub fn routes(
    frame: &Frame,
    members: &[Member],
    spacing: f64,
    checker: &mut CollisionChecker,
) -> (Vec<Roadmap>, Vec<Option<(usize, Route)>>) {
    let mut order = Vec::from_iter(0..members.len());
    order.sort_by_cached_key(|&robot| sort_key::of_float(-members[robot].hub.1));
    let (mut roadmaps, mut routes) =
        (Vec::<Roadmap>::new(), Vec::from_iter(members.iter().map(|_| None)));
    let suits = |[radius, room]: [f64; 2], member: &Member| {
        let is_similar = |offered: f64, own: f64| (own..=SIMILAR * own).contains(&offered);
        let own = measures(member);
        is_similar(radius, own[0]) && is_similar(room, own[1])
    };
    let measures_of = |roadmap: &Roadmap| [roadmap.disc.radius, roadmap.room];
    for robot in order {
        let (member, own) = (&members[robot], measures(&members[robot]));
        let mut shared = roadmaps
            .iter_mut()
            .enumerate()
            .filter(|(_, roadmap)| suits(measures_of(roadmap), member));
        routes[robot] = shared
            .find_map(|(index, roadmap)| Some((index, Route::new(member, roadmap, checker)?)));
        let has_own = roadmaps.iter().any(|roadmap| measures_of(roadmap) == own);
        if routes[robot].is_none() && !has_own && !checker.budget.is_exhausted() {
            let users = members.iter().filter(|other| suits(own, other));
            let ends = users.flat_map(|user| user.ends.map(|end| user.hub_at(&end)));
            let mut roadmap = Roadmap::new(frame, own, spacing, ends);
            checker.budget.spend(roadmap.grid.cells() / 4);
            routes[robot] =
                Route::new(member, &mut roadmap, checker).map(|route| (roadmaps.len(), route));
            roadmaps.push(roadmap);
        }
    }
    (roadmaps, routes)
}

/// The radius of a robot's hub, and the room that it needs to turn on the spot, which a car never does.
fn measures(member: &Member) -> [f64; 2] {
    let radius = member.hub.1;
    [
        radius,
        if member.robot.turning_radius().is_some() { radius } else { member.reach.max(radius) },
    ]
}

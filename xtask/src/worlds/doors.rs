//! Offices whose rooms lead into each other, so that each closed door sends the path another way.

use serde_json::json;

use super::scene::{Scene, rectangle};
use super::world::{Point, World};

const SIZE: Point = [36.0, 24.0];
const CLOSED: [&str; 2] = ["Fire door", "Boardroom"];

/// A wall's ends, and the place and name of each door in it.
type Partition = (Point, Point, &'static [(f64, &'static str)]);

const PARTITIONS: [Partition; 10] = [
    ([0.0, 8.0], [36.0, 8.0], &[(5.0, "Reception"), (17.0, "Studio"), (33.5, "Canteen")]),
    (
        [0.0, 11.0],
        [36.0, 11.0],
        &[(2.5, "Library"), (14.5, "Workshop"), (21.0, "Print room"), (30.0, "Lab")],
    ),
    ([17.5, 17.5], [36.0, 17.5], &[(24.5, "Lounge"), (34.0, "Boardroom")]),
    ([10.0, 0.0], [10.0, 8.0], &[(2.5, "Post room")]),
    ([22.0, 0.0], [22.0, 8.0], &[(2.2, "Kitchen")]),
    ([25.5, 8.0], [25.5, 11.0], &[(9.5, "Fire door")]),
    ([9.0, 11.0], [9.0, 24.0], &[(21.5, "Archive")]),
    ([17.5, 11.0], [17.5, 24.0], &[(22.0, "Gallery")]),
    ([27.0, 11.0], [27.0, 17.5], &[(13.0, "Store")]),
    ([27.0, 17.5], [27.0, 24.0], &[(22.3, "Side door")]),
];

pub fn generate() -> World {
    let mut scene = Scene::default();
    scene.outer_walls(SIZE);
    for (from, to, doors) in PARTITIONS {
        let places: Vec<_> = doors.iter().map(|&(place, _)| place).collect();
        for (doorway, (_, name)) in scene.partition(from, to, &places).into_iter().zip(doors) {
            scene.zone(doorway, json!({"name": name, "closed": CLOSED.contains(name)}));
        }
    }
    furnish(&mut scene);
    // The queue at the canteen's counter moves one way.
    scene.cabinet([25.0, 0.3], [33.0, 1.1]);
    scene.cabinet([25.0, 2.7], [33.0, 2.9]);
    scene.zone(rectangle([25.0, 1.1], [33.0, 2.7]), json!({"direction": [1, 0]}));
    scene.into_world([[0.0; 2], SIZE], json!({"kind": "disc", "radius": 0.25}))
}

fn furnish(scene: &mut Scene) {
    for (centre, seats) in [
        ([14.0, 4.9], 3),
        ([18.3, 2.6], 3),
        ([25.3, 5.4], 2),
        ([29.8, 5.4], 3),
        ([13.2, 15.0], 3),
        ([13.2, 19.0], 3),
        ([32.6, 14.4], 3),
        ([31.0, 20.4], 4),
    ] {
        scene.table(centre, seats);
    }
    for y in [13.6, 16.0, 18.4] {
        scene.cabinet([2.2, y], [6.8, y + 0.7]);
    }
    scene.cabinet([0.3, 23.0], [7.0, 23.7]);
    scene.cabinet([17.65, 13.0], [18.6, 17.35]);
    scene.cabinet([21.6, 13.9], [23.6, 15.0]);
    scene.solid("wood", rectangle([6.4, 4.2], [9.85, 5.1]));
    scene.sofa([0.3, 4.0], [1.3, 7.0]);
    scene.sofa([18.8, 17.65], [22.4, 18.65]);
    scene.sofa([21.0, 22.7], [24.6, 23.7]);
    for centre in [[9.0, 7.0], [21.0, 7.0], [35.0, 23.0], [0.95, 9.5], [35.05, 9.5]] {
        scene.plant(centre);
    }
}

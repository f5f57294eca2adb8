//! A building of three floors, with its stairs at one end and its lift at the other.

use serde_json::json;

use super::scene::{Scene, rectangle};
use super::world::{Layout, Point, Scenery, World};

const SIZE: Point = [18.0, 34.0];
/// Where a flight of stairs leads up from a floor, and where it arrives on the next.
const FOOT: Point = [2.0, 29.3];
const HEAD: Point = [2.0, 32.2];
const LIFT: Point = [15.9, 2.3];

/// A floor's name, and what lays out its rooms.
type Storey = (&'static str, fn(&mut Scene));

const STOREYS: [Storey; 3] =
    [("Ground floor", ground_floor), ("First floor", first_floor), ("Second floor", second_floor)];

pub fn generate() -> World {
    let (mut floors, mut scenery) = (Vec::new(), Scenery::default());
    for (name, lay_out) in STOREYS {
        let mut scene = Scene::default();
        shell(&mut scene);
        lay_out(&mut scene);
        let (floor, Scenery { props, .. }) = scene.into_floor(Some(name), [[0.0; 2], SIZE]);
        floors.push(floor);
        scenery.floors.push(props);
    }
    let link = |name: &str, ([x, y], from): (Point, u8), ([u, v], to): (Point, u8), cost: f64| json!({"name": name, "from": [x, y, from], "to": [u, v, to], "cost": cost});
    let links = vec![
        link("stairs", (FOOT, 0), (HEAD, 1), 8.0),
        link("stairs", (FOOT, 1), (HEAD, 2), 8.0),
        link("lift", (LIFT, 0), (LIFT, 1), 20.0),
        link("lift", (LIFT, 1), (LIFT, 2), 20.0),
        link("lift", (LIFT, 0), (LIFT, 2), 24.0),
    ];
    let robot = Some(json!({"kind": "disc", "radius": 0.3}));
    World { layout: Layout::Building { floors }, links, robot, scenery: Some(scenery) }
}

/// What every floor has: its outer walls, the stairwell and the lift's shaft.
fn shell(scene: &mut Scene) {
    scene.outer_walls(SIZE);
    scene.partition([0.0, 27.6], [7.5, 27.6], &[]);
    scene.partition([7.5, 27.6], [7.5, 34.0], &[30.7]);
    scene.partition([0.0, 30.75], [4.6, 30.75], &[]);
    for x in (0..8).map(|tread| 0.5 + 0.55 * f64::from(tread)) {
        for [bottom, top] in [[27.75, 30.6], [30.9, 33.7]] {
            scene.paint("asphalt", rectangle([x, bottom], [x + 0.3, top]));
        }
    }
    scene.partition([14.0, 0.0], [14.0, 4.4], &[2.3]);
    scene.partition([14.0, 4.4], [18.0, 4.4], &[]);
    scene.paint("asphalt", rectangle([14.4, 0.55], [17.45, 4.0]));
}

fn ground_floor(scene: &mut Scene) {
    scene.partition([0.0, 16.0], [7.5, 16.0], &[]);
    scene.partition([7.5, 16.0], [7.5, 27.6], &[18.0]);
    for y in [21.0, 25.0] {
        scene.table([3.6, y], 3);
    }
    // A crowded café, which is worth going round.
    scene.zone(rectangle([10.8, 9.0], [17.7, 22.0]), json!({"cost": 2}));
    for y in [11.3, 15.5, 19.7] {
        scene.table([14.6, y], 2);
    }
    scene.cabinet([11.0, 25.0], [17.7, 26.0]);
    scene.solid("wood", rectangle([2.5, 9.5], [7.0, 10.5]));
    scene.sofa([0.3, 2.0], [1.3, 6.0]);
    scene.sofa([12.0, 32.7], [16.0, 33.7]);
    scene.plant([1.0, 15.0]);
    scene.plant([17.0, 5.4]);
}

fn first_floor(scene: &mut Scene) {
    scene.partition([7.5, 0.0], [7.5, 27.6], &[7.0, 11.5, 25.5]);
    scene.partition([10.5, 7.0], [10.5, 34.0], &[9.0, 22.0, 32.0]);
    for y in [9.2, 18.4] {
        scene.partition([0.0, y], [7.5, y], &[]);
    }
    for (y, doorways) in [(7.0, &[][..]), (20.0, &[16.2])] {
        scene.partition([10.5, y], [18.0, y], doorways);
    }
    for centre in [
        [3.6, 4.0],
        [3.6, 14.6],
        [3.6, 22.2],
        [14.4, 12.0],
        [14.4, 16.4],
        [14.4, 25.0],
        [14.4, 29.2],
    ] {
        scene.table(centre, 3);
    }
    scene.plant([17.0, 33.0]);
}

fn second_floor(scene: &mut Scene) {
    scene.partition([0.0, 20.0], [18.0, 20.0], &[9.0]);
    scene.partition([0.0, 9.0], [18.0, 9.0], &[2.0, 16.0]);
    scene.partition([10.5, 20.0], [10.5, 34.0], &[22.0]);
    scene.partition([8.0, 0.0], [8.0, 9.0], &[2.0]);
    for y in [11.4, 13.8, 16.2] {
        scene.cabinet([3.2, y], [7.8, y + 0.7]);
        scene.cabinet([10.2, y], [14.8, y + 0.7]);
    }
    scene.table([14.4, 26.5], 4);
    scene.table([4.0, 5.2], 3);
    scene.sofa([0.3, 22.0], [1.3, 25.6]);
    scene.plant([17.0, 33.0]);
    scene.plant([17.0, 5.4]);
}

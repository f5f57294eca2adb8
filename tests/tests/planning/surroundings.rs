//! What a game loop asks: free states, straight moves, slides, random states, and all within a cost.

use plrc_builder::World;
use plrc_core::{Cast, Options, QueryError, Region, RobotSpec};
use plrc_tests::oracle::{Oracle, distance};
use plrc_tests::scenes::{Scene, rectangle};
use plrc_tests::{Xy, grid, judge, planner, robots, world};
use rand::RngExt;
use serde_json::json;

fn round(radius: f64) -> RobotSpec {
    if radius > 0.0 { RobotSpec::Disc { radius } } else { RobotSpec::Point }
}

fn xy(state: &[f64]) -> Xy {
    [state[0], state[1]]
}

#[track_caller]
fn assert_near(found: &[f64], expected: &[f64]) {
    let is_near = found.len() == expected.len()
        && found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-5);
    assert!(is_near, "{found:?} is not {expected:?}");
}

fn holds(region: &Region, [x, y]: Xy) -> bool {
    let sides = region.rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    let crosses = |(a, b): &(&Xy, &Xy)| {
        (a[1] > y) != (b[1] > y) && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0])
    };
    sides.filter(crosses).count() % 2 == 1
}

/// A wall with a door at the bottom, mud before it, and an aisle beyond it that leads only east.
fn yard() -> World {
    world(&json!({
        "bounds": [[0, 0], [20, 10]],
        "obstacles": [rectangle([9.0, 3.0], [10.0, 10.0])],
        "zones": [
            {"name": "door", "outer": rectangle([9.0, 0.0], [10.0, 3.0])},
            {"outer": rectangle([2.0, 4.0], [6.0, 8.0]), "cost": 3},
            {"outer": rectangle([14.0, 0.0], [16.0, 10.0]), "direction": [1, 0]},
        ],
    }))
}

#[test]
fn a_straight_move_goes_as_far_as_the_oracle_allows() {
    for (mut scene, radius, step) in [
        (Scene::clutter(1, 40), 0.0, 0.01),
        (Scene::clutter(2, 40), 0.8, 0.01),
        (Scene::pixels(3, 12, 0.2), 0.0, 1.0),
        (Scene::pixels(4, 12, 0.15), 0.5, 0.5),
    ] {
        let (mut planner, options) = (planner(&scene.world, &round(radius)), Options::default());
        for _ in 0..300 {
            let [from, to] = [(); 2].map(|()| scene.free_position(radius, step));
            let Cast { state, hit, distance: length, point, normal, .. } =
                planner.raycast(&from, &to, &options).unwrap().unwrap();
            assert_eq!(hit, !scene.room.is_free(from, to, radius), "{from:?} to {to:?}");
            let after = |along: f64| {
                [0, 1].map(|i| from[i] + (to[i] - from[i]) * along / distance(from, to))
            };
            if let Some((point, normal)) = point.zip(normal) {
                assert_near(&state, &after(length));
                assert_near(&state, &[0, 1].map(|i| point[i] + radius * normal[i]));
                // The oracle's plugs between pixels are a little wide.
                assert!(length < 0.02 || scene.room.is_free(from, after(length - 0.02), radius));
                assert!(
                    !scene.room.is_free(from, after(length + 0.02), radius),
                    "{from:?} to {to:?}"
                );
            }
            let slid = planner.slide(&from, &to, &options).unwrap().unwrap();
            assert!(slid.distance >= length && slid.distance < distance(from, to) + 1e-4);
            for end in [state, slid.state] {
                assert!(planner.plan(&from, &end).unwrap().cost.is_some(), "{from:?} to {to:?}");
            }
        }
    }
}

#[test]
fn a_robot_slides_along_a_wall_and_rests_in_a_corner() {
    let (slope, _) = robots::yard(vec![vec![[0.0, 0.0], [24.0, 0.0], [24.0, 12.0]]]);
    for radius in [0.0, 0.5] {
        let (mut planner, options) = (planner(&slope, &round(radius)), Options::default());
        let lift = radius * 1.25_f64.sqrt();
        let mut at = vec![4.0, 2.0 + lift];
        for frame in 1..=400 {
            let wish = [at[0] + 0.1, at[1] - 0.05];
            at = planner.slide(&at, &wish, &options).unwrap().unwrap().state;
            let x = (4.0 + 0.06 * f64::from(frame)).min(24.0 - radius);
            assert!(distance(xy(&at), [x, x / 2.0 + lift]) < 1e-3, "{frame}: {at:?}");
        }
        let far = planner.raycast(&[5.0, 10.0], &[5.0, 1e300], &options).unwrap().unwrap();
        assert_near(&[far.point.unwrap(), far.normal.unwrap()].concat(), &[5.0, 16.0, 0.0, -1.0]);
    }
    let mut planner = planner(&grid(&["..@", ".@.", "@.."]), &RobotSpec::Point);
    let mut at = vec![1.5, 0.5];
    for _ in 0..20 {
        at = planner
            .slide(&at, &[at[0] + 0.25, at[1] + 0.25], &Options::default())
            .unwrap()
            .unwrap()
            .state;
        assert!(at[0] + at[1] < 3.0 + 1e-6, "it slipped through to {at:?}");
    }
}

#[test]
fn closed_and_one_way_zones_stop_a_move() {
    for radius in [0.0, 0.5] {
        let mut planner = planner(&yard(), &round(radius));
        let (open, closed) = (Options::default(), Options::default().close("door"));
        assert_eq!(
            [&open, &closed].map(|options| planner.is_free(&[9.5, 1.0], options)),
            [Ok(true), Ok(false)]
        );
        assert_eq!(planner.raycast(&[9.5, 1.0], &[1.0, 1.0], &closed), Ok(None));
        let mut cast =
            |from: Xy, to: Xy, options| planner.raycast(&from, &to, options).unwrap().unwrap();
        assert!(!cast([1.0, 1.0], [19.0, 1.0], &open).hit);
        assert_near(&cast([1.0, 1.0], [19.0, 1.0], &closed).state, &[9.0 - radius, 1.0]);
        let back = cast([19.0, 1.0], [1.0, 1.0], &open);
        assert_near(&[xy(&back.state), back.normal.unwrap()].concat(), &[16.0, 1.0, 1.0, 0.0]);
        assert_eq!(cast([15.0, 1.0], [1.0, 1.0], &open).state, [15.0, 1.0]);
        assert_near(
            &planner.slide(&[15.0, 1.0], &[12.0, 5.0], &open).unwrap().unwrap().state,
            &[15.0, 5.0],
        );
    }
}

#[test]
fn random_states_are_seeded_reachable_and_even() {
    let mut planner = planner(&yard(), &RobotSpec::Point);
    let mut draw = |from: Xy, options: Options| -> Vec<f64> {
        let state =
            |seed| planner.random_state(&from, &options.clone().seed(seed)).unwrap().unwrap()[0];
        (0..400).map(state).collect()
    };
    for (from, options, [low, high]) in [
        ([1.0, 1.0], Options::default().close("door"), [0.0, 9.0]),
        ([15.0, 1.0], Options::default(), [15.0, 20.0]),
    ] {
        let xs = draw(from, options.clone());
        assert!(xs.iter().all(|x| (low..=high).contains(x)) && xs == draw(from, options));
        let mean = xs.iter().sum::<f64>() / xs.len() as f64;
        assert!((mean - (low + high) / 2.0).abs() < 0.05 * (high - low), "{mean}");
    }
    assert_eq!(planner.random_state(&[9.5, 5.0], &Options::default()), Ok(None));
}

#[test]
fn a_region_holds_what_the_oracle_reaches_within_the_cost() {
    let mut scene = Scene::clutter(6, 30);
    let (mut planner, mut oracle) =
        (planner(&scene.world, &RobotSpec::Point), Oracle::new(scene.room.clone()));
    for limit in [8.0, 40.0, f64::INFINITY] {
        let from = scene.free_position(0.0, 0.01);
        let regions = planner.within(&from, limit, &Options::default()).unwrap().unwrap();
        for _ in 0..150 {
            let reach = limit.min(60.0);
            let to = from.map(|v| v + scene.random.random_range(-reach..reach));
            let cost = oracle.optimum(from, to);
            if cost.is_none_or(|cost| (cost / limit - 1.0).abs() > 0.01) {
                assert_eq!(
                    holds(&regions[0], to),
                    cost.is_some_and(|cost| cost < limit),
                    "{from:?} to {to:?}"
                );
            }
        }
    }
    assert_eq!(
        planner.within(&[1.0, 1.0], f64::NAN, &Options::default()),
        Err(QueryError::CostLimit)
    );
}

#[test]
fn a_region_honours_zones_links_and_floors() {
    let floors = world(&json!({
        "floors": [{"name": "G", "bounds": [[0, 0], [20, 10]]}, {"name": "1", "bounds": [[0, 0], [20, 10]]}],
        "links": [{"name": "lift", "from": [5, 5, 0], "to": [15, 5, 1], "cost": 2}],
    }));
    let mut lifted = planner(&floors, &RobotSpec::Point);
    let regions = lifted.within(&[6.0, 5.0, 0.0], 4.0, &Options::default()).unwrap().unwrap();
    assert_eq!(
        Vec::from_iter(regions.iter().map(|region| (region.floor, region.rings.len()))),
        [(0, 1), (1, 1)]
    );
    assert!(
        regions[1].rings[0]
            .iter()
            .all(|&corner| (distance(corner, [15.0, 5.0]) - 1.0).abs() < 1e-3)
    );
    let closed = lifted.within(&[6.0, 5.0, 0.0], 4.0, &Options::default().close("lift"));
    assert_eq!(closed.unwrap().unwrap().len(), 1);
    let upstairs = lifted.raycast(&[6.0, 5.0, 0.0], &[6.0, 5.0, 1.0], &Options::default());
    assert_eq!(upstairs, Err(QueryError::OtherFloor));

    let mut planner = planner(&yard(), &RobotSpec::Point);
    for (from, options) in
        [([3.0, 5.0], Options::default().close("door")), ([15.0, 2.0], Options::default())]
    {
        let regions = planner.within(&from, 9.0, &options).unwrap().unwrap();
        for to in (0..200).map(|index| [f64::from(index % 20) + 0.4, f64::from(index / 20) + 0.45])
        {
            let cost =
                planner.plan_with(&from, &to, &options).unwrap().cost.unwrap_or(f64::INFINITY);
            assert!(
                (cost - 9.0).abs() < 0.2 || holds(&regions[0], to) == (cost < 9.0),
                "{from:?} to {to:?}"
            );
        }
    }
}

#[test]
fn other_robots_ask_the_collision_checker() {
    let (world, room) = robots::yard(vec![rectangle([14.0, 0.0], [15.0, 16.0])]);
    let (car, options, from) = (robots::car(), Options::default(), [4.0, 8.0, 0.0]);
    let mut planner = planner(&world, &car);
    assert_eq!(
        [10.0, 11.0].map(|x| planner.is_free(&[x, 8.0, 0.0], &options)),
        [Ok(true), Ok(false)]
    );
    let cast = planner.raycast(&from, &[20.0, 8.0, 0.0], &options).unwrap().unwrap();
    assert_near(&[&cast.state[..], &[cast.distance]].concat(), &[10.5, 8.0, 0.0, 6.5]);
    assert!(cast.hit && planner.is_free(&cast.state, &options).unwrap());
    assert!(planner.raycast(&from, &[1e300, 8.0, 0.0], &options).unwrap().unwrap().hit);
    for seed in 0..4 {
        let state = planner.random_state(&from, &options.clone().seed(seed)).unwrap().unwrap();
        assert!(state[0] < 14.0 && judge::is_free(&room, &car, &state));
    }
    assert_eq!(planner.slide(&from, &from, &options), Err(QueryError::DiscsOnly));
    assert_eq!(planner.within(&from, 1.0, &options), Err(QueryError::DiscsOnly));
}

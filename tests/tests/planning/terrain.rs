//! Zones in seeded worlds, against a measure and a planner that share nothing with ours.

use plrc_builder::Settings;
use plrc_core::{Complex, Gears, Options, Plan, Planner, RobotSpec, Status};
use plrc_tests::oracle::{Room, distance};
use plrc_tests::scenes::rectangle;
use plrc_tests::terrain::{Patch, Terrain};
use plrc_tests::{Xy, complex, judge, planner, robots, sample, world};
use serde_json::json;

fn positions(room: &Room, radius: f64, count: usize) -> Vec<Xy> {
    let states = robots::free_states(room, &RobotSpec::Disc { radius }, count);
    states.iter().map(|state| [state[0], state[1]]).collect()
}

/// The cost of a point's or a disc's path. Panics unless it is free and costs what it says.
fn measure(terrain: &Terrain, radius: f64, plan: &Plan) -> f64 {
    let path: Vec<_> = plan.path.iter().map(|state| [state[0], state[1]]).collect();
    assert!(path.windows(2).all(|leg| terrain.room.is_free(leg[0], leg[1], radius)), "{plan:?}");
    let cost: f64 = path.windows(2).map(|leg| terrain.cost(leg[0], leg[1])).sum();
    assert!((plan.cost.unwrap() - cost).abs() < 1e-3, "{plan:?} measures {cost}");
    cost
}

/// What a vehicle's path costs beyond its own metric. Panics unless it is free.
fn surcharge(terrain: &Terrain, complex: &Complex, plan: &Plan) -> f64 {
    let states = complex.resample(plan, 0.02);
    assert!(states.iter().all(|state| judge::is_free(&terrain.room, complex.robot(), state)));
    let way: Vec<_> = states.iter().map(|state| [state[0], state[1]]).collect();
    way.windows(2).map(|leg| terrain.cost(leg[0], leg[1]) - distance(leg[0], leg[1])).sum()
}

fn vehicles() -> [RobotSpec; 3] {
    let footprint = || rectangle([-0.3, -0.4], [1.1, 0.4]);
    [
        RobotSpec::Car { footprint: footprint(), turning_radius: 1.5 },
        RobotSpec::Diff { footprint: footprint(), turn_weight: 0.0, gears: Gears::default() },
        RobotSpec::Body { footprint: footprint(), turn_weight: 1e-9 },
    ]
}

#[test]
fn a_point_is_as_cheap_as_a_search_over_the_borders() {
    for seed in 0..9 {
        let (is_upright, is_one_way) = (seed % 2 == 0, seed % 3 == 0);
        let terrain = Terrain::random(seed, is_upright, is_one_way);
        let (ends, mut planner) =
            (positions(&terrain.room, 0.01, 12), planner(&terrain.world(), &RobotSpec::Point));
        let mut ratios = Vec::new();
        for (from, bounds) in ends.iter().zip(terrain.upper_bounds(&ends, 2.5)) {
            for (to, bound) in ends.iter().zip(bounds).filter(|(to, _)| *to != from) {
                let plan = planner.plan(from, to).unwrap();
                let cost = (plan.status == Status::Found).then(|| measure(&terrain, 0.0, &plan));
                let Some(bound) = bound else { continue };
                assert!(
                    cost.is_some_and(|cost| cost < 1.03 * bound),
                    "world {seed}: {plan:?} against {bound}"
                );
                ratios.extend(cost.map(|cost| cost / bound));
            }
        }
        assert!(ratios.iter().sum::<f64>() < ratios.len() as f64, "world {seed}");
    }
}

#[test]
fn a_closed_zone_is_an_obstacle_like_any_other() {
    for (seed, radius) in [(0, 0.0), (1, 0.0), (2, 0.5), (3, 0.5), (4, 0.0), (5, 0.3)] {
        let Terrain { room, patches } = Terrain::random(seed, seed % 2 == 0, false);
        let robot = if radius > 0.0 { RobotSpec::Disc { radius } } else { RobotSpec::Point };
        let zones = patches.iter().zip(["shut", "open"].iter().cycle());
        let zones: Vec<_> =
            zones.map(|(patch, name)| json!({"name": name, "outer": patch.outer})).collect();
        let doors =
            world(&json!({"bounds": room.bounds, "obstacles": room.obstacles, "zones": zones}));
        let mut walls = Terrain { room: room.clone(), patches: Vec::new() };
        walls.room.obstacles.extend(patches.into_iter().step_by(2).map(|patch| patch.outer));
        let (mut with_doors, mut with_walls) =
            (planner(&doors, &robot), planner(&walls.world(), &robot));
        for pair in positions(&room, radius.max(0.01), 120).chunks(2) {
            let plan = with_doors
                .plan_with(&pair[0], &pair[1], &Options::default().close("shut"))
                .unwrap();
            let expected = with_walls.plan(&pair[0], &pair[1]).unwrap();
            assert_eq!(plan.status, expected.status, "world {seed}: {pair:?}");
            if let Some(cost) = expected.cost {
                assert!(measure(&walls, radius, &plan) < 1.01 * cost, "world {seed}: {plan:?}");
            }
        }
    }
}

#[test]
fn a_disc_pays_for_the_ground_under_its_centre() {
    for seed in 20..24 {
        let terrain = Terrain::random(seed, seed % 2 == 0, seed > 21);
        let mut planner = planner(&terrain.world(), &RobotSpec::Disc { radius: 0.4 });
        let ends = positions(&terrain.room, 0.4, 80);
        let plans = ends.chunks(2).map(|pair| planner.plan(&pair[0], &pair[1]).unwrap());
        let found = plans
            .filter(|plan| plan.status == Status::Found)
            .map(|plan| measure(&terrain, 0.4, &plan));
        assert!(found.collect::<Vec<_>>().len() > 30, "world {seed}");
    }
}

#[test]
fn vehicles_follow_the_cheap_ground_and_pay_for_what_they_cross() {
    let terrain = Terrain::random(7, false, false);
    let mut disc = planner(&terrain.world(), &RobotSpec::Disc { radius: 0.4 });
    for robot in vehicles() {
        let complex = complex(&terrain.world(), &robot, &Settings::default());
        let (mut planner, mut totals) = (Planner::new(&complex), [0.0; 2]);
        for pair in robots::free_states(&terrain.room, &robot, 16).chunks(2) {
            let plan = planner.plan(&pair[0], &pair[1]).unwrap();
            let states = complex.resample(&plan, 0.02);
            let way: Vec<_> = states.iter().map(|state| [state[0], state[1]]).collect();
            let length: f64 = way.windows(2).map(|leg| distance(leg[0], leg[1])).sum();
            let cost = length + surcharge(&terrain, &complex, &plan);
            assert!(
                (plan.cost.unwrap() / cost - 1.0).abs() < 1e-3,
                "{robot}: {plan:?} measures {cost}"
            );
            let bound = disc.plan_with(&pair[0][..2], &pair[1][..2], &Options::default().snap(0.2));
            totals = [totals[0] + cost, totals[1] + bound.unwrap().cost.unwrap()];
        }
        assert!(totals[0] < 1.1 * totals[1], "{robot}: {totals:?}");
    }
}

#[test]
fn vehicles_go_round_a_one_way_aisle() {
    let aisle = Patch {
        outer: rectangle([5.0, 0.0], [15.0, 3.0]),
        cost: None,
        direction: Some([1.0, 0.0]),
    };
    let (_, room) = robots::walled([20.0, 10.0], vec![rectangle([5.0, 3.0], [15.0, 6.0])]);
    let terrain = Terrain { room, patches: vec![aisle] };
    for robot in vehicles() {
        let complex = complex(&terrain.world(), &robot, &Settings::default());
        for (from, to, costs) in [
            ([2.0, 1.5, 0.0], [18.0, 1.5, 0.0], 15.99..16.01),
            ([18.0, 1.5, 0.0], [2.0, 1.5, 0.0], 21.0..26.0),
            ([11.0, 1.5, 0.0], [9.0, 1.5, 0.0], 25.0..33.0),
        ] {
            let plan = Planner::new(&complex).plan(&from, &to).unwrap();
            assert!(plan.cost.is_some_and(|cost| costs.contains(&cost)), "{robot}: {plan:?}");
            assert!(surcharge(&terrain, &complex, &plan).abs() < 1e-6, "{robot}: {plan:?}");
        }
    }
}

#[test]
fn a_saved_car_takes_the_door_that_is_open() {
    let complex = Complex::from_bytes(&sample("../saved/v3-car.plrc")).unwrap();
    let walls = [[[9.0, 0.0], [10.0, 7.0]], [[9.0, 9.0], [10.0, 10.0]]];
    let (_, room) =
        robots::walled([20.0, 10.0], walls.map(|[low, high]| rectangle(low, high)).to_vec());
    let (from, to) = ([5.0, 2.0, 0.0], [14.0, 2.0, 0.0]);
    let ask = |to: &[f64], options| Planner::new(&complex).plan_with(&from, to, &options).unwrap();
    let shut = || Options::default().close("low");
    assert!((ask(&to, Options::default()).cost.unwrap() - 9.0).abs() < 1e-6);
    assert!(
        judge::cost(&room, complex.robot(), &ask(&to, shut().open("high")), [&from, &to]) < 19.0
    );
    assert_eq!(ask(&to, shut().budget(0)).status, Status::NoPath);
    assert_eq!(ask(&[9.5, 2.0, 0.0], shut()).status, Status::GoalBlocked);
    assert_eq!(ask(&to, shut().nearest(true)).status, Status::Nearest);
    assert!(ask(&[19.0, 2.0, 1.5], Options::default()).cost > Some(16.0));
}

//! Paths through stops, and as GeoJSON.

use std::f64::consts::{SQRT_2, TAU};

use plrc_builder::{Format, Settings, World};
use plrc_core::{Gears, Link, Options, Planner, RobotSpec, Status};
use plrc_tests::scenes::rectangle;
use plrc_tests::{
    Xy, collection, complex, feature, grid, judge, planner, read_options, robots, world,
};
use serde_json::{Value, json};

#[test]
fn stops_and_links_keep_their_places() {
    let banks = world(&json!({
        "bounds": [[0, 0], [20, 10]],
        "obstacles": [rectangle([8.0, 0.0], [12.0, 10.0])],
        "links": [{"name": "ferry", "from": [7, 5], "to": [13, 5], "cost": 2}],
    }));
    let mut planner = planner(&banks, &RobotSpec::Point);
    let mut ask = |stops: &[Xy], options| {
        planner.plan_via(&[3.0, 2.0], stops, &[[3.0, 8.0]], &options).unwrap()
    };
    let stops = [[17.0, 8.0], [17.0, 8.0], [13.0, 5.0]];
    let plan = ask(&stops, Options::default());
    assert_eq!((plan.cost, &plan.via[..], plan.path.len()), (Some(24.0), &[3, 3, 4][..], 7));
    assert_eq!(Vec::from_iter(plan.links.iter().map(|link| link.index)), [1, 4]);

    let guess = ask(&stops, Options::default().estimate_only(true));
    assert!(
        (guess.estimate.unwrap() - 24.0).abs() < 1e-3
            && guess.path.is_empty()
            && guess.waypoints.is_empty()
    );
    let closed = ask(&[[1.0, 1.0], [17.0, 8.0]], Options::default().close("ferry"));
    assert_eq!((closed.status, closed.stop), (Status::NoPath, Some(1)));
    let blocked = ask(&[[8.5, 2.0]], Options::default());
    assert_eq!((blocked.status, blocked.stop), (Status::GoalBlocked, Some(0)));
    let snapped = ask(&[[8.5, 2.0]], Options::default().snap(1.0));
    assert!(snapped.via_snapped && !snapped.goal_snapped && snapped.status == Status::Found);
}

#[test]
fn a_stop_where_obstacles_touch_is_no_way_between_them() {
    let mut planner = planner(&grid(&["....", ".@..", "..@.", "...."]), &RobotSpec::Point);
    let plan = planner.plan_via(&[2.0, 1.0], &[[2.0, 2.0]], &[[1.0, 3.0]], &Options::default());
    // It goes round one of them first, since that side is the nearer to the goal.
    let cost = plan.unwrap().cost.unwrap();
    assert!((cost - (3.0 + SQRT_2)).abs() < 1e-6, "{cost}");
}

#[test]
fn a_gear_change_at_a_stop_is_paid_for() {
    let ((world, room), gears) = (robots::yard(Vec::new()), Gears::default().gear_change_cost(3.0));
    for robot in [robots::geared_car(gears), robots::diff(gears)] {
        let (from, stop, to) = ([5.0, 8.0, 0.0], [15.0, 8.0, 0.0], [11.0, 8.0, 0.0]);
        let plan =
            planner(&world, &robot).plan_via(&from, &[from, stop], &[to], &Options::default());
        let cost = judge::cost(&room, &robot, &plan.unwrap(), [&from, &to]);
        assert!((cost - 17.0).abs() < 1e-6, "{robot}: {cost}");
    }
}

#[test]
fn a_free_heading_suits_both_legs() {
    let (world, room) = robots::walled([40.0, 30.0], vec![rectangle([16.0, 12.0], [20.0, 16.0])]);
    // A car that never reverses would be stuck if it drove straight at this stop, beside the border.
    let (from, stop, to) = ([6.0, 6.0, 0.0], [35.5, 10.0], [8.0, 24.0, 3.0]);
    for gears in [Gears::default().forward_only(true), Gears::default().gear_change_cost(3.0)] {
        let (robot, options) = (robots::geared_car(gears), Options::default().budget(1_000_000));
        let mut planner = planner(&world, &robot);
        let plan = planner.plan_via(&from, &[stop], &[to], &options).unwrap();
        let cost = judge::cost(&room, &robot, &plan, [&from, &to]);
        assert_eq!(plan.path.iter().nth(plan.via[0]).unwrap()[..2], stop);
        let fixed = (0..12).map(|turn| [stop[0], stop[1], TAU * f64::from(turn) / 12.0]);
        let costs = fixed
            .filter_map(|stop| planner.plan_via(&from, &[stop], &[to], &options).unwrap().cost);
        let best = costs.fold(f64::INFINITY, f64::min);
        assert!(cost <= 1.01 * best, "{cost} and {best}");
    }
}

#[test]
fn geojson_keeps_floors_links_and_stops() {
    let indoor = read_options(|options| (options.floors, options.walkable) = (true, true));
    let hall = |level| feature(json!({"level": level}), [10.0, 50.0], [10.001, 50.001]);
    let steps = json!({"highway": "steps", "level": "0;1"});
    let steps = feature(steps, [10.0004, 50.0004], [10.0006, 50.0006]);
    let map = collection(vec![hall("0"), hall("1"), steps]).to_string();
    let station = World::parse(Format::GeoJson, map.as_bytes(), &indoor).unwrap();
    let complex = complex(&station, &RobotSpec::Point, &Settings::default());
    let (mut planner, options) = (Planner::new(&complex), Options::default());
    let is_stairs = |link: &&Link| link.name.as_deref() == Some("stairs");
    let stairs = complex.links().iter().find(is_stairs).unwrap();
    let beside = |end: &[f64]| vec![end[0] + 1e-6, end[1], end[2]];
    let plan = planner
        .plan_via(&beside(&stairs.from), &[&stairs.to], &[beside(&stairs.to)], &options)
        .unwrap();
    let geojson = serde_json::to_value(complex.geojson(&plan).unwrap()).unwrap();
    let [below, above] = [&stairs.from, &stairs.to].map(|end| end[2] as usize);
    let features = geojson["features"].as_array().unwrap();
    assert_eq!(
        Value::from_iter(features.iter().map(|feature| feature["properties"].clone())),
        json!([
            {"kind": "path", "total_cost": plan.cost, "floor": below},
            {"kind": "link", "total_cost": plan.cost, "name": "stairs", "floor": below, "to_floor": above},
            {"kind": "path", "total_cost": plan.cost, "floor": above},
            {"kind": "stop", "total_cost": plan.cost, "floor": above},
        ])
    );
    assert_eq!(features[1]["geometry"]["coordinates"], json!([&stairs.from[..2], &stairs.to[..2]]));
    assert_eq!(features[3]["geometry"], json!({"type": "Point", "coordinates": &stairs.to[..2]}));
}

//! Costs, doors and one-way zones, in worlds whose answers are known by hand.

use plrc_builder::{
    Editor, FieldSettings, Format, ReadOptions, Settings, World, build, build_field,
};
use plrc_core::planners::{Cover, CoverError, Field, RrtSharp};
use plrc_core::{Complex, MotionPlanner, Options, Plan, Planner, QueryError, RobotSpec, Status};
use plrc_tests::scenes::rectangle;
use plrc_tests::{Xy, planner, robots, world};
use serde_json::{Value, json};

/// A box of 20 by 10.
fn yard(obstacles: &[[Xy; 2]], zones: Value) -> World {
    let obstacles: Vec<_> = obstacles.iter().map(|&[low, high]| rectangle(low, high)).collect();
    world(&json!({"bounds": [[0, 0], [20, 10]], "obstacles": obstacles, "zones": zones}))
}

fn plan(world: &World, from: Xy, to: Xy) -> Plan {
    planner(world, &RobotSpec::Point).plan(&from, &to).unwrap()
}

fn corners(plan: &Plan) -> Vec<Xy> {
    plan.path.iter().map(|state| [state[0], state[1]]).collect()
}

#[track_caller]
fn assert_cost(plan: &Plan, expected: f64) {
    assert!(
        plan.cost.is_some_and(|cost| (cost / expected - 1.0).abs() < 2e-5),
        "{plan:?} is not {expected}"
    );
}

/// Two walls across the yard, with a door at the bottom and one at the top of the first.
fn two_doors() -> World {
    let doors = json!([
        {"name": "low", "outer": rectangle([9.0, 1.0], [10.0, 3.0])},
        {"name": "high", "outer": rectangle([9.0, 7.0], [10.0, 9.0]), "closed": true},
    ]);
    yard(&[[[9.0, 0.0], [10.0, 1.0]], [[9.0, 3.0], [10.0, 7.0]], [[9.0, 9.0], [10.0, 10.0]]], doors)
}

/// A shelf parts an aisle along the bottom, which leads east, from the rest.
fn aisle() -> World {
    yard(
        &[[[4.0, 2.0], [16.0, 6.0]]],
        json!([{"outer": rectangle([4.0, 0.0], [16.0, 2.0]), "direction": [1, 0]}]),
    )
}

#[test]
fn a_path_bends_at_a_border_by_snells_law() {
    // Sines of 4/5 and 3/5, on ground that costs 3 and 4.
    let zones = json!([
        {"outer": rectangle([0.0, 0.0], [20.0, 4.0]), "cost": 3},
        {"outer": rectangle([0.0, 4.0], [20.0, 10.0]), "cost": 4},
    ]);
    let plan = plan(&yard(&[], zones), [2.0, 1.0], [9.0, 8.0]);
    assert_cost(&plan, 3.0 * 5.0 + 4.0 * 5.0);
    let [_, [x, y], _] = corners(&plan)[..] else { panic!("{plan:?}") };
    assert!((x - 6.0).abs() < 0.01 && (y - 4.0).abs() < 1e-6, "{x}, {y}");
}

#[test]
fn a_path_leaves_mud_at_the_critical_angle_to_run_along_its_border() {
    let world =
        yard(&[], json!([{"outer": rectangle([0.0, 0.0], [20.0, 6.0]), "cost": 5.0 / 3.0}]));
    let far = plan(&world, [1.0, 2.0], [19.0, 2.0]);
    assert_cost(&far, 2.0 * 5.0 * 5.0 / 3.0 + 12.0);
    assert!((corners(&far)[1][0] - 4.0).abs() < 0.02, "{far:?}");
    assert_cost(&plan(&world, [1.0, 2.0], [9.0, 2.0]), 8.0 * 5.0 / 3.0);
    // Far less than the distance between two samples.
    assert_cost(&plan(&world, [7.1, 5.96], [7.5, 5.96]), 2.0 * 0.05 * 5.0 / 3.0 + 0.34);
}

#[test]
fn a_road_is_worth_a_detour_and_the_last_zone_counts() {
    let road = json!({"outer": rectangle([0.0, 8.0], [20.0, 10.0]), "cost": 0.6});
    assert_cost(&plan(&yard(&[], json!([road])), [1.0, 4.0], [19.0, 4.0]), 10.0 + 0.6 * 12.0);
    let buried = json!([road, {"outer": rectangle([0.0, 7.0], [20.0, 10.0]), "cost": 2}]);
    assert_cost(&plan(&yard(&[], buried), [1.0, 4.0], [19.0, 4.0]), 18.0);
}

#[test]
fn no_path_slips_between_mud_and_a_slanted_wall() {
    let (wall, mud) = (
        [[0.0, 0.0], [21.0, 0.0], [21.0, 7.0]],
        [[5.0, 5.0 / 3.0], [14.0, 14.0 / 3.0], [14.0, 10.0], [5.0, 10.0]],
    );
    let json = json!({"bounds": [[0, 0], [20, 10]], "obstacles": [wall], "zones": [{"outer": mud, "cost": 9}]});
    assert_cost(&plan(&world(&json), [4.0, 6.0], [15.0, 6.0]), 2.0 + 81.0);
}

#[test]
fn a_one_way_aisle_is_taken_from_one_end_only() {
    let (world, west, east) = (aisle(), [1.0, 2.0], [19.0, 2.0]);
    assert_cost(&plan(&world, west, east), 18.0);
    assert_cost(&plan(&world, east, west), 5.0 + 12.0 + 5.0);
    assert_cost(&plan(&world, [9.0, 0.5], [9.0, 1.5]), 1.0);
    assert_cost(&plan(&world, [10.0, 2.0], [9.0, 2.0]), 6.0 + 4.0 + 12.0 + 4.0 + 5.0);
}

#[test]
fn a_one_way_band_is_crossed_straight_where_the_slant_would_run_against_it() {
    let world =
        yard(&[], json!([{"outer": rectangle([0.0, 4.0], [20.0, 6.0]), "direction": [1, 0]}]));
    assert_cost(&plan(&world, [6.0, 1.0], [14.0, 9.0]), 8.0 * 2.0_f64.sqrt());
    assert_cost(&plan(&world, [14.0, 1.0], [6.0, 9.0]), 10.0 + 2.0);
}

#[test]
fn a_one_way_door_proves_that_there_is_no_way_back() {
    let world =
        yard(&[], json!([{"outer": rectangle([8.0, 0.0], [12.0, 10.0]), "direction": [1, 0]}]));
    for (from, to) in
        [([15.0, 5.0], [5.0, 5.0]), ([11.0, 5.0], [9.0, 5.0]), ([9.0, 5.0], [5.0, 5.0])]
    {
        assert_eq!(plan(&world, from, to).status, Status::NoPath);
        assert_eq!(plan(&world, to, from).status, Status::Found);
    }
}

#[test]
fn doors_close_and_open_for_one_query() {
    let (from, to) = ([5.0, 3.0], [14.0, 3.0]);
    let mut planner = planner(&two_doors(), &RobotSpec::Point);
    let mut ask = |to: Xy, options: Options| planner.plan_with(&from, &to, &options).unwrap();
    let shut = || Options::default().close("low");
    assert_eq!(ask(to, shut().budget(0)).status, Status::NoPath);
    assert_cost(&ask(to, shut().open("high")), 8.0 * 2.0_f64.sqrt() + 1.0);
    assert_cost(&ask(to, Options::default()), 9.0);
    assert_cost(&ask(to, shut().open("low")), 9.0);
    assert_eq!(ask([9.5, 2.0], shut()).status, Status::GoalBlocked);
    assert_cost(&ask([9.0, 2.0], shut()), 17.0_f64.sqrt());
    assert_cost(&ask([9.2, 2.0], shut().snap(0.5)), 17.0_f64.sqrt());
    let nearest = ask(to, shut().nearest(true));
    assert_eq!(nearest.status, Status::Nearest);
    assert_cost(&nearest, 4.0);
}

#[test]
fn a_closed_door_seals_a_corridor_at_any_slant() {
    for rise in 0..12 {
        let at = |x: f64, y: f64| [x, y + x * f64::from(rise) / 47.0];
        let band = |[x0, y0]: Xy, [x1, y1]: Xy| [at(x0, y0), at(x1, y0), at(x1, y1), at(x0, y1)];
        let corridor = world(&json!({
            "bounds": [[0, 0], [20, 10]],
            "obstacles": [band([0.0, -9.0], [20.0, 1.0]), band([0.0, 3.0], [20.0, 12.0])],
            "zones": [{"outer": band([7.3, 1.0], [9.1, 3.0]), "cost": 2, "closed": true}],
        }));
        assert_eq!(plan(&corridor, at(1.0, 2.0), at(19.0, 2.0)).status, Status::NoPath, "{rise}");
    }
}

#[test]
fn naming_mud_adds_no_triangles_for_a_point() {
    let triangles = |name: Value| {
        let mud = json!([{"name": name, "outer": [[2, 2], [9, 1], [6, 8]], "cost": 3}]);
        let blob = build(&yard(&[], mud), &RobotSpec::Point, &Settings::default()).unwrap();
        Complex::from_bytes(&blob).unwrap().info().triangles
    };
    assert_eq!(triangles(json!("mud")), triangles(Value::Null));
}

#[test]
fn an_unknown_name_suggests_the_nearest() {
    let ask = |world: &World| {
        let options = Options::default().close("hihg");
        planner(world, &RobotSpec::Point)
            .plan_with(&[1.0; 2], &[2.0; 2], &options)
            .unwrap_err()
            .to_string()
    };
    assert_eq!(ask(&two_doors()), "no zone or link is named `hihg`; the nearest name is `high`");
    assert_eq!(
        ask(&yard(&[], json!([]))),
        "no zone or link is named `hihg`; this world has no names"
    );
}

#[test]
fn a_margin_keeps_to_the_road_and_away_from_closed_zones() {
    let zones = json!([
        {"outer": rectangle([0.0, 6.0], [20.0, 8.0]), "cost": 0.6},
        {"name": "pit", "outer": rectangle([9.0, 0.0], [11.0, 6.0])},
    ]);
    let mut planner = planner(&yard(&[], zones), &RobotSpec::Point);
    let mut ask = |options: Options| {
        planner.plan_with(&[1.0, 2.0], &[19.0, 2.0], &options.margin(0.5)).unwrap()
    };
    assert_cost(&ask(Options::default()), 17.2);
    let around = ask(Options::default().close("pit"));
    assert!(
        corners(&around).iter().any(|corner| corner[1] >= 6.5) && around.cost < Some(17.4),
        "{around:?}"
    );
}

#[test]
fn zones_that_make_no_sense_are_refused_by_name() {
    let square = rectangle([1.0, 1.0], [2.0, 2.0]);
    for (zone, message) in [
        (
            json!({"name": "mud", "outer": square, "cost": 0}),
            "zones[0], `mud`: its cost must be above 0, not 0",
        ),
        (json!({"outer": square, "cost": 1e9}), "zones[0]: its cost must be from 1e-6 to 1e6"),
        (
            json!({"outer": square, "direction": [0, 0]}),
            "zones[0]: its direction must be a vector with some length",
        ),
        (json!({"outer": [[1, 1], [2, 2], [3, 3]]}), "zones[0]: it has no area"),
        (json!({"outer": square, "cots": 2}), "did you mean `cost`?"),
    ] {
        let json = json!({"bounds": [[0, 0], [9, 9]], "zones": [zone]}).to_string();
        let error =
            World::parse(Format::Json, json.as_bytes(), &ReadOptions::default()).unwrap_err();
        assert!(error.to_string().contains(message), "{error}");
    }
}

#[test]
fn planners_that_know_only_walls_say_so() {
    let scene = aisle().scene(&RobotSpec::Point).unwrap();
    let plan = RrtSharp::new(&scene).solve(&[1.0; 2], &[2.0; 2], &Options::default());
    assert_eq!(plan, Err(QueryError::ZonesUnsupported));
    assert_eq!(Cover::new(&scene, 0.5).err(), Some(CoverError::Zones));
    for (robot, settings) in [
        (robots::arm([2.0, 8.0], &[1.0, 1.0]), Settings::default()),
        (RobotSpec::Point, Settings::default().paper(8)),
    ] {
        assert!(
            build(&aisle(), &robot, &settings).unwrap_err().to_string().contains("cannot honour")
        );
    }
    let open = yard(&[], json!([{"name": "door", "outer": rectangle([5.0; 2], [6.0; 2])}]));
    let mut tree = RrtSharp::new(&open.scene(&RobotSpec::Point).unwrap());
    let options = Options::default().iterations(10);
    assert_eq!(tree.solve(&[1.0; 2], &[2.0; 2], &options).unwrap().status, Status::Found);
    assert_eq!(
        tree.solve(&[1.0; 2], &[2.0; 2], &options.close("door")),
        Err(QueryError::ZonesUnsupported)
    );
}

#[test]
fn an_edit_keeps_the_zones() {
    let mut editor =
        Editor::open(&build(&aisle(), &RobotSpec::Point, &Settings::default()).unwrap()).unwrap();
    editor.add(&rectangle([9.0, 5.0], [10.0, 11.0])).unwrap();
    let mut planner = Planner::new(&Complex::from_bytes(&editor.build().unwrap().blob).unwrap());
    assert_eq!(planner.plan(&[19.0, 2.0], &[1.0, 2.0]).unwrap().status, Status::NoPath);
    assert_cost(&planner.plan(&[1.0, 2.0], &[19.0, 2.0]).unwrap(), 18.0);
}

#[test]
fn a_field_reads_and_walks_the_cheapest_way() {
    let road = yard(&[], json!([{"outer": rectangle([0.0, 8.0], [20.0, 10.0]), "cost": 0.6}]));
    for (world, from, goal, expected) in [
        (road, [1.0, 4.0], [19.0, 4.0], Some(17.2)),
        (aisle(), [19.0, 2.0], [1.0, 2.0], Some(22.0)),
        (aisle(), [10.0, 2.0], [9.0, 2.0], Some(31.0)),
        (two_doors(), [5.0, 7.0], [14.0, 7.0], Some(8.0 * 2.0_f64.sqrt() + 1.0)),
        (two_doors(), [9.5, 8.0], [14.0, 7.0], None),
    ] {
        let bytes =
            build_field(&world, &RobotSpec::Point, &goal, &FieldSettings::default()).unwrap();
        let (field, mut state, mut steps) = (Field::from_bytes(&bytes).unwrap(), from, 0.0);
        let reading = field.at(&from).unwrap().map(|reading| reading.cost());
        assert_eq!(reading.is_some(), expected.is_some());
        let Some((cost, expected)) = reading.zip(expected) else { continue };
        while field.advance(&mut state, 0.1).unwrap() {
            steps += 0.1;
            assert!(steps < expected + 1.0, "from {from:?}, it is still at {state:?}");
        }
        assert!(
            (cost - expected).abs() < 0.15 && steps > expected - 0.01 && state == goal,
            "{cost}, {steps}"
        );
    }
}

#[test]
fn a_vehicles_field_counts_the_ground() {
    let mud = yard(&[], json!([{"outer": rectangle([8.0, 0.0], [12.0, 10.0]), "cost": 4}]));
    let body = RobotSpec::Body { footprint: rectangle([-0.4; 2], [0.4; 2]), turn_weight: 0.1 };
    let settings = FieldSettings::default().teacher(plrc_builder::Teacher::PrmStar(1000)).depth(0);
    let field = Field::from_bytes(&build_field(&mud, &body, &[18.0, 5.0, 0.0], &settings).unwrap())
        .unwrap();
    let cost = field.at(&[2.0, 5.0, 0.0]).unwrap().unwrap().cost();
    assert!((27.0..30.5).contains(&cost), "{cost}");
}

//! Links and floors.

use plrc_builder::{FieldSettings, Format, ReadOptions, Settings, World, build, build_field};
use plrc_core::planners::Field;
use plrc_core::{Complex, Options, Plan, Planner, QueryError, RobotSpec, Status};
use plrc_tests::{planner, robots, sample, world};
use serde_json::{Value, json};

/// Two banks of a river.
fn banks(links: Value) -> Value {
    json!({"bounds": [[0, 0], [20, 10]], "obstacles": [[[8, 0], [12, 0], [12, 10], [8, 10]]], "links": links})
}

/// Three floors, with stairs between each two and a lift from the first to the last.
fn house() -> World {
    World::parse(Format::Json, &sample("../saved/house.json"), &ReadOptions::default()).unwrap()
}

fn taken(plan: &Plan) -> Vec<(&str, usize)> {
    plan.links.iter().map(|link| (link.name.as_deref().unwrap_or(""), link.index)).collect()
}

#[test]
fn a_one_way_link_leads_only_one_way() {
    let ferry =
        json!([{"name": "ferry", "from": [7, 5], "to": [13, 5], "cost": 2, "one_way": true}]);
    for robot in [RobotSpec::Point, RobotSpec::Disc { radius: 1.0 }] {
        let mut planner = planner(&world(&banks(ferry.clone())), &robot);
        let plan = planner.plan(&[3.0, 2.0], &[17.0, 8.0]).unwrap();
        assert_eq!(
            serde_json::to_value(&plan).unwrap(),
            json!({
                "status": "found", "cost": 12.0, "estimate": plan.estimate,
                "path": [[3.0, 2.0], [7.0, 5.0], [13.0, 5.0], [17.0, 8.0]],
                "links": [{"name": "ferry", "index": 1}],
            })
        );
        assert!((plan.estimate.unwrap() - 12.0).abs() < 1e-4);
        assert_eq!(planner.plan(&[17.0, 8.0], &[3.0, 2.0]).unwrap().status, Status::NoPath);
        let closed =
            planner.plan_with(&[3.0, 2.0], &[17.0, 8.0], &Options::default().close("ferry"));
        assert_eq!(closed.unwrap().status, Status::NoPath);
        let jump = planner.plan(&[7.0, 5.0], &[13.0, 5.0]).unwrap();
        assert_eq!((jump.cost, jump.path.len(), taken(&jump)), (Some(2.0), 2, vec![("ferry", 0)]));
    }
}

#[test]
fn a_link_is_taken_where_it_beats_the_straight_line() {
    let links = json!([
        {"from": [1, 1], "to": [1, 9], "cost": 0.5},
        {"name": "slide", "from": [2, 9], "to": [7, 9], "cost": 0.25, "closed": true},
    ]);
    let mut planner = planner(&world(&banks(links)), &RobotSpec::Point);
    let mut cost =
        |to: [f64; 2], options| planner.plan_with(&[1.0, 2.0], &to, &options).unwrap().cost;
    assert_eq!(cost([1.0, 8.0], Options::default()), Some(2.5));
    assert_eq!(cost([1.0, 4.0], Options::default()), Some(2.0));
    assert_eq!(cost([7.0, 9.0], Options::default()), Some(7.5));
    assert_eq!(cost([7.0, 9.0], Options::default().open("slide")), Some(2.75));
}

#[test]
fn closing_the_stairs_gives_the_step_free_route() {
    let saved = Complex::from_bytes(&sample("../saved/v3-house.plrc")).unwrap();
    assert_eq!((saved.info().format, saved.state_len(), saved.floors().len()), (3, 3, 3));
    for mut planner in [Planner::new(&saved), planner(&house(), &RobotSpec::Disc { radius: 0.25 })]
    {
        let mut ask =
            |to: [f64; 3], options| planner.plan_with(&[4.0, 5.0, 0.0], &to, &options).unwrap();
        let stairs = ask([4.0, 5.0, 2.0], Options::default());
        assert_eq!((stairs.cost, taken(&stairs)), (Some(18.0), vec![("stairs", 1), ("stairs", 2)]));
        assert_eq!(
            Vec::from_iter(stairs.path.iter().map(|state| state[2])),
            [0.0, 0.0, 1.0, 2.0, 2.0]
        );
        let lift = ask([4.0, 5.0, 2.0], Options::default().close("stairs").margin(0.1));
        assert_eq!(taken(&lift), [("lift", 1)]);
        assert!((lift.cost.unwrap() - 27.0).abs() < 1e-6, "{lift:?}");
        assert_eq!(ask([4.0, 5.0, 1.0], Options::default().close("stairs")).status, Status::NoPath);
    }
}

#[test]
fn a_state_stays_on_its_own_floor() {
    let (house, disc) = (house(), RobotSpec::Disc { radius: 0.25 });
    let [x, y] = house.floors()[1].offset;
    let beside = [x + 4.0, y + 5.0, 0.0];
    for mut planner in [planner(&house, &RobotSpec::Point), planner(&house, &disc)] {
        assert_eq!(planner.plan(&[4.0, 5.0, 0.0], &beside).unwrap().status, Status::GoalBlocked);
        let snapped = planner.snap(&beside, 100.0).unwrap().unwrap();
        assert!(snapped[0] <= 12.0 && snapped[1] <= 8.0 && snapped[2] == 0.0, "{snapped:?}");
        for floor in [3.0, -1.0, 0.5] {
            let error = planner.plan(&[4.0, 5.0, 0.0], &[4.0, 5.0, floor]).unwrap_err();
            assert!(
                matches!(error, QueryError::NoSuchFloor { end: "goal", floors: 3, .. }),
                "{error}"
            );
        }
        assert!(planner.plan(&[4.0, 5.0], &[4.0, 5.0]).is_err());
    }
}

#[test]
fn a_field_leads_across_floors() {
    let built =
        build_field(&house(), &RobotSpec::Point, &[4.0, 5.0, 2.0], &FieldSettings::default());
    for bytes in [built.unwrap(), sample("../saved/v3-house.plrf")] {
        let (field, mut state) = (Field::from_bytes(&bytes).unwrap(), [4.0, 5.0, 0.0]);
        assert!((field.at(&state).unwrap().unwrap().cost() - 18.0).abs() < 0.2);
        let steps = std::iter::from_fn(|| field.advance(&mut state, 1.0).unwrap().then_some(()))
            .take(99)
            .count();
        assert!((12..=14).contains(&steps) && state == [4.0, 5.0, 2.0], "{steps}, {state:?}");
    }
}

#[test]
fn links_that_make_no_sense_are_refused_by_name() {
    let link =
        |to: Value, cost: f64| json!([{"name": "ferry", "from": [7, 5], "to": to, "cost": cost}]);
    let mut upstairs: Value = serde_json::from_slice(&sample("../saved/house.json")).unwrap();
    upstairs["links"][0]["to"][2] = json!(3);
    for (json, robot, message) in [
        (
            banks(link(json!([13, 5]), -1.0)),
            RobotSpec::Point,
            "links[0], `ferry`: its cost must be above 0, not -1",
        ),
        (
            banks(link(json!([13, 5, 0]), 1.0)),
            RobotSpec::Point,
            "links[0], `ferry`: `to` must be x and y",
        ),
        (
            banks(link(json!([10, 5]), 1.0)),
            RobotSpec::Point,
            "links[0], `ferry`: `to` ends in a wall",
        ),
        (
            banks(link(json!([13, 5]), 1.0)),
            RobotSpec::Disc { radius: 1.1 },
            "`from` ends in a wall",
        ),
        (banks(link(json!([13, 5]), 1.0)), robots::car(), "serve only points and discs"),
        (
            upstairs,
            RobotSpec::Point,
            "links[0], `stairs`: `to`: it is on no floor: floors count from 0 to 2, and the nearest to 3 is 2, `attic`",
        ),
    ] {
        let error = match World::parse(
            Format::Json,
            json.to_string().as_bytes(),
            &ReadOptions::default(),
        ) {
            Ok(world) => build(&world, &robot, &Settings::default()).unwrap_err().to_string(),
            Err(error) => error.to_string(),
        };
        assert!(error.contains(message), "{error}");
    }
}

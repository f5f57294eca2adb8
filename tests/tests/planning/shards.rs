//! Builds that are split among processes.

use plrc_builder::{MergeError, Settings, Shard, World, build, build_shard, merge};
use plrc_core::RobotSpec;
use plrc_tests::scenes::{Scene, rectangle};

type Named = (String, Vec<u8>);

fn parts(world: &World, robot: &RobotSpec, settings: &Settings, count: u32) -> Vec<Named> {
    let part = |number| {
        let shard = Shard::new(number, count).unwrap();
        (format!("part-{number}"), build_shard(world, robot, settings, shard, |_| {}).unwrap())
    };
    (1..=count).map(part).collect()
}

fn point_parts(seed: u64, settings: &Settings, count: u32) -> Vec<Named> {
    parts(&Scene::clutter(seed, 30).world, &RobotSpec::Point, settings, count)
}

fn refusal(parts: Vec<Named>) -> String {
    merge(parts).unwrap_err().to_string()
}

#[test]
fn merged_parts_are_the_bytes_of_one_build() {
    let body = RobotSpec::Body { footprint: rectangle([-9.0, -2.0], [9.0, 2.0]), turn_weight: 5.0 };
    let (disc, default) = (RobotSpec::Disc { radius: 0.2 }, Settings::default());
    for (obstacles, robot, settings, count) in [
        (100, RobotSpec::Point, default.clone(), 1),
        (100, disc, default.clone().detail(2.0), 5),
        // More shards than cells.
        (1, RobotSpec::Point, default.clone(), 40),
        (8, RobotSpec::Point, default.clone().paper(32), 2),
        (3, body, default.detail(0.3), 3),
    ] {
        let world = Scene::clutter(2, obstacles).world;
        let backwards = parts(&world, &robot, &settings, count).into_iter().rev();
        assert!(merge(backwards).unwrap() == build(&world, &robot, &settings).unwrap(), "{robot}");
    }
}

#[test]
fn missing_and_repeated_shards_are_named() {
    let all = point_parts(1, &Settings::default(), 20);
    assert_eq!(refusal(all[1..].to_vec()), "missing shard 1/20");
    assert_eq!(refusal([&all[..3], &all[5..]].concat()), "missing shards 4/20, 5/20");
    assert!(refusal(all[..1].to_vec()).ends_with("12/20, 13/20 and 7 more"));
    let copy = ("copy".to_owned(), all[6].1.clone());
    assert_eq!(
        refusal([all, vec![copy]].concat()),
        "copy: shard 7/20 is repeated; part-7 holds it too"
    );
    assert_eq!(merge(Vec::<Named>::new()), Err(MergeError::Empty));
}

#[test]
fn the_odd_shard_out_is_named_wherever_it_stands() {
    let default = Settings::default();
    let own = point_parts(1, &default, 3);
    let others = [
        (point_parts(2, &default, 3), "the world"),
        (point_parts(1, &default.clone().tolerance(0.02), 3), "the settings"),
        (point_parts(1, &default, 4), "the number of shards"),
    ];
    for (other, cause) in others {
        for index in 0..own.len() {
            let mut mixed = own.clone();
            mixed[index] = ("stray".to_owned(), other[index].1.clone());
            let message = refusal(mixed);
            assert!(message.starts_with("stray: it is from another build"), "{message}");
            assert!(message.contains(cause), "{message}");
        }
    }
}

#[test]
fn every_truncation_and_every_flipped_bit_of_a_shard_is_named() {
    let [first, (name, second)] = point_parts(1, &Settings::default(), 2).try_into().unwrap();
    for index in 0..second.len() {
        let mut flipped = second.clone();
        flipped[index] ^= 1 << (index % 8);
        for damaged in [flipped, second[..index].to_vec()] {
            let message = refusal(vec![first.clone(), (name.clone(), damaged)]);
            let cause = if index < 4 { "part-2: not a shard" } else { "part-2: damaged shard" };
            assert!(message.starts_with(cause), "{message}");
        }
    }
}

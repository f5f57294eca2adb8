//! What a complex shows of its method: explored samples, crossing costs, and snapping.

use plrc_core::{Complex, Options, Planner, QueryError, Status};

fn saved(kind: &str) -> Complex {
    Complex::from_bytes(&plrc_tests::sample(&format!("../saved/v1-{kind}.plrc"))).unwrap()
}

#[test]
fn regressions_follow_the_measured_crossings_better_than_the_free_metric() {
    for (kind, share) in [("point", 0.1), ("disc", 0.1), ("paper", 0.6), ("arm", 0.8), ("car", 1.0)]
    {
        let complex = saved(kind);
        let (mut regression, mut metric) = (0.0, 0.0);
        for cell in 0..complex.info().cells {
            let Some(table) = complex.crossings(cell, 24) else { continue };
            assert_eq!(table.pairs.len(), table.probes.len().pow(2));
            assert_eq!(table.sides.last().unwrap().end, table.probes.len());
            for pair in &table.pairs {
                let Some(measured) = pair.measured else { continue };
                assert!(measured > pair.free - 1e-4, "{kind}: {pair:?}");
                regression += (pair.predicted.unwrap() - measured).powi(2);
                metric += (pair.free - measured).powi(2);
            }
        }
        assert!(regression < share * metric, "{kind}: {regression} against {metric}");
        assert!(complex.crossings(complex.info().cells, 24).is_none());
    }
}

#[test]
fn the_route_runs_through_explored_samples_and_a_straight_query_explores_none() {
    let options = Options::default().explored(true).waypoints(true);
    for (kind, from, to) in [
        ("point", &[1.0, 1.0][..], &[19.0, 1.0][..]),
        ("body", &[1.0, 1.0, 1.5], &[19.0, 2.5, -1.5]),
    ] {
        let mut planner = Planner::new(&saved(kind));
        let plan = planner.plan_with(from, to, &options).unwrap();
        let route: Vec<_> = plan.waypoints.iter().collect();
        let is_explored = |state: &&[f64]| {
            plan.explored.iter().any(|e| e.iter().zip(*state).all(|(a, b)| (a - b).abs() < 1e-6))
        };
        assert!(route.len() > 2 && route[1..route.len() - 1].iter().all(is_explored), "{kind}");
        assert!(!plan.out_of_budget);
        assert!(planner.plan_with(from, from, &options).unwrap().explored.is_empty());
        let starved = planner.plan_with(from, to, &Options::default().budget(1)).unwrap();
        assert_eq!((starved.status, starved.out_of_budget), (Status::NotFound, true));
    }
}

#[test]
fn snap_keeps_a_free_state_and_moves_a_blocked_one_within_reach() {
    let complex = saved("disc");
    let mut planner = Planner::new(&complex);
    assert_eq!(planner.snap(&[1.0, 1.0], 0.0), Ok(Some(vec![1.0, 1.0])));
    assert_eq!(planner.snap(&[-1.0, 1.0], 0.5), Ok(None));
    let moved = planner.snap(&[-1.0, 1.0], 2.0).unwrap().unwrap();
    assert!(moved[0] > 0.0 && moved[0] < 0.6 && (moved[1] - 1.0).abs() < 1e-6);
    assert!(complex.cell_at(&moved).is_some() && complex.cell_at(&[-1.0, 1.0]).is_none());
    assert!(matches!(planner.snap(&[1.0], 1.0), Err(QueryError::StateLength { .. })));

    let mut planner = Planner::new(&saved("car"));
    let moved = planner.snap(&[0.0, 4.0, 0.0], 3.0).unwrap().unwrap();
    assert!(moved[0] > 0.0 && planner.snap(&moved, 0.0) == Ok(Some(moved)));
}

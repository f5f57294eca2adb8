//! Tables of queries, as people and spreadsheets save them.

use plrc_builder::internal::Queries;
use plrc_core::Complex;
use plrc_tests::sample;

fn rows(text: &str) -> Vec<Result<Vec<f64>, String>> {
    Queries::from_table(text.as_bytes(), 2).unwrap().rows.into_iter().map(|(_, row)| row).collect()
}

#[test]
fn every_dialect_gives_the_same_numbers() {
    for text in [
        "1.5,-2,3,4.25\n5,6,7,8",
        "\u{feff}Routes for 2026,,,\r\n\r\nx0,y0,x1,y1\r\n1.5, -2, 3, 4.25,\r\n,,,\r\n5,6,7,8\r\n",
        "sep=;\n1,5;-2;3;4,25\n5;6;7;8\n",
        "1,5\t\u{2212}2\t3\t4,25\r5\t6\t7\t8\r",
        "\"1,5\",\"-2\",\"3\",\"4,25\"\n# a comment\n5,6,7,8\n",
        "  1.5   -2  3  425e-2\n5 6 7 8\n",
    ] {
        assert_eq!(
            rows(text),
            [Ok(vec![1.5, -2.0, 3.0, 4.25]), Ok(vec![5.0, 6.0, 7.0, 8.0])],
            "{text:?}"
        );
    }
}

#[test]
fn a_bad_row_spoils_only_itself() {
    let results = rows("1,2,x,4\n1,2,3,4\n\"1,2,3\n1,2,3,inf\n1,2,3,4,5\n1,2,3,4");
    assert_eq!(
        results.iter().map(Result::is_ok).collect::<Vec<_>>(),
        [false, true, false, false, false, true]
    );
    assert!(rows("#N/A,#N/A,#N/A,#N/A\n1,2,3,4")[0].is_err());
    assert!(rows("1,5;2;3;4\n1.500;2;3;4")[1].as_ref().unwrap_err().contains("decimal comma"));
}

#[test]
fn columns_go_by_their_names() {
    for text in [
        "startY,startX,goalY,goalX\n2,1,4,3",
        "startLat,startLng,endLat,endLng\n2,1,4,3",
        "GOALX;GOALY;STARTX;STARTY\n3;4;1;2",
        "lat,lon,lat,lon\n2,1,4,3",
        "x0,x1,y0,y1\n1,3,2,4",
        "gx gy sx sy\n3 4 1 2",
        "# y1,x1,y2,x2\n2,1,4,3",
        "from x from y to x to y\n1 2 3 4",
        "Trips\nto_y (m),to_x (m),from_y (m),from_x (m)\n4,3,2,1",
        ",x0,y0,x1,y1\n0,1,2,3,4",
        "\tx0\ty0\tx1\ty1\n7\t1\t2\t3\t4",
        ",0,1,2,3\n0,1,2,3,4",
        ",y0,x0,y1,x1\n,2,1,4,3",
        "id,name,y0,x0,y1,x1,cost\n,\"a, b\",2,1,4,3,9",
        "id,goal_q2,goal_q1,start_q1,start_q2\n9,4,3,1,2",
    ] {
        assert_eq!(rows(text), [Ok(vec![1.0, 2.0, 3.0, 4.0])], "{text:?}");
    }
    let floors = b"id,to_floor,to_x,to_y,from_floor,from_x,from_y\n9,6,4,5,3,1,2";
    let queries = Queries::from_table(floors, 3).unwrap();
    assert_eq!(queries.rows, [(2, Ok(vec![1.0, 2.0, 3.0, 4.0, 5.0, 6.0]))]);
    assert_eq!(queries.unused, ["\"id\""]);
}

#[test]
fn columns_that_cannot_be_put_in_order_are_refused() {
    for header in ["y0,x0,phi0,y1,x1,phi1", "goal1,goal2,goal3,q1,q2,q3", "x,y,yaw_deg,x,y,yaw_deg"]
    {
        let table = format!("{header}\n1,2,3,4,5,6");
        assert!(Queries::from_table(table.as_bytes(), 3).is_err(), "{header}");
    }
    let results = rows(",x0,y0,x1,y1\n0,1,2,3,4\n1,1,2,3,\n2,1,2,3,4,5");
    assert_eq!(results.iter().map(Result::is_ok).collect::<Vec<_>>(), [true, false, false]);
}

#[test]
fn a_scenario_names_cells_of_its_own_map() {
    let complex = Complex::from_bytes(&sample("../saved/v1-point.plrc")).unwrap();
    let first =
        |bytes: &[u8]| Queries::from_scenario(bytes, &complex.scene(), 0.5).unwrap().rows.remove(0);
    assert_eq!(first(&sample("yard.scen")), (2, Ok(vec![1.5, 1.5, 18.5, 1.5])));
    assert!(first(b"0 other.map 64 64 1 1 2 2 1.4").1.unwrap_err().contains("map of 64 by 64"));
}

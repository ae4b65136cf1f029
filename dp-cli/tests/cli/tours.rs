//! `dp tsp`: each kind of file, and a search that is stopped.

use serde_json::{Value, json};

use crate::{assert_fails, dp, json, stdout};

#[track_caller]
fn solve(file: &str) -> Value {
    serde_json::from_str(&stdout(dp("tsp --json --file -").write_stdin(file))).unwrap()
}

#[track_caller]
fn assert_refused(cases: &[(&str, &str)]) {
    for (file, part) in cases {
        assert_fails(dp("tsp --file -").write_stdin(*file), 2, part);
    }
}

fn tsplib(count: usize, kind: &str, rest: &str) -> String {
    format!(
        "NAME : t\nTYPE: TSP\nCOMMENT: a: b\nDIMENSION: {count}\nEDGE_WEIGHT_TYPE : {kind}\n{rest}\nEOF\n"
    )
}

#[test]
fn every_layout_of_a_tsplib_matrix() {
    // Each road is a power of two, so the length says which were taken.
    let road = |a: usize, b: usize| {
        let powers =
            [[0, 9, 1, 7, 2], [9, 0, 4, 0, 8], [1, 4, 0, 5, 6], [7, 0, 5, 0, 3], [2, 8, 6, 3, 0]];
        if a == b { 9999 } else { 1 << powers[a][b] }
    };
    type Keeps = fn(usize, usize) -> bool;
    let parts: [(&str, Keeps); 4] = [
        ("UPPER", |row, column| row < column),
        ("LOWER", |row, column| row > column),
        ("UPPER_DIAG", |row, column| row <= column),
        ("LOWER_DIAG", |row, column| row >= column),
    ];
    let triangles = parts
        .into_iter()
        .flat_map(|(part, keeps)| ["ROW", "COL"].map(|order| (format!("{part}_{order}"), keeps)));
    for (layout, keeps) in triangles.chain([("FULL_MATRIX".into(), (|_, _| true) as Keeps)]) {
        let cells =
            (0..25).map(|k| if layout.ends_with("COL") { (k % 5, k / 5) } else { (k / 5, k % 5) });
        let numbers = cells.filter(|&(a, b)| keeps(a, b)).map(|(a, b)| road(a, b).to_string());
        let numbers = Vec::from_iter(numbers).join(" ").replacen(' ', "\n", 2);
        let rest = format!("EDGE_WEIGHT_FORMAT: {layout}\nEDGE_WEIGHT_SECTION\n{numbers}");
        assert_eq!(solve(&tsplib(5, "EXPLICIT", &rest))["value"], 31, "{layout}");
    }
}

#[test]
fn an_asymmetric_tour_has_a_direction() {
    let rest = "EDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n-1 9 1\n2 -1 9\n9 4 -1";
    let answer = solve(&tsplib(3, "EXPLICIT", rest).replace("TSP", "ATSP"));
    assert_eq!((&answer["value"], &answer["solution"]["tour"]), (&json!(7), &json!([0, 2, 1])));
}

#[test]
fn each_tsplib_metric_rounds_in_its_own_way() {
    let kinds = [
        ("EUC_2D", "2 10 3.1\n1 0 0", 10),
        ("CEIL_2D", "1 0 0\n2 1.0e+01 3.1", 11),
        ("MAN_2D", "1 0 0\n2 10 -3.5", 14),
        ("MAX_2D", "0 0 0\n1 10 3.1", 10),
        ("EUC_3D", "1 0 0 0\n2 2 3 6", 7),
        ("ATT", "1 0 0\n2 10 3.1", 4),
        // 1° 30′ along the equator is 166.99 km, and the format adds one before it truncates.
        ("GEO", "1 0.00 -0.45\n2 0.00 0.45", 167),
    ];
    for (kind, points, distance) in kinds {
        let file = tsplib(2, kind, &format!("NODE_COORD_SECTION\n{points}"));
        assert_eq!(solve(&file)["value"], 2 * distance, "{kind}");
    }
}

#[test]
fn a_damaged_tsplib_file_is_refused() {
    let points = |rest| tsplib(2, "EUC_2D", &format!("NODE_COORD_SECTION\n{rest}"));
    let matrix = |rest| format!("EDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n{rest}");
    assert_refused(&[
        (&points("1 0 0"), "DIMENSION is 2, but 1 points"),
        (&points("1 0 0\n1 2 2"), "line 8: point 1 is given where 2 is due"),
        (&points("1 0 0\n2 2 two"), "line 8: 'two' is not a number"),
        (&points("1 0 0\n2 1 1\nFIXED_EDGES_SECTION\n1 2\n-1"), "FIXED_EDGES_SECTION is not"),
        (&points("1 0 0\n2 1 1").replace("TSP", "CVRP"), "not TSP or ATSP"),
        (&points("1 0 0\n2 1 1").replace("EUC_2D", "XRAY1"), "'XRAY1' is not one of"),
        (&tsplib(3, "EXPLICIT", &matrix("1 2")), "has 3 distances, but 2"),
        (&tsplib(3, "EXPLICIT", &matrix("1 -2 3")), "line 8: '-2' is negative"),
        (&tsplib(99_999_999_999, "EXPLICIT", &matrix("1")), "too many"),
        (&tsplib(0, "EXPLICIT", &matrix("")), "no cities"),
    ]);
}

#[test]
fn windows_force_the_longer_way_round_or_leave_none() {
    let file = |windows| format!("# three\n3\n0 1 5\n5 0 1.5\n1 5 0\n{windows}\n# end: 7\n");
    assert_eq!(solve(&file(""))["value"], 3.5);
    assert_eq!(solve(&file("0 99\n20 30\n0 30"))["value"], 3.5);
    let answer = solve(&file("0 99\n20 30\n0 21"));
    assert_eq!((&answer["value"], &answer["solution"]["tour"]), (&json!(15), &json!([0, 2, 1])));
    let answer = solve(&file("0 24.9\n20 30\n0 21"));
    assert!(answer["value"].is_null() && answer["solution"].is_null());
    assert_refused(&[(&file("0 99\n20 30"), "6 times of opening and closing, but 13 numbers")]);
    let on_a_table = "the table solver does not apply here; use one of: naive, memo, search";
    assert_fails(
        dp("tsp --solver table --file -").write_stdin(file("0 9\n0 9\n0 9")),
        2,
        on_a_table,
    );
}

#[test]
fn a_matrix_as_spreadsheets_hold_it() {
    let bare = [
        "0,10,15,20\n10,0,35,25\n15,35,0,30\n20,25,30,0",
        ",10,15,20\n10,,35,25\n15,35,,30\n20,25,30,",
        "0\n10 0\n15 35 0\n20 25 30 0",
        "0,1,2,3\n0,10,15,20\n10,0,35,25\n15,35,0,30\n20,25,30,0",
        ",0,1,2,3\n0,0,10,15,20\n1,10,0,35,25\n2,15,35,0,30\n3,20,25,30,0",
        "[[0, 10, 15, 20], [10, 0, inf, 25], [15, inf, 0, 30], [20, 25, 30, 0]]",
    ];
    let named = [
        ",A,X,Y,New York\nA,0,10,15,20\nX,10,0,35,25\nY,15,35,0,30\nNew York,20,25,30,0",
        "Miles\n\nFrom;A;X;Y;New York\nA;-;10,0;15;20\nX;;-;35;25\nY;;;-;30\nNew York;;;;-",
        "city,Y,A,New York,X\nA,15,0,20,10\nX,35,10,25,0\nY,0,15,30,35\nNew York,30,20,0,25",
        "A,0,10,15,20\nX,10,0,35,25\nY,15,35,0,30\nNew York,20,25,30,0",
        ",A,X,Y,New York,Note\nA,0,10,15,20,ok\nX,10,0,35,25\nY,15,35,0,30\nNew York,20,25,30,0",
        "Miles\nA,0\nX,10,0\nY,15,35,0\nNew York,20,25,30,0",
        "A\nX,10\nY,15,35\nNew York,20,25,30",
        "from,to,km\nA,X,10\nA,Y,15\nA,New York,20\nX,Y,35\nX,New York,25\nY,New York,30",
    ];
    for file in bare.iter().chain(&named) {
        let answer = solve(file);
        assert_eq!(
            (&answer["value"], &answer["solution"]["tour"][2]),
            (&json!(80), &json!(3)),
            "{file}"
        );
        assert!(answer["solution"]["names"][2] == "New York" || bare.contains(file), "{file}");
    }
    assert_refused(&[
        ("0,1,2\n1,0,\n2,3,0", "line 2: column 3: a distance is missing"),
        ("0,1,2\n1,0,far\n2,3,0", "'far' is not a number"),
        ("0,1,2,3\n1,0,2,3", "a matrix of 2 rows needs 2 distances in each, not 4"),
        (",a,b,Total\na,0,1,1\nb,1,0,1\nTotal,1,1,2", "line 4: a total is not a city"),
        ("city,a,b", "there are names, but no distances"),
        ("from,to,km\na,b,1\na,b,2", "line 3: the road from 'a' to 'b' has two distances"),
    ]);
}

#[test]
fn points_on_a_plane_and_on_the_globe() {
    for file in [
        "y,City,x (km)\n0,a,0\n4,c,3\n4,b,0\n0,d,3",
        "name,x,y\na,0,0\nc,3,4\nb,0,4\nd,3,0\nTotal,6,8",
        "a,0,0\nc,3,4\nb,0,4\nd,3,0",
        "Depots\nname;x;y\na;0;0\nc;3,0;4\nb;0;4\nd;3;0",
    ] {
        let answer = solve(file);
        assert_eq!((&answer["value"], &answer["solution"]["names"][2]), (&json!(14), &json!("c")));
    }
    let length = |file| solve(file)["value"].as_f64().unwrap();
    assert!((length("x,y\n0,0\n1,1") - 8f64.sqrt()).abs() < 1e-8);
    assert_eq!(length("x,y,opens,closes\n0,0,0,99\n3,4,0,5\n0,4,0,99\n3,0,0,9"), 18.0);
    // Three quarters of a great circle.
    let quarters = length("name,lat,lon\npole,90,0\na,0,0\nb,0,-90");
    assert!((quarters - 1.5 * std::f64::consts::PI * 6371.0088).abs() < 1e-5);
    assert_refused(&[("lat,lon\n0,0\n120,10", "line 3: '120' is not a latitude")]);
}

#[test]
fn a_stopped_search_prints_its_best_tour_and_the_gap() {
    let outcome = dp("tsp --random 30 --seed 6 --max-memory 36K --json").assert().code(3);
    let answer: Value = serde_json::from_slice(&outcome.get_output().stdout).unwrap();
    assert!(answer.get("value").is_none() && answer["optimal"] == false, "{answer}");
    let [best, bound, gap] =
        [&answer["best"]["value"], &answer["bound"], &answer["gap"]].map(|x| x.as_f64().unwrap());
    assert!(bound < best && (gap - (best - bound) / best).abs() < 1e-12);
    assert_eq!(answer["best"]["solution"]["tour"].as_array().unwrap().len(), 30);

    let outcome = dp("tsp --random 300 --timeout 1s").assert().code(3);
    let output = outcome.get_output();
    let [text, message] =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(text.starts_with("best so far ") && text.contains("\ntour           0 → "), "{text}");
    assert!(message.contains("the time limit of 1s passed"), "{message}");
}

#[test]
fn search_is_compared_where_it_applies_and_refused_elsewhere() {
    for problem in ["tsp --random 6", "knapsack --random 9"] {
        let report = json(&format!("compare {problem}"));
        let results = report["results"].as_array().unwrap();
        let search = results.iter().find(|result| result["solver"] == "search").unwrap();
        assert!(search["states"].is_u64());
        assert!(results.iter().all(|result| result["value"] == search["value"]), "{report}");
    }
    assert_fails(&mut dp("lcs a b --solver search"), 2, "the search solver does not apply");
}

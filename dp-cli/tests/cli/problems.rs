//! Each problem's answer, as JSON and for people.

use serde_json::{Value, json};

use crate::{assert_fails, dp, json, problem_names, text};

#[track_caller]
fn assert_answer(line: &str, value: Value, solution: Value) {
    let answer = json(line);
    assert_eq!((&answer["value"], &answer["solution"]), (&value, &solution), "dp {line}");
    let alone = json(&format!("{line} --value-only"));
    assert_eq!((&alone["value"], &alone["solution"]), (&value, &Value::Null), "dp {line}");
}

#[test]
fn sequences() {
    assert_answer("lcs AXBYC ABC", json!(3), json!({"subsequence": "ABC"}));
    assert_answer(
        "lcs 'To be or' 'not to BE' --by word --ignore-case",
        json!(2),
        json!({"subsequence": ["To", "be"]}),
    );
    assert_answer("scs abc bcd", json!(4), json!({"supersequence": "abcd"}));
    let ops = json!([{"op": "replace", "a": 0, "b": 0}, {"op": "insert", "a": 3, "b": 3}]);
    assert_answer("edit-distance żab baby", json!(2), json!({"ops": ops}));
    assert_answer(
        "lis 3 -1 0.5 2 -7",
        json!(3),
        json!({"subsequence": [-1, 0.5, 2], "indices": [1, 2, 3]}),
    );
    assert_answer("word-break cars --words car,ca,rs", json!(true), json!({"words": ["ca", "rs"]}));
    assert_answer("word-break cars --words car", json!(false), json!(null));
}

#[test]
fn subsets() {
    assert_answer(
        "knapsack --capacity 9 --weights 4,5,6 --values 5,6,8",
        json!(11),
        json!({"items": [0, 1], "weight": 9}),
    );
    assert_answer(
        "subset-sum --target -2 2 -4 7",
        json!(true),
        json!({"subset": [2, -4], "indices": [0, 1]}),
    );
    let sides = json!({"first": [1, 5, 5], "first_indices": [0, 1, 3], "second": [11], "second_indices": [2]});
    assert_answer("partition 1 5 11 5", json!(true), sides);
    let sides =
        json!({"first": [1, 2], "first_indices": [0, 1], "second": [7], "second_indices": [2]});
    assert_answer("min-partition 1 2 7", json!(4), sides);
}

#[test]
fn orders_and_trees() {
    assert_answer("matrix-chain 5x3 3x100 100x5", json!("1575"), json!({"order": "(A1(A2A3))"}));
    assert_answer("obst 34 8 50", json!(142), json!({"keys": [0, 1, 2], "parents": [2, 0, null]}));
    assert_answer("obst 0.5 --gaps 0.1,0.2", json!(1.1), json!({"keys": [0], "parents": [null]}));
    let layer =
        |width, depth, height| json!({"box": 0, "width": width, "depth": depth, "height": height});
    assert_answer(
        "box-stacking 10x20x30",
        json!(40),
        json!({"stack": [layer(20, 30, 10), layer(10, 20, 30)]}),
    );
    assert_answer("tree-set --weights 3,4,5 0,1 0,2", json!(9), json!({"vertices": [1, 2]}));
}

#[test]
fn paths() {
    let trip = "shortest-path Oslo,Bern,5 Bern,Rome,-1 Oslo,Rome,7 --from";
    assert_answer(
        &format!("{trip} Oslo --to Rome"),
        json!(4),
        json!({"route": ["Oslo", "Bern", "Rome"], "edges": [0, 1]}),
    );
    assert_eq!(json(&format!("{trip} Oslo --to Rome --max-edges 1"))["value"], 7);
    assert_answer(&format!("{trip} Rome --to Oslo"), json!(null), json!(null));
    assert_fails(&mut dp(&format!("{trip} Oslo --to Rome Rome,Bern,0")), 2, "'Rome' -> ");
    assert_answer(
        "matrix-path -1,0 7,1 --step 1",
        json!(3),
        json!({"values": [-1, 0, 1], "cells": [[0, 0], [0, 1], [1, 1]]}),
    );
}

#[test]
fn counts_are_strings() {
    for (line, count) in [
        ("fib 100", "354224848179261915075"),
        ("fib 100 --mod 1000", "75"),
        ("cover-distance 4", "7"),
        ("dice --dice 3 --faces 6 --sum 8", "21"),
        ("dice --dice 3 --faces 6 --sum 8 --mod 10", "1"),
        ("boolean-parens T|T&F^T", "4"),
        ("boolean-parens T|T&F^T --false", "1"),
    ] {
        assert_answer(line, json!(count), json!(null));
    }
}

#[test]
fn games_and_puzzles() {
    assert_answer("coin-game 1 9 3", json!(4), json!({"moves": [0, 1, 2]}));
    assert_answer("egg-drop --eggs 2 --floors 10", json!(4), json!({"floors": [4, 7, 9, 10]}));
    assert_answer("rope 9", json!("27"), json!({"pieces": [{"length": 3, "count": 3}]}));
}

#[test]
fn people_see_the_solution() {
    for (line, expected) in [
        ("fib 10", "55\n"),
        ("lcs AXB AB --value-only", "2\n"),
        ("matrix-chain 5 3 100 5", "left to right  4000, so this order saves 60.6%\n"),
        ("obst 1 5 1", "cost           9\n\n┌──k1─┐\nk0    k2\n"),
        ("edit-distance kitten sitting", "\n0  kitten-\n   x|||x|+\n0  sitting\n"),
        ("edit-distance a日 ab", "\n0  a日\n   |x \n0  ab \n"),
        ("subset-sum --target -2 2 -4 7", "subset         2 - 4 = -2\n"),
        ("knapsack --capacity 10 --weights 4,5,7 --values 5,6,8", "weight         9 of 10\n"),
        ("shortest-path --from a --to c a,b,1 b,c,1", "route          a → b → c\n"),
    ] {
        let shown = text(line);
        assert!(shown.contains(expected), "dp {line}:\n{shown}");
    }
}

#[test]
fn bad_input_names_its_place() {
    for (line, part) in [
        ("fib ten", "'ten'"),
        ("fib -1", "negative"),
        ("fib 5 --mod 0", "--mod"),
        ("matrix-chain 5 0 3", "argument 2"),
        ("obst 1 2 --gaps 1,-1,1", "--gaps, item 2"),
        ("knapsack --capacity 9 --weights 4,5 --values 5,-6", "--values, item 2"),
        ("knapsack --capacity 9 --weights -4,5 --values 5,6", "--weights, item 1"),
        ("cover-distance 5 --steps 1,0", "--steps, item 2"),
        ("boolean-parens T&&F", "'&'"),
        ("box-stacking 1x2x3 1x0x3", "argument 2"),
        ("rope 1", "2 or more"),
        ("egg-drop --eggs 0 --floors 3", "--eggs"),
        ("coin-game 1 2 --solver fast", "memo, table"),
        ("lis 1 2 --random 5", "--random"),
        ("word-break --words a --random 5", "--random"),
    ] {
        assert_fails(&mut dp(line), 2, part);
    }
}

#[test]
fn random_input_of_any_small_size_is_solved_or_refused() {
    for name in problem_names() {
        for size in 0..2 {
            let status = dp(&format!("{name} --random {size}")).output().unwrap().status;
            assert!(matches!(status.code(), Some(0 | 2)), "{name} --random {size}");
        }
    }
}

/// These record what each generator gave when it was written: users' scripts rely on it not changing.
#[test]
fn random_input_never_changes() {
    let value = |name: &str| {
        format!("{name} {}", text(&format!("{name} --random 12 --seed 7 --value-only")).trim())
    };
    let expected = "lcs 6, edit-distance 8, scs 18, lis 5, word-break true, knapsack 597, \
        subset-sum true, partition false, min-partition 1, matrix-chain 53894, obst 1389, \
        box-stacking 7512, tree-set 351, shortest-path 83, matrix-path 7, fib 144, \
        cover-distance 927, dice 144840476, boolean-parens 39139, coin-game 305, egg-drop 5, rope 81";
    for pinned in expected.split(", ") {
        assert_eq!(value(pinned.split(' ').next().unwrap()), pinned);
    }
    assert_ne!(text("lcs --random 50 --seed 1"), text("lcs --random 50 --seed 2"));
}

//! Lists, chains, boxes and matrices.

use super::{assert_error, assert_reads, assert_refuses, notes, run};
use crate::input::{flag_list, number};

#[test]
fn lists_as_typed_or_exported() {
    let files = [
        "5 -3 100 5",
        "5,-3,100,5\n",
        "[5, −3, 100, 5]\n",
        "xs = [\n  5,\n  -3,\n  100,\n  5,\n]\n",
        "sep=;\n5;-3;100;5;\n;;;\n",
        "Sizes for 2024\n\nsize\n\"5\"\n-3.0\n\n1e2\n５\n",
        "# sizes\n5\u{a0}-3\t100  # the big one\n5",
        "5,-3, 100,5",
        "name,size\na,5\n\"b, c\",-3\nd,100\ne,5\nTotal,107\n",
    ];
    assert_reads("list --file @0", &files, "[5, -3, 100, 5]");
    for line in ["list 5 -3 100 5", "list 5,-3,100,5", "list [5, -3, 100, 5]", "list 5 -3e0 100_5"]
    {
        assert_eq!(run(line, &[]), "[5, -3, 100, 5]");
    }
    assert_eq!(run("list -1,2 --decimal point", &[]), "[-1, 2]");
    assert_reads("list --file @0", &["100,200,300", "100\u{a0}200\u{a0}300"], "[100, 200, 300]");
    assert_reads("list --file @0", &["[]"], "[]");
}

#[test]
fn the_decimal_mark_comes_from_the_numbers_that_prove_it() {
    let files = ["0,5;1.234", "0,5\n1\u{a0}234,0\n", "\"1,234\" 0.5", "0.5\t1,234"];
    for file in files {
        let read = run("list --file @0", &[file.as_bytes()]);
        assert!(["[0.5, 1234]", "[1234, 0.5]"].contains(&&*read), "{file:?} gave {read}");
    }
    assert_eq!(run("list 0,5 0,25", &[]), "[0.5, 0.25]");
    assert!(notes().contains("decimal marks"));
    assert_reads("list --file @0 --decimal point", &["1,234\n7"], "[1234, 7]");
    assert_reads("list --file @0 --decimal comma", &["1,234\n7"], "[1.234, 7]");
}

#[test]
fn bad_or_ambiguous_lists_name_the_line() {
    assert_refuses(
        "counts --file @0",
        &[
            ("1,234", "line 1: '1,234' is ambiguous"),
            ("7\n1,234\n5,678", "line 2: '1,234' is ambiguous"),
            ("7, 1,234, 9", "ambiguous"),
            ("7;1,234", "ambiguous"),
            ("7\n1 000", "line 2: is '1' then '000'"),
            ("1\n\nmany", "line 3: 'many' is not a number"),
            ("#N/A\n2", "line 1"),
            ("(5)\n3\n(2)", "line 1: '(5)' is negative"),
            ("1,,3", "missing"),
            ("1\n2.5", "line 2: '2.5' is not a whole number"),
            ("1e20", "too large"),
            ("year,size\n2020,5\n2021,6", "2 columns"),
            ("year,rain\n2020,5\n2021,6", "--column"),
            ("\n", "is empty"),
            ("# none", "no numbers"),
            ("size\nabout 12\n3", "line 2"),
        ],
    );
    assert_error(&run("counts 3 -1", &[]), "argument 2: '-1' is negative");
}

#[test]
fn commas_in_a_flag_always_separate() {
    let list = flag_list::<u64>("--steps", "1,234").unwrap();
    assert_eq!(*list, [1, 234]);
    assert_eq!(list.error_at(1, "odd").to_string(), "--steps, item 2: odd");
    assert_eq!(number::<u64>("1_000_000"), Ok(1_000_000));
    assert!(number::<u64>("1,000").unwrap_err().contains("ambiguous"));
}

#[test]
fn chains_by_dimensions_or_sizes() {
    let files = [
        "[5, 3, 100, 5]",
        "5x3 3X100, 100*5",
        "Sizes\nA1: 5 × 3\nA2: 3 × 100\nA3: 100 × 5\n",
        "rows,columns\n5,3\n3,100\n100,5\n",
        "name,rows,columns\nA,5,3\nB,3,100\nC,100,5\n",
        "[(5, 3), (3, 100), (100, 5)]",
        "dims\n5\n3\n100\n5",
    ];
    assert_reads("chain --file @0", &files, "[5, 3, 100, 5]");
    assert_eq!(run("chain 5 × 3 3x100", &[]), "[5, 3, 100]");
    assert_error(
        &run("chain 5x3 4x100", &[]),
        "argument 2: matrix 1 has 3 columns but matrix 2 (4x100) has 4",
    );
    assert_error(&run("chain 5", &[]), "two dimensions");
    assert_error(&run("chain 5x3 7", &[]), "argument 2");
    assert_error(&run("chain 12x,2", &[]), "missing");
    assert_error(&run("chain 5x3x", &[]), "missing");
}

#[test]
fn boxes_and_matrices() {
    let rows = [
        "h;w;d\n1;2;9\n5;3;8\n",
        "1 2 9\n\n5  3  8",
        "[[1, 2, 9],\n [5, 3, 8]]",
        ",1,2,9,\n,5,3,8,",
    ];
    let expected = "[[1, 2, 9], [5, 3, 8]]";
    assert_reads("matrix --file @0", &rows, expected);
    assert_reads("boxes --file @0", &rows, expected);
    assert_eq!(run("boxes 1x2x9 5_×_3_×_8", &[]), expected);
    assert_eq!(run("matrix -1,234 5,-6 --encoding utf8", &[]), "[[-1, 234], [5, -6]]");
    assert_error(&run("boxes 1x2x9 5x3", &[]), "argument 2: '5x3' is not 3 numbers");
    assert_refuses(
        "matrix --file @0",
        &[("1,2\n3", "line 2: column 2"), ("1,2\n3,4,5", "line 2"), ("1,x\n3,4", "line 1")],
    );
}

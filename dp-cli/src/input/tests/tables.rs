//! Keys, knapsacks, graphs and words.

use super::{assert_error, assert_noted, assert_quiet, assert_reads, assert_refuses, run};

#[test]
fn keys_as_spreadsheets_export_them() {
    let files = [
        "b 0.2\na 0.4\n",
        "b 0,2\na 0,4\n",
        "\u{feff}Keyword counts\r\n\r\nKey;Weight\r\nb;0,2\r\na;0,4\r\n;\r\n",
        "Rows,2\nFREQUENCY (%), note, Word\n0.2, \"x,\ny\", b\n0.4,,a\n0.6,,Total",
        "Wort\tAnzahl\nb\t\"0,2\"\na\t0,4",
        "Word frequency list\n  0.2 b\n  0.4 a",
        "| key | weight |\n|---|---|\n| b | 0.2 |\n| a | 0.4 |",
    ];
    assert_reads("keys --file @0", &files, "a|b [0.4, 0.2]");
    assert_reads("keys --file @0", &["4 2 1", "weight\n4\n2\n1", "[4,2,1]", "4,2,1"], "[4, 2, 1]");
    assert_reads("keys --file @0", &["0,5\n0,25"], "[0.5, 0.25]");
    assert_eq!(run("keys 1 2 --gaps 0.5,1,2", &[]), "[1, 2][0.5, 1, 2]");
}

#[test]
fn any_text_is_a_key() {
    let file = "key 1\n's 2\n\"a 3\n1,000 4\nb, 5\n# 6\nnew york 7\nz\" 8\ntotal 9";
    let expected = "\"a|#|'s|1,000|b,|key|new york|total|z\" [3, 6, 2, 4, 5, 1, 7, 9, 8]";
    assert_reads("keys --file @0", &[file], expected);
    assert_reads("keys --file @0", &["10,1\n9,2\n-1,3"], "-1|9|10 [3, 2, 1]");
    assert_reads("keys --file @0", &["10,1\n9,2\nx,3"], "10|9|x [1, 2, 3]");
}

#[test]
fn bad_keys_name_the_line() {
    assert_refuses(
        "keys --file @0",
        &[
            ("key,count\na,4\nb,many\n", "line 3: 'many'"),
            ("key,count\na,many\nb,4\n", "line 2: 'many'"),
            ("a,n/a\nb,4", "line 1"),
            ("apple,many\npear,4", "line 1: 'many'"),
            ("key,count\n#REF!,4", "line 2"),
            ("a,\nb,4\nc,5", "line 1"),
            ("a 1\nb 2\na 3", "line 3: the key 'a' is given twice, first on line 1"),
            ("1 5\n1.0 6", "twice"),
            ("é 1\ne\u{301} 2", "twice"),
            ("key,count\na,1,234", "line 2"),
            ("a 1,234\nb 5", "line 1: '1,234' is ambiguous"),
            ("1,234\n5,678", "line 1: '1,234' is ambiguous"),
            ("a;1.234\nb;5", "ambiguous"),
            ("b 1\na -1", "line 2: negative"),
            ("key,count\n", "no rows"),
        ],
    );
    assert_error(&run("keys 1 2 --gaps 1,1", &[]), "2 keys need 3 gap weights");
}

#[test]
fn knapsack_layouts() {
    let expected = "9 [4, 5.5] [7, 6]";
    let files = [
        "2 9\r\n7 4\r\n6 5.5",
        "2 9\n7 4\n6 5,5\n0 1\n",
        "2\n0 7 4\n1 6 5.5\n9\n",
        "Capacity;9\n\nPROFIT;Weight (kg)\nEUR;kg\n7;4\n6;5,5\nTotal;9,5",
        "capacity,9\ncost,value\n4,$7\n5.5,$6",
    ];
    assert_reads("knapsack --file @0", &files, expected);
    assert_eq!(run("knapsack --capacity 9 --weights 4,5.5 --values 7,6", &[]), expected);
    let named = ["Name,Weight,Value\n\"big tent\",4,7\n", "item value weight\nbig tent 7 4"];
    assert_reads("knapsack --file @0 --capacity 9", &named, "big tent 9 [4] [7]");
    assert_refuses(
        "knapsack --file @0",
        &[
            ("3 9\n7 4\n6 5", "line 1: in Pisinger's layout this announces 3 items, but 2"),
            ("2\n0 7 4\n1 6 5", "capacity"),
            ("tent,4,5", "header"),
            ("weight,value\n4,5", "--capacity"),
            ("weight (kg),weight (lb),value\n4,9,5", "both"),
        ],
    );
    assert_error(&run("knapsack --capacity 9 --weights 4,5 --values 7", &[]), "--values has 1");
}

#[test]
fn knapsack_columns_and_copies() {
    let line = |flags: &str| format!("knapsack @0 {flags}");
    let players = "Player,Salary ($),Points\na,2,3\nb,5,6\n";
    for columns in ["salary,POINTS", "2,3"] {
        assert_quiet(
            &line(&format!("--capacity 8 --columns {columns}")),
            &[players],
            "a|b 8 [2, 5] [3, 6]",
        );
    }
    let expected = "8 [2, 5] [3, 6]";
    assert_quiet(&line("--capacity 8 --columns weight,value"), &["2,3\n5,6"], expected);
    assert_quiet(&line("--columns weight,value"), &["2 8\n2 3\n5 6"], expected);
    assert_quiet("knapsack @0", &["# weight value\n2 8\n2 3\n5 6"], expected);
    assert_quiet(&line("--capacity 8"), &["# value weight\n3 2\n6 5"], expected);
    assert_noted("knapsack @0", &[("2 8\n3 2\n6 5", "value,weight")], expected);
    assert_refuses(
        &line("--capacity 8 --columns salary,goals"),
        &[(players, "no column is called 'goals'")],
    );

    let stock = "item,weight,value,Quantity\na,2,3,4\nb,5,6,unlimited\n";
    assert_noted(&line("--capacity 8"), &[(stock, "--copies 'Quantity'")], "a|b 8 [2, 5] [3, 6]");
    let expected = "a|b 8 [2, 5] [3, 6] [Some(4), None]";
    assert_quiet(&line("--capacity 8 --copies quantity"), &[stock], expected);
    assert_quiet(
        &line("--capacity 8 --copies n --columns name,value,weight,n"),
        &["a,3,2,4\nb,6,5,inf"],
        expected,
    );
    assert_refuses(
        &line("--capacity 8 --copies qty"),
        &[("weight,value,qty\n1,2,0.5", "line 2: '0.5'")],
    );
}

#[test]
fn a_row_shaped_like_the_data_is_no_comment() {
    let line = "knapsack @0 --capacity 9";
    for name in ["#A12 screw", "% milk", "#1"] {
        let file = format!(
            "# items, by Kim\nname,weight,value\n{name},5,60\n# heavy, bulky, old\nnut,6,8\n"
        );
        assert_quiet(line, &[&file], &format!("{name}|nut 9 [5, 6] [60, 8]"));
        assert_refuses(line, &[(&file.replace("5,60", "x,"), "line 3")]);
    }
    assert_noted(line, &[("name,weight,value\n# nut,6,8", "not as a comment")], "# nut 9 [6] [8]");
    assert_noted(line, &[("weight value\n6 8\n# 5 60", "skipped as a comment")], "9 [6] [8]");
}

#[test]
fn columns_by_name() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "Rods\nPrice (EUR);Name;Length\n1,5;short;1\n8;long;x\n").unwrap();
    let reader = crate::input::Reader::default();
    let [name, length, price] = reader.columns(&file, ["name", "length", "price"]).unwrap();
    assert_eq!(name.texts(), ["short", "long"]);
    assert_eq!(*price.numbers::<f64>().unwrap(), [1.5, 8.0]);
    assert!(length.numbers::<usize>().unwrap_err().to_string().contains("line 4: 'x'"));
    assert!(reader.columns(&file, ["cost"]).unwrap_err().to_string().contains("'cost'"));
}

#[test]
fn word_lists() {
    let files =
        ["pen\n\n's\n", "pen, 's,", "pen 's", "[\"pen\", \"'s\"]", "word,count\npen,9\n's,4"];
    assert_reads("words --words-file @0", &files, "pen|'s");
    assert_quiet("words --words-file @0", &["# tags\n#pen\n%\nink"], "#pen|%|ink");
    assert_eq!(run("words --words 1,2,ice_cream", &[]), "1|2|ice cream");
}

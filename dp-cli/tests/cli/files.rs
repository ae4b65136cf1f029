//! Files as people save them, and `--diff`.

use std::fs;
use std::io::Write;

use assert_cmd::Command;
use flate2::write::GzEncoder;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::{assert_fails, dp, stdout};

/// A folder that holds the files `a` and `b`.
struct Folder(TempDir);

impl Folder {
    fn new(a: impl AsRef<[u8]>, b: impl AsRef<[u8]>) -> Self {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("a"), a).unwrap();
        fs::write(folder.path().join("b"), b).unwrap();
        Self(folder)
    }

    fn dp(&self, line: &str) -> Command {
        let mut command = dp(line);
        command.current_dir(&self.0);
        command
    }

    fn json(&self, line: &str) -> Value {
        serde_json::from_str(&stdout(self.dp(line).arg("--json"))).unwrap()
    }
}

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

fn gzip(text: &str) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn the_form_of_a_text_does_not_count() {
    let folder = Folder::new(utf16("cafe\u{301}\r\nau lait\r\n"), gzip("café\nau lait"));
    assert_eq!(folder.json("edit-distance --files a b")["value"], 0);
    let lines = folder.json("lcs --files a b --by line");
    assert_eq!(lines["solution"]["subsequence"], json!(["café", "au lait"]));
}

#[test]
fn fasta_records_are_chosen_by_number_or_name() {
    let folder = Folder::new(">one\nAC\ngt\n>two\nTTTT\n", ">only\nACGT\n");
    assert_fails(&mut folder.dp("lcs --files a b"), 2, "--record");
    assert_eq!(folder.json("lcs --files a b --record 1")["solution"]["subsequence"], "ACGT");
    assert_eq!(folder.json("lcs --files a b --record two")["value"], 1);
}

#[test]
fn a_spreadsheet_export_gives_names_and_exact_decimals() {
    let items = "Packing list\r\n\r\nValue;Item;Weight\r\n0,1;tent;4\r\n0,2;\"stove; gas\";5\r\n0,25;axe;6\r\n";
    let folder = Folder::new(utf16(items), "word,count\npear,1\napple,5\nfig,1\n");
    let packed = folder.json("knapsack --file a --capacity 9");
    assert_eq!(packed["value"].to_string(), "0.3");
    assert_eq!(packed["solution"]["names"], json!(["tent", "stove; gas"]));
    let tree = &folder.json("obst --file b")["solution"];
    assert_eq!(
        (&tree["keys"], &tree["parents"][0]),
        (&json!(["apple", "fig", "pear"]), &json!(null))
    );
}

#[test]
fn a_dash_is_standard_input() {
    assert_eq!(
        stdout(dp("matrix-chain --file - --value-only").write_stdin("5 × 3\n3 × 100\n100 × 5\n")),
        "1575\n"
    );
}

#[test]
fn a_problems_refusal_names_the_file_and_line() {
    let folder = Folder::new("key,weight\nz,-1\ny,2\n", "0,1\n1,2\n2,0\n");
    assert_fails(&mut folder.dp("obst --file a"), 2, "a, line 2: the weight is negative");
    assert_fails(&mut folder.dp("tree-set --weights 1,1,1 --file b"), 2, "b, line 3: ");
    assert_fails(&mut folder.dp("lis --file c"), 2, "c: no such file");
}

#[test]
fn a_diff_keeps_every_byte_and_stands_alone() {
    let folder = Folder::new(b"same\nold\r\nend\n", b"same\n\x1b[1m\xff\nend");
    let expected = b"--- a\n+++ b\n@@ -1,3 +1,3 @@\n same\n-old\r\n-end\n+\x1b[1m\xff\n+end\n\\ No newline at end of file\n";
    folder.dp("lcs --files a b --by line --diff").assert().success().stdout(&expected[..]);
    folder.dp("lcs --files a a --by line --diff").assert().success().stdout("");
    assert_fails(&mut folder.dp("lcs --files a b --diff"), 2, "--by line");
}

/// `git apply` stands in where `patch` is not installed: whoever has the source has git.
#[test]
fn a_diff_applies() {
    let lines =
        |skipped: usize| (0..200).filter(move |n| n % skipped > 0).map(|n| format!("{n}\n"));
    let (old, new) = (String::from_iter(lines(17)), String::from_iter(lines(23)) + "no line end");
    let folder = Folder::new(old, &new);
    let diff = stdout(&mut folder.dp("lcs --files a b --by line --diff")).replace("+++ b", "+++ a");
    let apply = |tool, arguments: &[&str]| {
        Command::new(tool).args(arguments).current_dir(&folder.0).write_stdin(&*diff).output()
    };
    let outcome = apply("patch", &["--binary", "a"]).or_else(|_| apply("git", &["apply", "-p0"]));
    assert!(outcome.unwrap().status.success());
    assert_eq!(fs::read_to_string(folder.0.path().join("a")).unwrap(), new);
}

#[test]
fn likely_slips_get_a_note() {
    let folder = Folder::new("Oslo,Bern,1\nBERN,Rome,1\n", "");
    for (line, note) in [
        ("shortest-path --file a --from Oslo --to Rome", "'Bern' and 'BERN'"),
        ("lcs ./a ./b", "--files"),
        ("word-break ab --words ./b", "--words-file"),
    ] {
        let outcome = folder.dp(line).assert().success();
        assert!(String::from_utf8_lossy(&outcome.get_output().stderr).contains(note), "{line}");
    }
}

#[test]
fn a_diff_that_is_not_utf8_is_refused_as_json() {
    // More than fills the output's buffer.
    let common = "a line that both files have\n".repeat(3000);
    let folder = Folder::new([common.as_bytes(), b"caf\xe9\n"].concat(), &common);
    let mut diff = folder.dp("lcs --files a b --by line --diff");
    let printed = diff.assert().success();
    assert!(printed.get_output().stdout.ends_with(b"-caf\xe9\n"));
    assert_fails(diff.arg("--json"), 2, "not UTF-8");
}

#[test]
fn the_answer_names_its_rows() {
    let statement = "Date,Invoice,Amount,Balance\n1/2/26,A-7,($15.00),$85\n1/3/26,B-2,$40,$125\n1/4/26,C-9,$60,$185\n";
    let folder = Folder::new(statement, "");
    let found = &folder.json("subset-sum --target 45 a")["solution"];
    assert_eq!((&found["names"], &found["lines"]), (&json!(["A-7", "C-9"]), &json!([2, 4])));
    assert!(stdout(&mut folder.dp("subset-sum --target -$15 a")).contains("A-7"));
    assert_eq!(folder.json("min-partition a")["solution"]["second_names"], json!(["B-2"]));
}

#[test]
fn copies_and_edges_that_run_both_ways() {
    let folder = Folder::new("item,weight,value,stock\nbolt,2,3,3\nnut,5,6,1\n", "a,b,4\nc,b,5\n");
    let packed = &folder.json("knapsack a --capacity 11 --copies stock")["solution"];
    assert_eq!((&packed["copies"], &packed["weight"]), (&json!([3, 1]), &json!(11)));
    assert_eq!(folder.json("knapsack a --capacity 12 --copies unlimited")["value"], 18);
    let route = folder.json("shortest-path b --from c --to a --undirected");
    assert_eq!((&route["value"], &route["solution"]["edges"]), (&json!(9), &json!([1, 0])));
}

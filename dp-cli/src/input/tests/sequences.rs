//! Sequence pairs and FASTA.

use super::{assert_error, notes, run};
use crate::input::{Sequences, Unit};

fn pair(flags: &str, a: &str, b: &str) -> String {
    run(format!("pair --files @0 @1 {flags}").trim(), &[a.as_bytes(), b.as_bytes()])
}

#[test]
fn units() {
    assert_eq!(run("pair e\u{301}x -1,", &[]), "é|x / -|1|,");
    assert_eq!(run("pair 🇵🇱x y --by grapheme", &[]), "🇵🇱|x / y");
    assert_eq!(run("pair é a --by byte", &[]), "\\xc3|\\xa9 / a");
    assert_eq!(run("pair Straße_σ STRASSE__ς --by word --ignore-case", &[]), "Straße|σ / Straße|σ");
    assert_eq!(pair("--by line", "a\r\nb\r\n\r\n", "a\nb"), "a|b| / a|b");
    assert_eq!(pair("--by byte", "a\r\n", "a\0\r\n"), "a / a|\0|\r|\n");
    assert_eq!(pair("", "a\n\n", ""), "a|\n / ");
}

#[test]
fn tokens_are_dense_and_join_back() {
    for (unit, alphabet) in [(Unit::Char, 4), (Unit::Byte, 5), (Unit::Word, 3), (Unit::Line, 2)] {
        let pair = Sequences::of_texts(["ab é", "ba"], unit, false).unwrap();
        let tokens = pair.a.iter().chain(&pair.b).max().unwrap() + 1;
        assert_eq!((pair.join(pair.a.clone()), tokens), ("ab é".into(), alphabet));
    }
}

#[test]
fn fasta_in_every_dress() {
    for other in
        [">b\r\nac\r\n\r\ngt\r\n", "Title\n>b\n;note\nAC\n;more\nGT", " >b\n1 acg t\n", "ac\ngt\n"]
    {
        assert_eq!(pair("", ">a\nACGT\n", other), "A|C|G|T / A|C|G|T", "{other:?}");
    }
    assert_eq!(pair("--format text", ">a\nC", ">"), ">|a|\n|C / >");
    assert_eq!(pair("", "> Hi\nno, ta", "x"), ">| |H|i|\n|n|o|,| |t|a / x");
    assert!(notes().contains("--format fasta"));
    assert_error(&pair("", ">a\nACGT\nACGT?", ">b\nA"), "line 3: '?'");
    assert_error(&pair("--format fasta", "ACGT", ">b\nA"), "no FASTA header");
}

#[test]
fn records_by_number_or_name() {
    let many = ">one x\nA\n>ref|NP1.2| y\nC\n>one z\nG\n";
    assert_error(&pair("", many, many), "3 records; choose with --record");
    assert_eq!(pair("--record 2", many, many), "C / C");
    assert_eq!(pair("--record NP1", many, ">b\nT"), "C / T");
    assert_eq!(pair("--record 3 --record one_x", many, many), "G / A");
    assert_error(
        &pair("--record one", many, many),
        "line 5: 'one' also names the record on line 1",
    );
    assert_error(&pair("--record 0", many, many), "no record '0'");
    assert_error(&pair("--record 2", ">a\nA", ">b\nT"), "no record '2'");
    assert_error(&pair("--record 1", "A", "T"), "FASTA");
}

#[test]
fn raw_lines_differ_by_their_ends() {
    assert_eq!(
        run("raw --files @0 @1 --by line", &[b"a\na\r\na", b"\xff\na\n"]),
        "[0, 1, 2] [3, 0]"
    );
    assert_error(&run("raw a b", &[]), "--by line");
}

const GENBANK: &str = "LOCUS       X1    4 bp    DNA     linear\nACCESSION   NC_7\nVERSION     NC_7.2\n\
    FEATURES\n     gene    1..4\n             ORIGIN of it\nORIGIN\n        1 acgt\n//\n";
const EMBL: &str =
    "ID   X2; SV 1; linear; 2 BP.\nAC   U1; U2;\nSQ   Sequence 2 BP;\n     tt     2\n//\n";

#[test]
fn reads_and_database_entries_are_their_letters() {
    for file in [
        "@r\nACGT\n+\n@+>I\n",
        "\r\n@r\r\nacgt \r\n+r\r\n@I+I\r\n\r\n",
        GENBANK,
        &GENBANK.replace(' ', "\u{a0}"),
    ] {
        assert_eq!((pair("", file, EMBL), notes()), ("A|C|G|T / T|T".into(), String::new()));
    }
    let entries = GENBANK.replace("NC_7", "NC_8").replace("acgt", "cccc") + GENBANK;
    assert_error(&pair("", &entries, EMBL), "2 records");
    assert_eq!(pair("--record 2 --record U2", &entries, EMBL), "A|C|G|T / T|T");
    let reads = "@a\nA\n+\n@\n@b 1:N\nC\n+\nI\n";
    assert_eq!(pair("--record b --record 1", reads, reads), "C / A");
    assert_eq!(pair("", "@me\nhi all\n+1", "x").matches('|').count(), 12);
}

#[test]
fn a_record_that_is_cut_short_is_refused() {
    assert_error(&pair("", "@r\nACGT\n+\nIII", EMBL), "line 1: a FASTQ record");
    assert_error(
        &pair("", "@r\nA\n+\nI\n@s\nAC\nGT\n+\nII\nII", EMBL),
        "line 5: a FASTQ record is four",
    );
    assert_error(&pair("", &GENBANK.replace("gt\n//\n", ""), EMBL), "declares 4 letters, but 2");
    assert_error(&pair("", &GENBANK.replace("\nORIGIN", "\nCONTIG"), EMBL), "no sequence");
}

//! No input makes a reader panic, or puts a control character into a message.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{notes, run};

const FROM_FILES: [&str; 20] = [
    "list --file @0",
    "counts --file @0 --decimal comma",
    "list @0 --column 2",
    "keys @0 --column weight",
    "knapsack @0 --columns value,weight --copies 3",
    "knapsack @0 --columns 2,1 --capacity 1",
    "pair --files @0 @0 --record 1",
    "chain --file @0",
    "boxes --file @0",
    "matrix --file @0",
    "keys --file @0",
    "knapsack --file @0",
    "graph --from 1 --to a --file @0",
    "tree --weights 1,2 --file @0",
    "text --file @0 --encoding sjis",
    "words --words-file @0",
    "pair --files @0 @0 --by grapheme --ignore-case",
    "pair --files @0 @0 --by byte",
    "pair --files @0 @0 --format fasta --record 2",
    "raw --files @0 @0 --by line",
];

/// Random bytes seldom get past decoding, so most inputs are built from what the readers look for.
fn pieces() -> impl Strategy<Value = String> {
    let pieces = "\n~\n~\n~\n~ ~ ~,~,~;~\t~|~\"~0~1~2~234~-~.~e~x~×~a~é~\u{301}~\u{a0}~\u{feff}~\x1b~\r~[~]~(~)~#~=~>~\
                  $~% ~{'weight': 1}~@r\nA\n+\n~LOCUS 1 bp\n~ORIGIN\n~//~amount~\
                  key~weight~value~from,to,~total~capacity~sep=~p sp 2 1\n~a 1 2 ~99999999999999999999";
    let piece = prop::sample::select(pieces.split('~').collect::<Vec<_>>());
    prop::collection::vec(piece, 0..24).prop_map(|pieces| pieces.concat())
}

fn assert_calm(line: &str, file: &[u8]) {
    let outcome = run(line, &[file]);
    let message = outcome.strip_prefix("error: ").unwrap_or_default().to_owned() + &notes();
    assert!(!message.contains(|c: char| c.is_control() && c != '\n'), "{line}: {message:?}");
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 128,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_bytes(
        start in prop::sample::select(vec![&b""[..], b"\xff\xfe", b"\xff\xfe\0\0", b"\x1f\x8b\x08"]),
        rest in prop::collection::vec(any::<u8>(), 0..24),
    ) {
        for line in FROM_FILES {
            assert_calm(line, &[start, &rest].concat());
        }
    }

    #[test]
    fn any_likely_text(text in pieces()) {
        for line in FROM_FILES {
            assert_calm(line, text.as_bytes());
        }
        for command in ["list", "chain", "boxes", "matrix", "graph --from 1 --to 2"] {
            assert_calm(&format!("{command} -- {text}"), b"");
        }
    }
}

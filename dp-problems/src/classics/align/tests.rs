use std::ops::Range;

use proptest::collection::vec;
use proptest::prelude::*;

use super::*;
use crate::Method;
use crate::testing::*;

const MODES: [Mode; 3] = [Mode::Global, Mode::Local, Mode::Infix];

/// Where an alignment begins, and a letter of its CIGAR for each column.
type Spelled = ([usize; 2], String);

fn spell(alignment: &Alignment) -> Spelled {
    let ops = alignment.columns().map(|(op, _)| ['=', 'X', 'I', 'D'][op as usize]);
    let ops = String::from_iter(ops);
    let letters = |alone| ops.chars().filter(|&op| op != alone).count();
    assert_eq!([alignment.a_range().len(), alignment.b_range().len()], ['D', 'I'].map(letters));
    ([alignment.a_range().start, alignment.b_range().start], ops)
}

/// The rules of the problem, with no table.
struct Rules<'a> {
    a: &'a [u8],
    b: &'a [u8],
    score: &'a dyn Fn(u8, u8) -> i64,
    gaps: [i64; 2],
    mode: Mode,
    band: usize,
}

impl Rules<'_> {
    /// The score of an alignment, if it is one.
    fn worth(&self, ([i, j], ops): &Spelled) -> Option<i64> {
        let (start, (mut i, mut j), mut score, mut last) = ([*i, *j], (*i, *j), 0, ' ');
        (i.abs_diff(j) <= self.band).then_some(())?;
        for op in ops.chars() {
            score += match op {
                'I' | 'D' => -self.gaps[usize::from(op == last)],
                _ if (self.a.get(i)? == self.b.get(j)?) != (op == '=') => return None,
                _ => (self.score)(self.a[i], self.b[j]),
            };
            (i, j, last) = (i + usize::from(op != 'D'), j + usize::from(op != 'I'), op);
            (i.abs_diff(j) <= self.band && i <= self.a.len() && j <= self.b.len()).then_some(())?;
        }
        let ends_in = |gaps: &[char]| ops.starts_with(gaps) || ops.ends_with(gaps);
        let is_allowed = match self.mode {
            Mode::Global => (start, i, j) == ([0, 0], self.a.len(), self.b.len()),
            Mode::Infix => (start[0], i) == (0, self.a.len()) && !ends_in(&['D']),
            Mode::Local => !ends_in(&['I', 'D']) && (!ops.is_empty() || start == [0, 0]),
        };
        is_allowed.then_some(score)
    }

    /// Every way on from `(i, j)`, however far.
    fn paths(&self, i: usize, j: usize) -> Vec<String> {
        let (x, y) = (self.a.get(i), self.b.get(j));
        let pair = x.zip(y).map(|(x, y)| (if x == y { '=' } else { 'X' }, i + 1, j + 1));
        let steps = [pair, x.map(|_| ('I', i + 1, j)), y.map(|_| ('D', i, j + 1))];
        let longer = steps.into_iter().flatten().flat_map(|(op, i, j)| {
            self.paths(i, j).into_iter().map(move |rest| format!("{op}{rest}"))
        });
        longer.chain([String::new()]).collect()
    }

    fn all(&self) -> Vec<(i64, Spelled)> {
        let starts = (0..=self.a.len()).flat_map(|i| (0..=self.b.len()).map(move |j| [i, j]));
        let all =
            starts.flat_map(|at| self.paths(at[0], at[1]).into_iter().map(move |ops| (at, ops)));
        all.filter_map(|spelled| Some((self.worth(&spelled)?, spelled))).collect()
    }

    /// `decimal` gives what the problem makes of a score.
    fn assert_brute_force(&self, problem: Align, decimal: impl Fn(i64) -> Decimal) {
        let all = self.all();
        match problem.banded(self.band) {
            Ok(problem) => {
                let all = all.into_iter().map(|(score, spelled)| (decimal(score), spelled));
                assert_matches(&problem, Best::Most, all, spell);
            }
            Err(error) => assert!(all.is_empty(), "{error}"),
        }
    }
}

fn letters(most: usize) -> impl Strategy<Value = Vec<u8>> {
    vec(b'a'..=b'c', 0..=most)
}

fn band() -> impl Strategy<Value = usize> {
    prop_oneof![0..3usize, Just(usize::MAX)]
}

proptest! {
    #![proptest_config(seeded(150))]

    // The scales reach each width of integer, and its edges.
    #[test]
    fn equality_agrees_with_brute_force(
        (a, b) in (letters(4), letters(4)),
        (matched, mismatched, open, extend) in (-1..4i64, -4..2i64, 0..5i64, 0..4i64),
        scale in prop_oneof![Just(1i64), 500..3000i64, 30_000_000..200_000_000i64],
        (mode, band) in (0..3usize, band()),
    ) {
        let [matched, mismatched, open, extend] = [matched, mismatched, open, extend].map(|n| n * scale);
        let (score, mode) = (|x, y| if x == y { matched } else { mismatched }, MODES[mode]);
        let problem = Align::by_equality(&a, &b, [matched, mismatched], Gaps::new(open, extend), mode)?;
        let rules = Rules { a: &a, b: &b, score: &score, gaps: [open, extend], mode, band };
        rules.assert_brute_force(problem, Decimal::from);
    }

    #[test]
    fn a_lopsided_matrix_of_tenths_agrees_with_brute_force(
        (a, b) in (letters(3), letters(4)),
        (scores, open, extend) in (vec(-12..12i64, 9), 0..20i64, 0..10i64),
        (mode, band, scale) in (0..3usize, band(), prop_oneof![Just(1i64), Just(10_001)]),
    ) {
        let (scores, open) = (Vec::from_iter(scores.iter().map(|score| score * scale)), open * scale);
        let score = |x: u8, y: u8| scores[usize::from(3 * (x - b'a') + (y - b'a'))];
        let (matrix, mode) = (Matrix::new(&['A', 'B', 'C'], &all_tenths(&scores))?, MODES[mode]);
        let gaps = Gaps::new(tenths(open), tenths(extend));
        let problem = Align::by_matrix(str::from_utf8(&a)?, str::from_utf8(&b)?, &matrix, gaps, mode)?;
        let rules = Rules { a: &a, b: &b, score: &score, gaps: [open, extend], mode, band };
        rules.assert_brute_force(problem, tenths);
    }
}

/// The alpha and beta chains of human haemoglobin (UniProt P69905 and P68871).
const HAEMOGLOBIN: [&str; 2] = [
    "MVLSPADKTNVKAAWGKVGAHAGEYGAEALERMFLSFPTTKTYFPHFDLSHGSAQVKGHGKKVADALTNAVAHVDDMPNALSALSDLHAHKLRV\
     DPVNFKLLSHCLLVTLAAHLPAEFTPAVHASLDKFLASVSTVLTSKYR",
    "MVHLTPEEKSAVTALWGKVNVDEVGGEALGRLLVVYPWTQRFFESFGDLSTPDAVMGNPKVKAHGKKVLGAFSDGLAHLDNLKGTFATLSELHC\
     DKLHVDPENFRLLGNVLVCVLAHHFGKEFTPPVQAAYQKVVAGVANALAHKYH",
];

#[test]
fn haemoglobin_scores_as_in_biopython() {
    let ([a, b], matrix) = (HAEMOGLOBIN, Matrix::blosum62());
    let score =
        |x: u8, y: u8| matrix.score(x.into(), y.into()).unwrap().to_integer().unwrap() as i64;
    for (mode, expected) in MODES.into_iter().zip([286, 288, 286]) {
        let (band, gaps) = (usize::MAX, [11, 1]);
        let rules = Rules { a: a.as_bytes(), b: b.as_bytes(), score: &score, gaps, mode, band };
        let worth = |alignment: &Alignment| rules.worth(&spell(alignment)).unwrap().into();
        let problem = Align::by_matrix(a, b, &matrix, Gaps::new(11, 1), mode).unwrap();
        assert_methods_agree(&problem, worth, Some(expected.into()));
        assert_methods_agree(&problem.banded(10).unwrap(), worth, Some(expected.into()));
    }
    let as_emboss = Gaps::new(10, tenths(5));
    let problem = Align::by_matrix(a, b, &matrix, as_emboss, Mode::Global).unwrap();
    assert_eq!(problem.solve().unwrap().value, tenths(2925));
}

#[test]
fn a_local_score_is_widened_only_when_it_saturates() {
    let peak = |shared: Range<u8>, expected: i32| {
        // Only the `shared` letters match, and each is worth 217, of which 151 make `i16::MAX`.
        let letters =
            |own| Vec::from_iter((0..200).map(|x| if shared.contains(&x) { 0 } else { own }));
        let (a, b) = (letters(1), letters(2));
        let problem = Align::by_equality(&a, &b, [217, -1], Gaps::new(9, 9), Mode::Local).unwrap();
        let answer = problem.solve_with(&Solver::new(), Method::Table).unwrap();
        assert_eq!(answer.solution.unwrap().cigar(), format!("{}=", shared.len()));
        assert_eq!(problem.value_with(&Solver::new(), Method::Auto).unwrap().value, answer.value);
        assert_eq!(
            (answer.value, problem.count(&Solver::new()).unwrap()),
            (expected.into(), 1u8.into())
        );
        answer.peak_bytes
    };
    let [below, at, above] = [peak(9..159, 32550), peak(9..160, 32767), peak(9..190, 39277)];
    assert!(3 * below < 2 * at && 3 * below < 2 * above, "{below} {at} {above}");
}

#[test]
fn long_losses_do_not_wrap() {
    for len in [4, 10_915, 10_921, 10_922, 10_923, 22_000] {
        let (a, b) = (vec![0; len], vec![1; len]);
        let problem = Align::by_equality(&a, &b, [1, -3], Gaps::new(3, 3), Mode::Global).unwrap();
        let answer = problem.banded(1).unwrap().value_with(&Solver::new(), Method::Auto).unwrap();
        assert_eq!(answer.value, (-3 * len as i64).into());
    }
}

#[test]
fn any_number_of_distinct_items_is_told_apart() {
    let (a, b) = (Vec::from_iter(0..300), Vec::from_iter(256..320));
    let problem = Align::by_equality(&a, &b, [1, -1], Gaps::new(1, 1), Mode::Local).unwrap();
    let alignment = problem.solve().unwrap().solution.unwrap();
    assert_eq!((alignment.a_range(), alignment.cigar()), (256..300, "44=".into()));
}

#[test]
fn bad_input_is_refused() {
    let (matrix, gaps, mode) = (Matrix::blosum62(), Gaps::new(1, 1), Mode::Global);
    let error = Align::by_matrix("mv", "MVéJ", &matrix, gaps, mode).unwrap_err();
    assert_eq!(error.to_string(), "'é', at index 2 of B, is not in the matrix");
    assert!(Align::by_matrix("A", "A", &matrix, Gaps::new(-1, 1), mode).is_err());
    for huge in [i128::from(i64::MAX / 2), i128::MAX] {
        let error = Align::by_equality(b"aaa", b"aaa", [huge, 0], gaps, mode).unwrap_err();
        assert!(matches!(error, InputError::TooLarge { .. }));
    }
    assert!(Matrix::new(&['A', 'A'], &decimals("1 2 3 4")).is_err());
    assert!(Matrix::new(&['A', 'C'], &decimals("1 2 3")).is_err());
}

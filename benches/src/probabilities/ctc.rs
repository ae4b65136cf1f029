//! Connectionist temporal classification: three choices a state, and a score that is looked up.

use dp_benches::random::Random;
use dp_core::{Context, Goals, Shape, Stop, Subproblem, Tabulate, max_of, shape::Stages};

/// With rows of 256 scores, a letter cannot be out of bounds.
pub struct Ctc<Row> {
    /// The log probability of each letter in each frame.
    frames: Vec<Row>,
    /// The text, with a blank, 0, round each letter.
    text: Vec<u8>,
}

impl<Row: AsRef<[f64]>> Subproblem for Ctc<Row> {
    type State = (usize, usize);
    type Value = f64;

    fn goal(&self) -> Self::State {
        (self.frames.len() - 1, self.text.len() - 1)
    }

    fn goals(&self) -> Goals<Self> {
        let (t, s) = self.goal();
        Goals::max((t, s - 1)..=(t, s))
    }

    fn solve(&self, (t, s): Self::State, cx: &mut impl Context<Self>) -> Result<f64, Stop> {
        let heard = self.frames[t].as_ref()[usize::from(self.text[s])];
        if t == 0 {
            return Ok(if s < 2 { heard } else { f64::NEG_INFINITY });
        }
        let before = max_of!(
            cx,
            cx.get((t - 1, s))?,
            s >= 1 => cx.get((t - 1, s - 1))?,
            s >= 2 && self.text[s] != self.text[s - 2] => cx.get((t - 1, s - 2))?,
        )?;
        Ok(before + heard)
    }
}

impl<Row: AsRef<[f64]>> Tabulate for Ctc<Row> {
    fn shape(&self) -> impl Shape<Self> {
        Stages::width(self.text.len())
    }
}

fn log_sum(terms: [f64; 3]) -> f64 {
    let top = terms[0].max(terms[1]).max(terms[2]);
    if top.is_finite() {
        top + terms.iter().map(|x| (x - top).exp()).sum::<f64>().ln()
    } else {
        top
    }
}

impl Ctc<Vec<f64>> {
    pub fn random(frames: usize) -> Self {
        let mut random = Random(19);
        let letter = |s| if s % 2 == 0 { 0 } else { 1 + random.below(29) as u8 };
        let text = (0..frames / 10 * 2 + 1).map(letter).collect();
        let frame = |_| random.floats(30).into_iter().map(|p| f64::from(p + 0.01).ln()).collect();
        Self { frames: (0..frames).map(frame).collect(), text }
    }

    pub fn in_whole_rows(&self) -> Ctc<[f64; 256]> {
        let whole = |row: &Vec<f64>| std::array::from_fn(|k| row.get(k).copied().unwrap_or(0.0));
        Ctc { frames: self.frames.iter().map(whole).collect(), text: self.text.clone() }
    }

    /// The log-likelihood of the text, in two rows with two cells of margin.
    pub fn by_hand(&self) -> f64 {
        const NEVER: f64 = f64::NEG_INFINITY;
        let (text, len) = (&self.text, self.text.len());
        let skips = Vec::from_iter((0..len).map(|s| s >= 2 && text[s] != text[s - 2]));
        let (mut row, mut next) = (vec![NEVER; len + 2], vec![NEVER; len + 2]);
        (row[2], row[3]) = (self.frames[0][0], self.frames[0][usize::from(text[1])]);
        for frame in &self.frames[1..] {
            for s in 0..len {
                let skipped = if skips[s] { row[s] } else { NEVER };
                next[s + 2] =
                    log_sum([row[s + 2], row[s + 1], skipped]) + frame[usize::from(text[s])];
            }
            std::mem::swap(&mut row, &mut next);
        }
        log_sum([row[len], row[len + 1], NEVER])
    }
}

//! `bio-peer A B` prints the best local score of two proteins under BLOSUM62, with gaps of 11 and
//! then 1 a letter, and the seconds that it took with its alignment.

use std::time::Instant;

use bio::alignment::pairwise::Aligner;
use bio::scores::blosum62;

fn main() {
    let [_, a, b] = &Vec::from_iter(std::env::args())[..] else { panic!("usage: bio-peer A B") };
    // An array is quicker than calling `blosum62` for each cell.
    let mut scores = [[0; 32]; 32];
    for (x, y) in (b'A'..=b'Z').flat_map(|x| (b'A'..=b'Z').map(move |y| (x, y))) {
        scores[usize::from(x % 32)][usize::from(y % 32)] = blosum62(x, y);
    }
    let score = |x: u8, y: u8| scores[usize::from(x % 32)][usize::from(y % 32)];
    let start = Instant::now();
    let alignment = Aligner::new(-11, -1, score).local(a.as_bytes(), b.as_bytes());
    println!("{} {}", alignment.score, start.elapsed().as_secs_f64());
}

//! FASTQ: sequencing reads, each with a quality for every letter.

use noodles_fastq::io::Reader;

use super::fasta::is_residue;
use super::records::Record;
use crate::input::error::{Origin, Result};

/// Whether `@name`, letters and `+` start the text.
pub(super) fn is_fastq<'a>(mut lines: impl Iterator<Item = &'a str>) -> bool {
    lines.next().is_some_and(|line| line.starts_with('@'))
        && lines
            .find(|line| !line.bytes().all(is_residue))
            .is_some_and(|line| line.starts_with('+'))
}

pub(super) fn records<'a>(
    text: &'a str,
    origin: &'a Origin,
) -> impl Iterator<Item = Result<Record<'a>>> {
    let (mut rest, mut read) = (text.as_bytes(), noodles_fastq::Record::default());
    let (mut line, mut counted) = (1, 0);
    std::iter::from_fn(move || {
        rest = Some(rest.trim_ascii_start()).filter(|rest| !rest.is_empty())?;
        let start = text.len() - rest.len();
        line +=
            text.as_bytes()[counted..start].iter().filter(|&&byte| byte == b'\n').count() as u32;
        counted = start;
        let is_read = Reader::new(&mut rest).read_record(&mut read).is_ok();
        let [letters, qualities] = [read.sequence(), read.quality_scores()].map(<[u8]>::trim_ascii);
        if !is_read || letters.len() != qualities.len() {
            let form = "four lines: @name, its letters, + and one quality for each letter";
            return Some(Err(
                origin.error_at(line, format!("a FASTQ record is {form}; is the file complete?"))
            ));
        }
        let header = text[start + 1..].lines().next().unwrap_or_default().trim();
        Some(Ok(Record::new(line, header, String::from_utf8_lossy(letters).into_owned())))
    })
}

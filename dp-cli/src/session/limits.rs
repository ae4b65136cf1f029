//! The flags that set limits.

use std::num::NonZeroUsize;
use std::time::Duration;

use crate::input::number;

#[derive(clap::Args)]
#[command(next_help_heading = "Limits")]
#[group(skip)]
pub(crate) struct Limits {
    /// Threads to use; the answer never depends on it [default: all cores]
    #[arg(long, value_name = "N", value_parser = number::<NonZeroUsize>)]
    pub(super) threads: Option<NonZeroUsize>,
    /// Memory for the solver, as in 512M or 2G [default: most of what is available]
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    pub(super) max_memory: Option<usize>,
    /// Time for the whole command, as in 2s or 5m [default: no limit]
    #[arg(long, value_name = "TIME", value_parser = parse_time)]
    pub(crate) timeout: Option<Duration>,
}

fn parse_time(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    let time = seconds.or_else(|| humantime::parse_duration(text).ok());
    time.filter(|time| !time.is_zero()).ok_or("write a time above zero, such as 500ms, 2s or 5m")
}

/// `K`, `M`, `G` and `T` are powers of 1024, as in `ulimit` and `sort`.
fn parse_size(text: &str) -> Result<usize, &'static str> {
    let binary = if text.ends_with(['k', 'K', 'm', 'M', 'g', 'G', 't', 'T']) { "iB" } else { "" };
    let size = format!("{text}{binary}").parse::<bytesize::ByteSize>().ok();
    let bytes = size.map(|size| usize::try_from(size.as_u64()).unwrap_or(usize::MAX));
    bytes.filter(|&bytes| bytes > 0).ok_or("write a size above zero, such as 512M or 2G")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_read_as_people_write_them() {
        let sizes = ["512M", "1.5g", "2GiB", "1 MB", "4096"].map(parse_size);
        assert_eq!(sizes, [512 << 20, 3 << 29, 2 << 30, 1_000_000, 4096].map(Ok));
        assert!(["0", "", "M", "-1G", "lots"].map(parse_size).iter().all(Result::is_err));
    }
}

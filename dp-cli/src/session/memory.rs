//! How much memory the process can take before the system kills it or refuses.

use std::fs;
use std::path::Path;

/// Three quarters of what Linux would give: the rest is for the input and the output.
pub(super) fn usable() -> Option<usize> {
    let available = available(&|path| fs::read_to_string(path).ok())?;
    Some(usize::try_from(available / 4 * 3).unwrap_or(usize::MAX))
}

type Read<'a> = &'a dyn Fn(&Path) -> Option<String>;

/// The least of free memory, the resource limits, and the limits of each enclosing control group.
fn available(read: Read) -> Option<u64> {
    /// Address space that the program, its threads' stacks and their heaps take up unused.
    const RESERVED: u64 = 256 << 20;
    let free = number_after(&read("/proc/meminfo".as_ref())?, "MemAvailable:")? << 10;
    let limits = read("/proc/self/limits".as_ref()).unwrap_or_default();
    let space = number_after(&limits, "Max address space");
    let space = space.map(|bytes| bytes - RESERVED.min(bytes / 4 * 3));
    let groups = read("/proc/self/cgroup".as_ref()).unwrap_or_default();
    let groups = groups.lines().map(|line| group_limit(line, read));
    [Some(free), space, number_after(&limits, "Max data size")]
        .into_iter()
        .chain(groups)
        .flatten()
        .min()
}

/// The tightest limit on the way from the root to the group in a line of `/proc/self/cgroup`.
fn group_limit(line: &str, read: Read) -> Option<u64> {
    let (controllers, group) = line.split_once(':')?.1.split_once(":/")?;
    let (root, file) = match controllers {
        "" => ("/sys/fs/cgroup", "memory.max"),
        "memory" => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes"),
        _ => return None,
    };
    let limit = |group| read(&Path::new(root).join(group).join(file))?.trim().parse().ok();
    Path::new(group).ancestors().filter_map(limit).min()
}

fn number_after(text: &str, label: &str) -> Option<u64> {
    let rest = text.lines().find_map(|line| line.strip_prefix(label))?;
    rest.split_whitespace().next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn available_with(files: &[(&str, &str)]) -> Option<u64> {
        let free = [("/proc/meminfo", "MemTotal: 9000000 kB\nMemAvailable:  8388608 kB\n")];
        available(&|path| {
            let file = files.iter().chain(&free).find(|(name, _)| Path::new(name) == path);
            file.map(|(_, text)| text.to_string())
        })
    }

    #[test]
    fn the_tightest_limit_wins() {
        assert_eq!(available_with(&[]), Some(8 << 30));
        let nested = [
            ("/proc/self/cgroup", "0::/jobs/mine\n"),
            ("/sys/fs/cgroup/jobs/mine/memory.max", "max\n"),
            ("/sys/fs/cgroup/jobs/memory.max", "5000\n"),
        ];
        assert_eq!(available_with(&nested), Some(5000));
        let container = [
            ("/proc/self/cgroup", "5:cpu:/docker/1\n4:memory:/docker/1\n"),
            ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "7000\n"),
        ];
        assert_eq!(available_with(&container), Some(7000));
        let limits =
            "Max data size  unlimited  unlimited\nMax address space  1073741824  unlimited";
        assert_eq!(available_with(&[("/proc/self/limits", limits)]), Some(768 << 20));
    }
}

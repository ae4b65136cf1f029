//! How much memory the process can take before the system kills it or refuses.

use std::path::Path;
use std::sync::LazyLock;

/// Three quarters of what the system would give when this was first called: the rest is for the
/// program's input and output. Systems that overcommit kill a process rather than refuse it.
#[inline]
pub(crate) fn default_limit() -> Option<usize> {
    static LIMIT: LazyLock<Option<usize>> = LazyLock::new(|| {
        let available = available(&|path| std::fs::read_to_string(path).ok(), Limits::ask())?;
        Some(usize::try_from(available / 4 * 3).unwrap_or(usize::MAX))
    });
    *LIMIT
}

/// What system calls tell, in bytes.
#[derive(Default)]
struct Limits {
    physical: Option<u64>,
    address_space: Option<u64>,
    data: Option<u64>,
}

impl Limits {
    #[cfg(any(target_os = "linux", target_os = "macos"))]
    #[allow(clippy::unnecessary_cast, reason = "a limit has 32 bits on some targets")]
    fn ask() -> Self {
        // SAFETY: `sysconf` has no preconditions.
        let number = |name| u64::try_from(unsafe { libc::sysconf(name) }).ok();
        let limit = |resource| {
            let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
            // SAFETY: the pointer is to an `rlimit`, which a failure leaves as it is.
            unsafe { libc::getrlimit(resource, &mut limit) };
            (limit.rlim_cur != libc::RLIM_INFINITY).then_some(limit.rlim_cur as u64)
        };
        let pages = number(libc::_SC_PHYS_PAGES).zip(number(libc::_SC_PAGESIZE));
        let physical = pages.and_then(|(pages, size)| pages.checked_mul(size));
        Self { physical, address_space: limit(libc::RLIMIT_AS), data: limit(libc::RLIMIT_DATA) }
    }

    #[cfg(not(any(target_os = "linux", target_os = "macos")))]
    fn ask() -> Self {
        Self::default()
    }
}

type Read<'a> = &'a dyn Fn(&Path) -> Option<String>;

/// The least of free memory, the resource limits, and the limits of each enclosing control group.
fn available(read: Read, limits: Limits) -> Option<u64> {
    /// Address space that the program, its threads' stacks and their heaps take up unused.
    const RESERVED: u64 = 256 << 20;
    let free = read("/proc/meminfo".as_ref()).and_then(|text| {
        let rest = text.lines().find_map(|line| line.strip_prefix("MemAvailable:"))?;
        rest.split_whitespace().next()?.parse::<u64>().ok()?.checked_mul(1024)
    });
    let space = limits.address_space.map(|bytes| bytes - RESERVED.min(bytes / 4 * 3));
    let groups = read("/proc/self/cgroup".as_ref()).unwrap_or_default();
    let groups = groups.lines().map(|line| group_limit(line, read));
    [limits.physical, free, space, limits.data].into_iter().chain(groups).flatten().min()
}

/// The tightest limit on the way from the root to the group in a line of `/proc/self/cgroup`.
fn group_limit(line: &str, read: Read) -> Option<u64> {
    let (controllers, group) = line.split_once(':')?.1.split_once(":/")?;
    let (mounts, file): (&[&str], _) = match controllers {
        "" => (&[""], "memory.max"),
        // Controllers that are mounted together go by all their names, and often by each too.
        _ if controllers.split(',').any(|name| name == "memory") => {
            (&[controllers, "memory"], "memory.limit_in_bytes")
        }
        _ => return None,
    };
    let limit = |mount, group| {
        read(&Path::new("/sys/fs/cgroup").join(mount).join(group).join(file))?.trim().parse().ok()
    };
    let tightest = |&mount| Path::new(group).ancestors().filter_map(|up| limit(mount, up)).min();
    mounts.iter().find_map(tightest)
}

/// Whether the system would now give `bytes` more address space.
#[cfg(unix)]
pub(crate) fn would_map(bytes: usize) -> bool {
    let (access, kind) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANON);
    // SAFETY: the mapping is a new one, and is given back untouched.
    unsafe {
        let start = libc::mmap(std::ptr::null_mut(), bytes, access, kind, -1, 0);
        start != libc::MAP_FAILED && libc::munmap(start, bytes) == 0
    }
}

#[cfg(not(unix))]
pub(crate) fn would_map(_: usize) -> bool {
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    fn available_with(files: &[(&str, &str)], limits: Limits) -> Option<u64> {
        let free = [("/proc/meminfo", "MemTotal: 9000000 kB\nMemAvailable:  8388608 kB\n")];
        let read = |path: &Path| {
            let file = files.iter().chain(&free).find(|(name, _)| Path::new(name) == path);
            file.map(|(_, text)| text.to_string())
        };
        available(&read, limits)
    }

    #[test]
    fn the_tightest_resource_limit_wins() {
        let with = |physical, address_space, data| Limits { physical, address_space, data };
        assert_eq!(available_with(&[], with(Some(9 << 30), None, None)), Some(8 << 30));
        assert_eq!(available_with(&[], with(None, Some(1 << 30), None)), Some(768 << 20));
        assert_eq!(available_with(&[], with(None, Some(1 << 30), Some(9000))), Some(9000));
        assert_eq!(available(&|_| None, with(Some(9 << 30), None, None)), Some(9 << 30));
        assert_eq!(available(&|_| None, Limits::default()), None);
    }

    #[test]
    fn the_tightest_control_group_wins() {
        let nested = [
            ("/proc/self/cgroup", "0::/jobs/mine\n"),
            ("/sys/fs/cgroup/jobs/mine/memory.max", "max\n"),
            ("/sys/fs/cgroup/jobs/memory.max", "5000\n"),
        ];
        assert_eq!(available_with(&nested, Limits::default()), Some(5000));
        for (controllers, mount) in
            [("memory", "memory"), ("cpu,memory", "cpu,memory"), ("memory,cpu", "memory")]
        {
            let groups = format!("5:pids:/docker/1\n4:{controllers}:/docker/1\n");
            let limit = format!("/sys/fs/cgroup/{mount}/memory.limit_in_bytes");
            let files = [("/proc/self/cgroup", &groups[..]), (&limit, "7000\n")];
            assert_eq!(available_with(&files, Limits::default()), Some(7000));
        }
    }
}

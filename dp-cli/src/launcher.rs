//! What `mpirun` or `srun` says, in the environment, about the job that it started.

use std::sync::{LazyLock, OnceLock};
use std::time::Duration;

/// The variables for the number of processes, and for this one's place among them.
///
/// `mpirun` comes first, since inside Slurm it starts its daemons with `srun`. `SLURM_NTASKS` is
/// not here: it describes the allocation, and a command that runs alone in one has it too.
const VARIABLES: [(&str, &str); 4] = [
    ("OMPI_COMM_WORLD_SIZE", "OMPI_COMM_WORLD_RANK"),
    ("MV2_COMM_WORLD_SIZE", "MV2_COMM_WORLD_RANK"),
    ("PMI_SIZE", "PMI_RANK"),
    ("SLURM_STEP_NUM_TASKS", "SLURM_PROCID"),
];

#[cfg_attr(not(any(test, feature = "mpi")), expect(dead_code))]
pub(crate) struct Launch {
    pub(crate) rank: usize,
    pub(crate) processes: usize,
    /// The variable that gave `processes`.
    pub(crate) source: &'static str,
}

impl Launch {
    fn of(variable: impl Fn(&str) -> Option<String>) -> Option<Self> {
        // A shell from `srun --pty` is one of its step's tasks, but what is typed there runs once.
        let typed = variable("SLURM_PTY_PORT").is_some();
        let number = |name| variable(name)?.parse().ok();
        let mut known =
            VARIABLES.into_iter().filter(|(size, _)| !(typed && size.contains("SLURM")));
        known.find_map(|(source, rank)| {
            Some(Self { processes: number(source)?, rank: number(rank).unwrap_or(0), source })
        })
    }
}

/// How a launcher started this process, if one did and `--cluster` was given. It is read before the
/// arguments are parsed, so that a mistake in them is also reported once.
pub(crate) static LAUNCH: LazyLock<Option<Launch>> = LazyLock::new(|| {
    let mut flags = std::env::args_os().take_while(|argument| argument != "--");
    flags.any(|flag| flag == "--cluster").then(|| Launch::of(|name| std::env::var(name).ok()))?
});

/// This process's rank, once MPI has told it.
pub(crate) static RANK: OnceLock<usize> = OnceLock::new();

/// Whether a launcher relays the output. It may lend a terminal whatever the output's real end is.
pub(crate) fn is_relayed() -> bool {
    LAUNCH.is_some()
}

/// Whether it is for rank 0, and not this process, to speak.
pub(crate) fn is_follower() -> bool {
    let rank = RANK.get().copied().or(LAUNCH.as_ref().map(|launch| launch.rank));
    rank.is_some_and(|rank| rank > 0)
}

/// Whether rank 0 is to say why the command ends. If so, this gives it the time to, since launchers
/// kill all ranks when one fails.
pub(crate) fn defer_to_rank_0() -> bool {
    if is_follower() {
        std::thread::sleep(Duration::from_secs(3));
    }
    is_follower()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn launch(environment: &str) -> Option<(usize, usize, &'static str)> {
        let launch = Launch::of(|name| {
            let mut pairs = environment.split(' ').filter_map(|pair| pair.split_once('='));
            pairs.find(|pair| pair.0 == name).map(|pair| pair.1.to_owned())
        });
        launch.map(|launch| (launch.rank, launch.processes, launch.source))
    }

    #[test]
    fn the_innermost_launcher_counts() {
        let step = "SLURM_NTASKS=8 SLURM_STEP_NUM_TASKS=4 SLURM_PROCID=3";
        assert_eq!(launch(step), Some((3, 4, "SLURM_STEP_NUM_TASKS")));
        assert_eq!(launch(&format!("{step} PMI_SIZE=1 PMI_RANK=0")), Some((0, 1, "PMI_SIZE")));
    }

    #[test]
    fn a_command_alone_in_an_allocation_was_not_launched() {
        assert_eq!(launch("SLURM_NTASKS=8 SLURM_PROCID=0"), None);
        assert_eq!(launch("SLURM_STEP_NUM_TASKS=8 SLURM_PROCID=0 SLURM_PTY_PORT=40000"), None);
    }
}

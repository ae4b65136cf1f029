//! What `mpirun` or `srun` says, in the environment, about the job that it started.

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
pub(super) struct Launch {
    pub(super) rank: usize,
    pub(super) processes: usize,
    /// The variable that gave `processes`.
    pub(super) source: &'static str,
}

impl Launch {
    pub(super) fn of(variable: impl Fn(&str) -> Option<String>) -> Option<Self> {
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

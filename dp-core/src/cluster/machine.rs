//! What a rank may take of a machine that it shares with others.

use std::num::NonZeroUsize;

use mpi::topology::SimpleCommunicator;
use mpi::traits::{Communicator, CommunicatorCollectives};

use crate::runtime::memory::system;
use crate::{Budget, Solver};

/// A bit for each core, which repeat beyond the last.
type Cores = [u64; 16];

pub(super) struct Machine {
    /// The ranks that share its memory.
    pub(super) ranks: usize,
    /// This rank's share of the cores.
    threads: usize,
}

impl Machine {
    /// A launcher may bind each rank to cores of its own, several to one socket, or none at all. So
    /// a rank divides its cores only among those that may run on them too.
    pub(super) fn of(communicator: &SimpleCommunicator) -> Self {
        let (local, own) = (communicator.split_shared(0), allowed_cores());
        let mut all = vec![Cores::default(); local.size() as usize];
        local.all_gather_into(&own[..], all.as_flattened_mut());
        let overlaps = |other: &&Cores| own.iter().zip(*other).any(|(a, b)| a & b != 0);
        let rivals = all.iter().filter(overlaps).count();
        let cores = match mpi::environment::threading_support() {
            mpi::Threading::Single => 1,
            _ => std::thread::available_parallelism().map_or(1, NonZeroUsize::get),
        };
        Self { ranks: all.len(), threads: (cores / rivals.max(1)).max(1) }
    }

    /// The solver's limits, with this rank's share where it sets none.
    pub(super) fn budget<T>(&self, solver: &Solver<T>) -> Budget {
        let mut settings = solver.settings.clone();
        settings.threads.get_or_insert(self.threads);
        let share = system::default_limit().map(|bytes| bytes / self.ranks);
        settings.max_memory = settings.max_memory.or(share);
        Budget::new(settings)
    }
}

fn allowed_cores() -> Cores {
    #[cfg(target_os = "linux")]
    if let Ok(allowed) = rustix::thread::sched_getaffinity(None) {
        let mut cores = Cores::default();
        for core in (0..rustix::thread::CpuSet::MAX_CPU).filter(|&core| allowed.is_set(core)) {
            cores[core / 64 % 16] |= 1 << (core % 64);
        }
        return cores;
    }
    [u64::MAX; _]
}

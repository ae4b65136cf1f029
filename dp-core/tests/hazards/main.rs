//! Safe programs that invite a wrong value, a hang or a stack overflow, and must get none of them.

mod infeasible;
mod queries;
#[cfg(target_os = "linux")]
mod refusals;
mod stack;
mod stopping;
mod threads;

use dp_core::shape::Grid;
use dp_core::{Context, Shape, Stop, Subproblem, Tabulate};

type Cell = (usize, usize);

/// Its value is its side. From a side of 2,048 it is shared between threads.
struct Diagonal(usize);

impl Subproblem for Diagonal {
    type State = Cell;
    type Value = usize;

    fn goal(&self) -> Cell {
        (self.0, self.0)
    }

    fn solve(&self, (i, j): Cell, cx: &mut impl Context<Self>) -> Result<usize, Stop> {
        Ok(if i == 0 || j == 0 { 0 } else { cx.get((i - 1, j - 1))? + 1 })
    }
}

impl Tabulate for Diagonal {
    fn shape(&self) -> impl Shape<Self> {
        Grid
    }
}

fn pool(threads: usize) -> rayon::ThreadPoolBuilder {
    rayon::ThreadPoolBuilder::new().num_threads(threads)
}

/// Runs `test` in a process of its own, after the shell command `setup`.
#[cfg(unix)]
fn in_own_process(setup: &str, test: impl FnOnce()) {
    const INSIDE: &str = "DP_TEST_CHILD";
    if std::env::var_os(INSIDE).is_some() {
        return test();
    }
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", &format!("{setup}; exec \"$0\" --exact --nocapture \"$1\"")]);
    shell.arg(std::env::current_exe().unwrap()).arg(std::thread::current().name().unwrap());
    let output = shell.env(INSIDE, "1").output().unwrap();
    let passed = String::from_utf8_lossy(&output.stdout).contains(" 1 passed");
    assert!(passed && output.stderr.is_empty(), "{output:?}");
}

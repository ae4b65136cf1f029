//! `dp --cluster` on real MPI ranks.

use std::fs;
use std::io::Write;
use std::process::{Child, Command, Output, Stdio};
use std::time::Duration;

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
use serde_json::Value;

const BINARY: &str = env!("CARGO_BIN_EXE_dp");
const LOOPBACK: [(&str, &str); 4] = [
    ("pml", "ob1"),
    ("btl", "self,tcp"),
    ("btl_tcp_if_include", "lo"),
    ("oob_tcp_if_include", "lo"),
];
/// Takes minutes even in a release build.
const LONG: &str = "lcs --random 1500000 --value-only";

/// `dp` with no launcher.
fn dp(line: &str) -> Command {
    let mut dp = Command::new(BINARY);
    dp.envs(LOOPBACK.map(|(name, value)| (format!("OMPI_MCA_{name}"), value)));
    dp.args(shlex::split(line).unwrap());
    dp
}

/// `dp --cluster` on several ranks.
fn mpirun(ranks: usize, line: &str) -> Command {
    let mut mpirun = Command::new("mpirun");
    if Command::new("id").arg("-u").output().unwrap().stdout == b"0\n" {
        mpirun.arg("--allow-run-as-root");
    }
    mpirun.args(LOOPBACK.iter().flat_map(|&(name, value)| ["--mca", name, value]));
    mpirun.args(["--oversubscribe", "--timeout", "120", "-n", &ranks.to_string(), BINARY]);
    mpirun.args(shlex::split(line).unwrap()).arg("--cluster").env_remove("CLICOLOR_FORCE");
    mpirun
}

fn spawn(mut command: Command) -> Child {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

#[track_caller]
fn printed(output: Output) -> String {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
fn json(mut command: Command) -> Value {
    serde_json::from_str(&printed(command.arg("--json").output().unwrap())).unwrap()
}

/// The job must print no answer, end with `status`, and give one message, which holds `part`.
#[track_caller]
fn assert_fails(output: Output, status: i32, part: &str) {
    let stderr = String::from_utf8_lossy(&output.stderr);
    let ours: Vec<_> = stderr.lines().filter(|line| line.starts_with("error: ")).collect();
    assert!(matches!(ours[..], [message] if message.contains(part)), "{stderr}");
    assert_eq!((output.status.code(), output.stdout.len()), (Some(status), 0), "{stderr}");
}

#[test]
fn answers_are_those_of_one_machine() {
    for ranks in [1, 2, 3, 5] {
        for problem in ["lcs", "edit-distance", "scs", "align", "align --mode infix --band 40"] {
            let size = if problem == "align" { 300 } else { 1200 };
            let line = format!("{problem} --random {size} --seed {ranks}");
            let (ours, alone) =
                (json(mpirun(ranks, &line)), json(dp(&format!("{line} --solver table"))));
            assert_eq!((&ours["value"], &ours["solution"]), (&alone["value"], &alone["solution"]));
            assert_eq!(ours["stats"]["ranks"], ranks);
        }
    }
}

#[test]
fn all_ranks_widen_a_local_score_that_saturates_on_one() {
    let shared = "GATTACA".repeat(20);
    let (a, b) =
        (format!("{0}{shared}{0}", "N".repeat(200)), format!("{0}{shared}{0}", "R".repeat(250)));
    let ours = json(mpirun(3, &format!("align {a} {b} --mode local --match 300")));
    let found = (&ours["value"], &ours["solution"]["cigar"], &ours["solution"]["a_range"][0]);
    assert_eq!(found, (&42_000.into(), &"140=".into(), &200.into()));
}

#[test]
fn empty_input_and_more_ranks_than_rows() {
    let cases = [("lcs '' ''", 0), ("edit-distance '' abc", 3), ("scs abc ''", 3), ("lcs ab b", 1)];
    for (line, value) in cases {
        let (ours, alone) = (json(mpirun(5, line)), json(dp(&format!("{line} --solver table"))));
        assert_eq!((&ours["value"], &ours["solution"]), (&value.into(), &alone["solution"]));
    }
    let value_only = mpirun(3, "edit-distance kitten sitting --value-only").output().unwrap();
    assert_eq!(printed(value_only), "3\n");
}

#[test]
fn rank_0_reads_standard_input_and_prints_the_whole_of_a_long_diff() {
    let lines = |step| (0..900).step_by(step).map(|n| format!("{n}\n")).collect::<String>();
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("new");
    fs::write(&file, lines(3)).unwrap();
    let line = format!("lcs --files - '{}' --by line --diff --solver rolling", file.display());
    let [ours, alone] = [mpirun(3, &line), dp(&line)].map(|command| {
        let mut child = spawn(command);
        child.stdin.take().unwrap().write_all(lines(2).as_bytes()).unwrap();
        printed(child.wait_with_output().unwrap())
    });
    assert_eq!(ours, alone);
}

#[test]
fn ranks_on_one_machine_divide_its_cores() {
    let cores = std::thread::available_parallelism().unwrap().get() as u64;
    let mut command = mpirun(2, "lcs --random 9000 --value-only");
    command.env("OMPI_MCA_hwloc_base_binding_policy", "none");
    assert!(json(command)["stats"]["threads"].as_u64().unwrap() <= (cores / 2).max(1));
}

#[test]
fn bad_input_and_bad_flags_give_one_message() {
    let cases = [
        ("lcs --files no-such-a no-such-b", "no such file"),
        ("lcs a b --no-such-flag", "--no-such-flag"),
        ("lcs a b --count", "cannot be used with"),
        ("scs a b --solver fast", "rolling solver"),
        ("fib 10", "not to fib"),
    ];
    for (line, part) in cases {
        assert_fails(mpirun(3, line).output().unwrap(), 2, part);
    }
}

#[test]
fn a_limit_gives_one_message() {
    for ranks in [1, 3] {
        let output = |line: &str| mpirun(ranks, line).output().unwrap();
        assert_fails(output("lcs --random 30000 --max-memory 20K"), 3, "over the limit");
        assert_fails(output(&format!("{LONG} --timeout 2s")), 3, "time limit of 2s");
    }
}

#[test]
fn the_time_limit_holds_while_rank_0_waits_for_input() {
    let mut child = spawn(mpirun(3, "lcs --files - Cargo.toml --timeout 1s"));
    let _open = child.stdin.take();
    assert_fails(child.wait_with_output().unwrap(), 3, "time limit of 1s");
}

#[test]
fn unconnected_processes_are_reported_by_the_first() {
    let launched = |rank| {
        let mut command = dp("lcs a a --cluster");
        command.env("MV2_COMM_WORLD_SIZE", "3").env("MV2_COMM_WORLD_RANK", rank).output().unwrap()
    };
    assert_fails(launched("0"), 2, "not connected");
    let second = launched("1");
    assert_eq!((second.status.code(), second.stdout, second.stderr), (Some(2), vec![], vec![]));

    let mut alone = dp("lcs a a --cluster");
    alone.env("SLURM_NTASKS", "3");
    assert_eq!(json(alone)["stats"]["ranks"], 1);
}

#[cfg(target_os = "linux")]
#[test]
fn a_killed_rank_ends_the_job_without_an_answer() {
    let job = spawn(mpirun(3, LONG));
    let children = format!("/proc/{0}/task/{0}/children", job.id());
    let last = (0..600).find_map(|_| {
        std::thread::sleep(Duration::from_millis(100));
        fs::read_to_string(&children).unwrap().split_whitespace().nth(2)?.parse().ok()
    });
    // Any moment will do; most likely this is in the middle of the solve.
    std::thread::sleep(Duration::from_secs(2));
    kill(Pid::from_raw(last.unwrap()), Signal::SIGKILL).unwrap();
    let output = job.wait_with_output().unwrap();
    let stdout = String::from_utf8_lossy(&output.stdout);
    assert!(stdout.lines().all(|line| line.parse::<u64>().is_err()), "{stdout}");
    assert_eq!(output.status.code(), Some(128 + 9));
}

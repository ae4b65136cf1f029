//! Users' own recurrences on real MPI ranks. Each test starts itself again under `mpirun`.

mod shapes;

use std::fmt::Debug;
use std::mem::ManuallyDrop;
use std::process::{Command, Output};
use std::time::Duration;

use dp_core::cluster::mpi::topology::{Color, SimpleCommunicator};
use dp_core::cluster::mpi::traits::Communicator;
use dp_core::cluster::{Cluster, Sendable, mpi};
use dp_core::shape::{Grid, Point, Stages};
use dp_core::{
    Cancel, Context, Cost, Error, Natural, Shape, Solver, Stop, Subproblem, Tabulate, from_fn,
};

type Cell = (usize, usize);

const INSIDE: &str = "DP_TEST_RANK";
const PASSED: &str = "this rank passed";
const MPIRUN: &str = "--oversubscribe --timeout 300 --mca pml ob1 --mca btl self,tcp \
                      --mca btl_tcp_if_include lo --mca oob_tcp_if_include lo";

/// Runs the current test on `ranks` ranks.
fn launch(ranks: usize) -> Output {
    let is_root = Command::new("id").arg("-u").output().unwrap().stdout == b"0\n";
    let mut mpirun = Command::new("mpirun");
    mpirun.args(is_root.then_some("--allow-run-as-root")).args(MPIRUN.split(' '));
    mpirun.args(["-n", &ranks.to_string()]).arg(std::env::current_exe().unwrap());
    mpirun.args(["--exact", "--nocapture", std::thread::current().name().unwrap()]);
    mpirun.env(INSIDE, "1").output().expect("mpirun is installed")
}

/// Runs `test` if this process is a rank, and says whether it is.
fn as_rank(test: impl FnOnce(&Cluster)) -> bool {
    if std::env::var_os(INSIDE).is_none() {
        return false;
    }
    // A failed assertion must end the process, and not wait for the others in `MPI_Finalize`.
    let (universe, _) = mpi::initialize_with_threading(mpi::Threading::Funneled).unwrap();
    let universe = ManuallyDrop::new(universe);
    test(&Cluster::new(&universe.world()));
    drop(ManuallyDrop::into_inner(universe));
    println!("{PASSED}");
    true
}

fn on_ranks(counts: &[usize], test: impl FnOnce(&Cluster)) {
    if as_rank(test) {
        return;
    }
    for &ranks in counts {
        let Output { status, stdout, stderr } = launch(ranks);
        let passed = String::from_utf8_lossy(&stdout).matches(PASSED).count();
        let stderr = String::from_utf8_lossy(&stderr);
        assert!(status.success() && passed == ranks, "on {ranks} ranks: {stderr}");
    }
}

fn noise((i, j): Cell) -> u32 {
    let mixed = ((i as u64) << 32 | j as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    ((mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 40) as u32
}

fn before((i, j): Cell) -> impl Iterator<Item = Cell> {
    let back = move |(down, across)| Some((i.checked_sub(down)?, j.checked_sub(across)?));
    [(1, 1), (1, 0), (0, 1)].into_iter().filter_map(back)
}

/// The cheapest walk past tolls and walls, with many ties. `visit` sees every evaluation.
struct Walk<F>(Cell, F);

fn walk(goal: Cell) -> Walk<impl Fn(Cell) -> Result<(), Stop>> {
    Walk(goal, |_| Ok(()))
}

impl<F: Fn(Cell) -> Result<(), Stop>> Subproblem for Walk<F> {
    type State = Cell;
    type Value = Cost<u32>;

    fn goal(&self) -> Cell {
        self.0
    }

    fn solve(&self, at: Cell, cx: &mut impl Context<Self>) -> Result<Cost<u32>, Stop> {
        self.1(at)?;
        match noise(at) % 64 {
            _ if at == (0, 0) => Ok(Cost::ZERO),
            0 if at.0 % 4 == 2 => Ok(Cost::INFEASIBLE),
            toll => cx.min(before(at), |cx, from| Ok(cx.get(from)? + toll % 3)),
        }
    }
}

impl<F: Fn(Cell) -> Result<(), Stop>> Tabulate for Walk<F> {
    fn shape(&self) -> impl Shape<Self> {
        Grid
    }
}

/// The cluster must find what one machine's whole table does.
#[track_caller]
fn assert_same<P>(cluster: &Cluster, solver: &Solver, problem: &P)
where
    P: Tabulate<State: Point, Value: Sendable + PartialEq + Debug + Send + Sync> + Sync,
{
    let (value, solved) = (cluster.value(solver, problem), cluster.solve(solver, problem));
    let (value, solved, goal) = (value.unwrap(), solved.unwrap(), problem.goal());
    let table = (cluster.rank() == 0).then(|| dp_core::table(problem).unwrap());
    let expected = cluster.share(|| table.as_ref().map(|t| t.value().clone()).ok_or("")).unwrap();
    assert_eq!((&value.value, &solved.value), (&expected, &expected), "at {goal:?}");
    assert!(value.solution.is_none());
    assert!(table.as_ref().is_none_or(|table| table.stats().states == solved.stats.states));
    assert!(solved.solution == table.map(|table| table.solution().unwrap()), "at {goal:?}");
}

#[test]
fn paths_match_one_machine_on_grids_of_every_proportion() {
    on_ranks(&[1, 2, 3, 5], |cluster| {
        let shapes = [(0, 0), (0, 7), (1, 1), (2, 9), (4, 4), (5, 40_000), (90, 130), (300, 700)];
        for (m, n) in shapes {
            assert_same(cluster, &Solver::new().threads(1), &walk((m, n)));
            assert_same(cluster, &Solver::new().threads(1), &walk((n, m)));
        }
    });
}

#[test]
fn ranks_use_their_own_threads() {
    on_ranks(&[2], |cluster| {
        rayon::ThreadPoolBuilder::new().num_threads(2).build_global().unwrap();
        let diagonal = from_fn((4200, 9000), |(i, j): Cell, cx| match i.min(j) {
            0 => Ok(j),
            _ => Ok(cx.get((i - 1, j - 1))? + i),
        });
        let outcome = cluster.value(&Solver::new().threads(2), &diagonal.with_shape(Grid)).unwrap();
        assert_eq!((outcome.value, outcome.stats.threads), (4800 + 4200 * 4201 / 2, 2));
    });
}

#[test]
fn a_solution_that_forks_and_joins_matches_one_machine() {
    on_ranks(&[1, 2, 3, 5], |cluster| {
        for goal in [(330, 400), (400, 330)] {
            let forks = from_fn(goal, |at: Cell, cx| match noise(at) % 16 {
                _ if at == (0, 0) => Ok(Natural::from(1u8)),
                0 => cx.sum(before(at), |cx, from| cx.get(from)),
                _ => cx.max(before(at), |cx, from| Ok(cx.get(from)? + Natural::from(noise(from)))),
            });
            assert_same(cluster, &Solver::new().threads(1), &forks.with_shape(Grid));
        }
    });
}

#[test]
fn lattice_paths_have_their_published_count_and_visit_every_state() {
    on_ranks(&[3], |cluster| {
        let paths = from_fn((50, 50), |(i, j): Cell, cx| match i.min(j) {
            0 => Ok(Natural::from(1u8)),
            _ => Ok(cx.get((i - 1, j))? + cx.get((i, j - 1))?),
        });
        let outcome = cluster.solve(&Solver::new(), &paths.with_shape(Grid)).unwrap();
        assert_eq!(outcome.value.to_string(), "100891344545564193334812497256");
        let steps = outcome.solution.map(|solution| solution.steps().len());
        assert_eq!(steps, (cluster.rank() == 0).then_some(51 * 51 - 1));
    });
}

#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
struct Scores {
    best: f32,
    gaps: [Option<i16>; 2],
    /// Makes an edge longer than one MPI message.
    note: String,
}

#[test]
fn structs_of_any_size_travel() {
    on_ranks(&[2, 3], |cluster| {
        let scores = from_fn((6, 40), |at: Cell, cx| {
            let best = match at {
                (0, 0) => -0.5,
                _ => cx.max(before(at), |cx, from| cx.get(from).map(|s: Scores| s.best))?,
            };
            let gaps = [None, Some(-(at.1 as i16))];
            Ok(Scores { best: best + noise(at) as f32 / 7.0, gaps, note: "é".repeat(50_000) })
        });
        assert_same(cluster, &Solver::new(), &scores.with_shape(Grid));
    });
}

#[test]
fn input_is_made_once_and_shared_whatever_its_length() {
    on_ranks(&[1, 3], |cluster| {
        for len in [0, 5, 3 << 20] {
            let make = || (cluster.rank() == 0).then(|| "x".repeat(len)).ok_or("not rank 0");
            assert!(cluster.share(make).unwrap() == "x".repeat(len));
        }
        let error = cluster.share(|| Err::<u8, _>("no such file")).unwrap_err();
        assert_eq!(error.to_string(), "on rank 0: no such file");
    });
}

#[test]
fn a_rank_holds_only_its_share() {
    on_ranks(&[5], |cluster| {
        let heavy = |goal| {
            let steps = |at: Cell, cx: &mut dp_core::FnContext<'_, Cell, Natural>| match at {
                (0, 0) => Ok(Natural::default()),
                _ => Ok(cx.get(before(at).next().unwrap())? + Natural::from(1u8)),
            };
            from_fn(goal, steps).with_shape(Grid)
        };
        let solver = Solver::new().threads(1);
        for goal in [(10, 100_000), (100_000, 10)] {
            let small = solver.clone().max_memory(100_000 * size_of::<Natural>() / 10);
            assert_eq!(cluster.value(&small, &heavy(goal)).unwrap().value, 100_000u32.into());
        }
        let peak = cluster.value(&solver, &heavy((1000, 1000))).unwrap().stats.peak_bytes;
        let alone = solver.rolling(&heavy((1000, 1000))).unwrap().stats().peak_bytes;
        assert!(peak < alone / 3, "{peak} of {alone}");
    });
}

#[test]
fn the_callers_communicator_is_the_one_used() {
    on_ranks(&[5], |world| {
        let half = world.rank() % 2;
        let color = Color::with_value(half as i32);
        let cluster = Cluster::new(&SimpleCommunicator::world().split_by_color(color).unwrap());
        assert_eq!((cluster.ranks(), cluster.local_ranks()), (3 - half, 3 - half));
        assert_same(&cluster, &Solver::new(), &walk((40 + half, 900)));
    });
}

#[test]
fn an_error_or_a_panic_on_any_rank_reaches_all() {
    on_ranks(&[1, 2, 3, 5], |cluster| {
        let ranks = cluster.ranks();
        for (bad, panics) in (0..ranks).flat_map(|rank| [(rank, false), (rank, true)]) {
            for column in [0, 1000, 2000] {
                let fail = |at| match at == (10 * bad + 5, column) {
                    true if panics => panic!("out of luck"),
                    true => Err(Stop::new("out of luck")),
                    false => Ok(()),
                };
                let error = cluster.solve(&Solver::new(), &Walk((10 * ranks, 2000), fail));
                let error = error.unwrap_err();
                assert!(error.to_string().ends_with("out of luck"), "{error}");
                match error {
                    Error::Problem { .. } => assert!(cluster.rank() == bad && !panics),
                    Error::Rank { rank, .. } => assert_eq!(rank, bad),
                    other => panic!("{other}"),
                }
            }
        }
        assert_same(cluster, &Solver::new(), &walk((50, 2000)));
    });
}

#[test]
fn a_failure_while_tracing_reaches_all() {
    on_ranks(&[3], |cluster| {
        for bad in 0..3 {
            let swept = std::cell::Cell::new(false);
            let fail = |at| match swept.replace(swept.get() || at == (10 * bad + 10, 40)) {
                true => Err(Stop::new("not again")),
                false => Ok(()),
            };
            let (solver, problem) = (Solver::new().single_threaded(), Walk((30, 40), fail));
            let error = cluster.solve(&solver, &problem).unwrap_err();
            assert!(swept.get() == (cluster.rank() == bad), "{error}");
            assert!(error.to_string().ends_with("not again"), "{error}");
        }
    });
}

#[test]
fn a_limit_on_any_rank_stops_all() {
    on_ranks(&[1, 3], |cluster| {
        let endless = walk((30, 1 << 40));
        for bad in 0..cluster.ranks() {
            let stopped = |limited: Solver| {
                let solver = if cluster.rank() == bad { limited } else { Solver::new() };
                cluster.value(&solver, &endless).unwrap_err()
            };
            let error = stopped(Solver::new().max_memory(100));
            assert!(matches!(error, Error::Memory { limit: Some(100), .. }), "{error}");
            let error = stopped(Solver::new().timeout(Duration::from_millis(50)));
            assert!(matches!(error, Error::Timeout { .. }), "{error}");
            let cancel = Cancel::new();
            let solver = Solver::new().cancel_on(&cancel).on_progress(move |_| cancel.cancel());
            assert!(matches!(stopped(solver), Error::Cancelled));
        }
        // Its checkpoints are refused at once, under a limit that is this rank's share.
        let limit = |error| match error {
            Error::Memory { limit, .. } => limit.unwrap(),
            other => panic!("{other}"),
        };
        let share = limit(cluster.solve(&Solver::new(), &endless).unwrap_err());
        assert_eq!(share, limit(dp_core::table(&endless).unwrap_err()) / cluster.ranks());
    });
}

#[test]
fn ranks_that_disagree_and_other_shapes_are_refused() {
    on_ranks(&[3], |cluster| {
        let error = cluster.value(&Solver::new(), &walk((9, 9 + cluster.rank() / 2))).unwrap_err();
        assert!(matches!(error, Error::Rank { rank: 2, .. }), "{error}");
        let stages = from_fn((3, 3), |_: Cell, _| Ok(0u8)).with_shape(Stages::width(4));
        let error = cluster.value(&Solver::new(), &stages).unwrap_err();
        assert!(error.to_string().contains("only a `Grid`"), "{error}");
    });
}

#[test]
fn a_killed_rank_ends_the_job_without_an_answer() {
    let is_rank = as_rank(|cluster| {
        let die = |at| {
            if at == (15, 1000) {
                println!("dying");
                Command::new("kill").args(["-KILL", &std::process::id().to_string()]).status()?;
            }
            Ok(())
        };
        println!("answer: {:?}", cluster.value(&Solver::new(), &Walk((30, 2000), die)));
    });
    if !is_rank {
        let Output { status, stdout, .. } = launch(3);
        let stdout = String::from_utf8_lossy(&stdout);
        assert_eq!(status.code(), Some(128 + 9));
        assert!(stdout.contains("dying") && !stdout.contains("answer:"), "{stdout}");
    }
}

#[test]
fn a_swallowed_stop_or_an_overflow_fails_every_rank() {
    on_ranks(&[1, 3], |cluster| {
        let careless = from_fn((90, 130), |at: Cell, cx| match at {
            (80, 100) => Ok(cx.get((0, 0)).unwrap_or(0u8)),
            _ => Ok(1),
        });
        let error = cluster.value(&Solver::new(), &careless.with_shape(Grid)).unwrap_err();
        assert!(error.to_string().contains("(80, 100) read (0, 0), outside"), "{error}");

        let long = from_fn((200, 300), |at: Cell, cx| match at {
            (0, 0) => Ok(Cost::<u8>::ZERO),
            _ => cx.min(before(at), |cx, from| Ok(cx.get(from)? + 1)),
        });
        let outcome = cluster.solve(&Solver::new(), &long.with_shape(Grid));
        assert!(matches!(outcome, Err(Error::Overflow)));
    });
}

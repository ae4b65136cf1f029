//! Problems from another crate, unlike the built-in ones. This program is both the test and, when
//! it runs itself, the command.

use std::process::{Command, ExitCode, Output};

use dp_cli::input::ListArgs;
use dp_cli::{Model, Outcome, Plugin, Task, Value};
use dp_core::shape::Line;
use dp_core::{Cost, from_fn};
use serde_json::{Value as Json, json};

/// No shape, and states that are not numbers: the fewest coins, each used once, that make 11.
fn coins(list: &ListArgs, task: Task) -> Outcome {
    let coins = list.read::<u32>(task.reader())?.to_vec();
    let fewest = from_fn((coins, 11), |(coins, due): (Vec<u32>, u32), cx| match &coins[..] {
        _ if due == 0 => Ok(Cost::<u8>::ZERO),
        [] => Ok(Cost::INFEASIBLE),
        [coin, rest @ ..] => {
            let choices = [Some((due, 0)), due.checked_sub(*coin).map(|due| (due, 1))];
            cx.min(choices.into_iter().flatten(), |cx, (due, used)| {
                Ok(cx.get((rest.to_vec(), due))? + used)
            })
        }
    });
    let model = Model::unshaped(fewest).solutions(|_, trace| {
        let taken = trace.steps().filter(|step| step.choice() == Some(1));
        Vec::from_iter(taken.map(|step| step.state().0[0]))
    });
    task.pose(&model).describe(|coins, report| report.list("\"coins\"\x1b", coins)).run()
}

/// A value with no order.
#[derive(Clone, Debug, PartialEq)]
struct Run {
    best: i64,
    last: i64,
}

impl Value for Run {
    fn text(&self) -> String {
        format!("{} ending in {}", self.best, self.last)
    }
}

/// The best sum of a run of numbers, and of one that ends the list.
fn runs(list: &ListArgs, task: Task) -> Outcome {
    let numbers = list.read::<i32>(task.reader())?;
    let runs = from_fn(numbers.len(), |n: usize, cx| {
        let Some(before) = n.checked_sub(1) else { return Ok(Run { best: 0, last: 0 }) };
        let Run { best, last } = cx.get(before)?;
        let last = (last + i64::from(numbers[before])).max(0);
        Ok(Run { best: best.max(last), last })
    });
    let model = Model::shaped(runs.with_shape(Line::window(1)))
        .one_solution(|_, trace| Vec::from_iter(trace.steps().rev().map(|step| step.value().last)));
    task.pose(&model).describe(|sums, report| report.list("sums", sums)).run()
}

#[derive(clap::Args)]
struct Size {
    size: usize,
}

/// A value alone, which can overflow.
fn powers(args: &Size, task: Task) -> Outcome {
    if args.size == 0 {
        return Err("the size must be \x1b[1m positive".into());
    }
    let power = from_fn(args.size, |n: usize, cx| match n {
        0 => Ok(Cost::new(1u8)),
        _ => Ok(cx.get(n - 1)? * 2),
    });
    task.pose(&Model::unshaped(power)).run()
}

#[derive(clap::Args)]
struct Clashing {
    #[arg(long)]
    limit: usize,
}

fn command() -> ExitCode {
    let plugins = [
        Plugin::new("coins", "Fewest coins", coins),
        Plugin::new("runs", "Best runs", runs),
        Plugin::new("powers", "Powers of two", powers).alias("twos"),
        Plugin::new("clash", "Takes a shared flag", |args: &Clashing, task| {
            powers(&Size { size: args.limit }, task)
        }),
    ];
    dp_cli::run(clap::Command::new("own"), plugins.into_iter().chain(dp_cli::classics()))
}

fn run(line: &str) -> Output {
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.env("AS_COMMAND", "1").args(line.split(' ')).output().unwrap()
}

#[track_caller]
fn text(line: &str) -> String {
    let output = run(line);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
fn answer(line: &str) -> Json {
    serde_json::from_str(&text(&format!("{line} --json"))).unwrap()
}

#[track_caller]
fn assert_fails(line: &str, status: i32, part: &str) {
    let output = run(line);
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(message.contains(part), "no {part:?} in {message:?}");
    assert_eq!((output.status.code(), output.stdout), (Some(status), vec![]));
}

fn a_problem_with_no_shape_runs_on_memo() {
    let found = answer("coins 1 5 6 10 4 --count --best 9");
    assert_eq!(
        [&found["solver"], &found["value"], &found["count"]],
        [&json!("memo"), &json!(2), &json!("2")]
    );
    let ranked = found["solutions"].as_array().unwrap().iter();
    let ranked = Vec::from_iter(ranked.map(|entry| &entry["solution"]["\"coins\"\x1b"]));
    assert_eq!(json!(ranked), json!([[5, 6], [1, 10], [1, 6, 4]]));
    assert!(!text("coins 5 6").contains('\x1b'));
    assert_eq!(answer("coins 2 4")["value"], Json::Null);
    assert_fails("coins 5 6 --solver table", 2, "use one of: naive, memo\n");
    assert_eq!(answer("compare coins 5 6")["results"].as_array().unwrap().len(), 2);
    assert!(text("explain coins 5 6").contains("[6]"));
    assert_fails("compare coins 5 6 --sweep", 2, "coins cannot");
}

fn values_need_no_order() {
    for solver in ["auto", "naive", "memo", "table", "rolling"] {
        let found = answer(&format!("runs 3 -1 4 -9 2 --solver {solver}"));
        assert_eq!(found["value"], "6 ending in 2");
        assert_eq!(found["solution"]["sums"], json!([0, 3, 2, 6, 0, 2]));
    }
    assert_fails("runs 1 2 --count", 2, "no order");
    assert_eq!(answer("compare runs 1 2")["agree"], true);
}

fn an_overflow_is_no_answer() {
    assert_eq!(text("twos 7 --value-only"), "128\n");
    for line in ["powers 8", "powers 8 --json", "compare powers 8"] {
        assert_fails(line, 2, "overflows");
    }
    assert_fails("powers 3 --all", 2, "no solutions");
}

fn mistakes_are_named() {
    assert_fails("powers 0", 2, "must be \\u{1b}[1m positive");
    assert_fails("clash --limit 3", 1, "an argument named limit");
}

fn the_classics_can_be_included() {
    assert_eq!(answer("fib 10")["value"], "55");
    let help = text("--help");
    assert!(help.contains("Problems:\n  coins ") && help.contains("\n  knapsack "), "{help}");
}

fn main() -> ExitCode {
    if std::env::var_os("AS_COMMAND").is_some() {
        return command();
    }
    a_problem_with_no_shape_runs_on_memo();
    values_need_no_order();
    an_overflow_is_no_answer();
    mistakes_are_named();
    the_classics_can_be_included();
    ExitCode::SUCCESS
}

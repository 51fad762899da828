//! How often, and how soon, `check --hints` finds a proved repair for a built-in solution with
//! slips in it. `SHOW_MISSES=1` prints the answers that fare badly.
//!
//! The key is only the solution's minimal DFA, and each repair is checked again as an answer.

#[path = "support/mutants.rs"]
mod mutants;
mod support;

use std::collections::BTreeMap;
use std::path::Path;

use serde::Deserialize;

use mutants::{Family, Solution};
use support::{PACK_HEAD, kleene, measured, percentile, write};

const MUTANTS_EACH: usize = 10;
/// What one slip should still earn.
const FAIR_SCORE: f64 = 0.4;
const QUICK_MILLISECONDS: f64 = 200.0;

/// The output of `check --hints --json`.
#[derive(Deserialize)]
struct Report {
    verdict: String,
    score: f64,
    missing: Option<String>,
    extra: Option<String>,
    repair: Option<String>,
    messages: Vec<String>,
    #[serde(skip)]
    milliseconds: f64,
}

#[derive(Clone)]
struct Outcome {
    is_repaired: bool,
    /// `None` where a rule says that the answer earns nothing.
    score: Option<f64>,
    milliseconds: f64,
}

fn check(folder: &Path, answer: &str) -> Report {
    let arguments = ["check", ".", "x", "--hints", "--json", "--answer", answer];
    let run = measured(&mut kleene(folder, &arguments));
    Report {
        milliseconds: run.milliseconds(),
        ..serde_json::from_str(&run.out).unwrap()
    }
}

fn write_pack(folder: &Path, solution: &Solution) {
    write(folder, "solution", &solution.text);
    let mut convert = kleene(folder, &["convert", "solution", "--to", "min-dfa"]);
    let key = measured(convert.args(["--alphabet", &solution.alphabet])).out;
    let entry = solution.entry("x", &key);
    write(folder, "pack.toml", &format!("{PACK_HEAD}{entry}"));
}

/// `None` if the slips left the answer unreadable, or its language right.
fn outcome(folder: &Path, solution: &Solution, answer: &str, slips: usize) -> Option<Outcome> {
    let report = check(folder, answer);
    if report.missing.is_none() && report.extra.is_none() {
        return None;
    }
    if let Some(repair) = &report.repair {
        assert_eq!(check(folder, repair).verdict, "correct", "{repair}");
    }
    let said = report.messages.join(" ");
    let score = (!said.contains("earns nothing")).then_some(report.score);
    let is_mean = slips == 1 && score.is_some_and(|score| score < FAIR_SCORE);
    if (report.repair.is_none() || is_mean) && std::env::var_os("SHOW_MISSES").is_some() {
        let key = &solution.text;
        eprintln!(
            "{slips}: {answer:?} for {key:?} scores {}: {said}",
            report.score
        );
    }
    Some(Outcome {
        is_repaired: report.repair.is_some(),
        score,
        milliseconds: report.milliseconds,
    })
}

fn percent<T>(all: &[T], holds: impl Fn(&T) -> bool) -> f64 {
    100.0 * all.iter().filter(|item| holds(item)).count() as f64 / all.len() as f64
}

fn print_row(slips: usize, answers: &str, outcomes: &[Outcome]) {
    let times: Vec<f64> = outcomes
        .iter()
        .map(|outcome| outcome.milliseconds)
        .collect();
    let scores: Vec<f64> = outcomes
        .iter()
        .filter_map(|outcome| outcome.score)
        .collect();
    println!(
        "| {slips} | {answers} | {} | {:.1}% | {:.1}% | {:.1} ms | {:.1} ms | {:.1}% |",
        outcomes.len(),
        percent(outcomes, |outcome| outcome.is_repaired),
        percent(&times, |&time| time < QUICK_MILLISECONDS),
        percentile(&times, 0.5),
        percentile(&times, 0.95),
        percent(&scores, |&score| score >= FAIR_SCORE)
    );
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let mut random = fastrand::Rng::with_seed(5);
    let mut by_slips: BTreeMap<usize, BTreeMap<Family, Vec<Outcome>>> = BTreeMap::new();
    for solution in mutants::built_in() {
        write_pack(folder.path(), &solution);
        for slips in [1, 2] {
            let by_family = by_slips.entry(slips).or_default();
            let outcomes = by_family.entry(solution.family).or_default();
            for _ in 0..MUTANTS_EACH {
                let answer = solution.with_slips(slips, &mut random);
                outcomes.extend(outcome(folder.path(), &solution, &answer, slips));
            }
        }
    }
    println!(
        "| Slips | Answers | Count | Repaired | Within {QUICK_MILLISECONDS} ms | Median \
         | 95th percentile | Score {FAIR_SCORE} or more |"
    );
    println!("|---|---|---|---|---|---|---|---|");
    for (slips, by_family) in by_slips {
        for (family, outcomes) in &by_family {
            print_row(slips, &format!("{family:?}"), outcomes);
        }
        let all: Vec<Outcome> = by_family.into_values().flatten().collect();
        print_row(slips, "All", &all);
    }
}

//! How often, and how soon, `check --hints` finds a proved repair for a built-in solution with slips in it.
//!
//! The key is only the solution's minimal DFA, and each repair is checked again as an answer.

#[path = "support/mutants.rs"]
mod mutants;
mod support;

use std::collections::BTreeMap;

use support::{kleene, measured, percentile};

const MUTANTS_EACH: usize = 10;

#[derive(Default)]
struct Tally {
    repaired: usize,
    scores: Vec<f64>,
    times: Vec<f64>,
}

fn main() {
    let (folder, mut rng) = (tempfile::tempdir().unwrap(), fastrand::Rng::with_seed(5));
    let check = |answer: &str| {
        let run = measured(&mut kleene(
            folder.path(),
            &["check", ".", "x", "--hints", "--json", "--answer", answer],
        ));
        (
            serde_json::from_str::<serde_json::Value>(&run.out).unwrap(),
            run.seconds,
        )
    };
    let mut tallies: BTreeMap<(usize, &str), Tally> = BTreeMap::new();
    for solution in mutants::built_in() {
        std::fs::write(folder.path().join("solution"), &solution.text).unwrap();
        let key = measured(&mut kleene(
            folder.path(),
            &[
                "convert",
                "solution",
                "--to",
                "min-dfa",
                "--alphabet",
                &solution.alphabet,
            ],
        ))
        .out;
        std::fs::write(
            folder.path().join("pack.toml"),
            format!(
                "format = 1\nid = 'b'\ntitle = 'B'\n{}",
                solution.entry("x", &key)
            ),
        )
        .unwrap();
        for slips in [1, 2].into_iter().flat_map(|slips| [slips; MUTANTS_EACH]) {
            let answer = (0..slips).fold(solution.text.clone(), |text, _| {
                if text.is_empty() {
                    text
                } else {
                    solution.slip(&text, &mut rng)
                }
            });
            let (report, time) = check(&answer);
            if report["missing"].is_null() && report["extra"].is_null() {
                continue;
            }
            let is_repaired = report["repair"]
                .as_str()
                .inspect(|repair| assert_eq!(check(repair).0["verdict"], "correct", "{repair}"))
                .is_some();
            let is_trivial = report["messages"].to_string().contains("earns nothing");
            let is_mean = slips == 1 && !is_trivial && report["score"].as_f64() < Some(0.4);
            if (!is_repaired || is_mean) && std::env::var_os("SHOW_MISSES").is_some() {
                eprintln!(
                    "{slips}: {answer:?} for {:?} scores {}: {}",
                    solution.text, report["score"], report["messages"]
                );
            }
            for group in [solution.family().unwrap(), "~ all"] {
                let tally = tallies.entry((slips, group)).or_default();
                tally.repaired += usize::from(is_repaired);
                tally
                    .scores
                    .extend(report["score"].as_f64().filter(|_| !is_trivial));
                tally.times.push(time);
            }
        }
    }
    println!(
        "| Slips | Answers | Count | Repaired | Within 200 ms | Median | 95th percentile | Score 0.4 or more |\n|---|---|---|---|---|---|---|---|"
    );
    for (
        (slips, group),
        Tally {
            repaired,
            scores,
            times,
        },
    ) in tallies
    {
        let percent = |count: usize| 100.0 * count as f64 / times.len() as f64;
        let quick = percent(times.iter().filter(|time| **time < 0.2).count());
        println!(
            "| {slips} | {} | {} | {:.1}% | {quick:.1}% | {:.0} ms | {:.0} ms | {:.1}% |",
            group.trim_start_matches("~ "),
            times.len(),
            percent(repaired),
            percentile(&times, 0.5),
            percentile(&times, 0.95),
            100.0 * scores.iter().filter(|&&score| score >= 0.4).count() as f64
                / scores.len() as f64
        );
    }
}

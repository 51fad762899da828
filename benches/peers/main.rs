//! Kleene beside Mata, automata-lib, foma and dk.brics, on the same inputs in one run. A missing
//! peer is skipped.

mod pairs;
#[path = "../support/mod.rs"]
mod support;
mod tools;

use std::path::Path;

use fastrand::Rng;

use pairs::Pair;
use support::{kleene, median, write};
use tools::{PAIRS_FILE, Peer, Verdicts, foma, foma_comparison, foma_regex, has_foma};

/// A median is taken of this many runs: more where one run is so short that it varies much.
const SHORT_RUNS: usize = 101;
const LONG_RUNS: usize = 7;

fn own_verdicts(folder: &Path) -> Verdicts {
    let command = || kleene(folder, &["equiv", "--pairs", PAIRS_FILE, "--json"]);
    let run = median(command, LONG_RUNS);
    let mut equivalent = Vec::new();
    for line in run.out.lines() {
        let result: serde_json::Value = serde_json::from_str(line).unwrap();
        equivalent.push(result["equivalent"].as_bool());
    }
    Verdicts {
        equivalent,
        seconds: run.seconds,
    }
}

fn compare(folder: &Path, pairs: &[Pair], peers: &[Peer]) {
    write(
        folder,
        PAIRS_FILE,
        &pairs.iter().map(Pair::line).collect::<String>(),
    );
    let ours = own_verdicts(folder);
    println!(
        "  kleene        {:9.1} ms, whole process; {} equal, {} undecided",
        ours.seconds * 1e3,
        ours.count(Some(true)),
        ours.count(None)
    );
    for peer in peers {
        let Some(theirs) = peer.verdicts(folder, pairs) else {
            println!("  {:13} did not run", peer.name());
            continue;
        };
        let mut differing = Vec::new();
        for (index, verdict) in theirs.equivalent.iter().enumerate() {
            if verdict.is_some() && *verdict != ours.equivalent[index] {
                differing.push(&pairs[index]);
            }
        }
        println!(
            "  {:13} {:9.1} ms, {:.1} times ours; {} without a verdict, {} differ",
            peer.name(),
            theirs.seconds * 1e3,
            theirs.seconds / ours.seconds,
            theirs.count(None),
            differing.len()
        );
        if let Some(pair) = differing.iter().min_by_key(|pair| pair.left.len()) {
            print!("    the shortest that differs: {}", pair.line());
        }
    }
}

fn equiv_milliseconds(folder: &Path, pair: &Pair) -> f64 {
    let command = || kleene(folder, &["equiv", &pair.left, &pair.right]);
    median(command, SHORT_RUNS).milliseconds()
}

/// Its minimal DFA has 2^(power + 1) states.
fn counted_from_the_end(power: usize) -> String {
    format!("(a|b)*a{}", "(a|b)".repeat(power))
}

fn many_pairs(folder: &Path) {
    let mut random = Rng::with_seed(1);
    let pairs: Vec<Pair> = (0..10_000).map(|_| Pair::random(&mut random)).collect();
    let length = |pair: &Pair| pair.left.chars().count() + pair.right.chars().count();
    let mean = pairs.iter().map(length).sum::<usize>() / (2 * pairs.len());
    println!("10,000 pairs, {mean} characters a side");
    let peers = [Peer::Mata, Peer::Brics, Peer::AutomataLib, Peer::Foma];
    compare(folder, &pairs, &peers);
}

fn one_small_pair(folder: &Path) {
    let pair = Pair {
        left: "(a|b)*".to_owned(),
        right: "(a*b*)*".to_owned(),
    };
    println!("One small equiv, whole process");
    println!("  kleene {:.2} ms", equiv_milliseconds(folder, &pair));
    if has_foma(folder) {
        let run = median(|| foma(folder, &foma_comparison(&pair)), SHORT_RUNS);
        println!("  foma   {:.2} ms", run.milliseconds());
    }
}

fn exploding_pairs(folder: &Path, power: usize, peers: &[Peer]) {
    let left = counted_from_the_end(power);
    let respelt = format!("(a*b*)*a{}", "(b|a)".repeat(power));
    let widened = format!("{left}|{}", "b".repeat(40));
    for (name, right) in [("another spelling", respelt), ("itself plus b^40", widened)] {
        let pair = Pair {
            left: left.clone(),
            right,
        };
        let time = equiv_milliseconds(folder, &pair);
        println!("(a|b)*a(a|b)^{power} against {name}: one equiv takes {time:.2} ms");
        compare(folder, &[pair], peers);
    }
}

fn large_minimal_dfa(folder: &Path) {
    let expression = counted_from_the_end(16);
    let command = || kleene(folder, &["convert", &expression, "--to", "min-dfa"]);
    let ours = median(command, LONG_RUNS);
    println!("Minimal DFA of (a|b)*a(a|b)^16");
    println!(
        "  kleene {:.0} ms, {:.0} MB, {} rows printed",
        ours.milliseconds(),
        ours.megabytes,
        ours.out.lines().count() - 1
    );
    if has_foma(folder) {
        let theirs = median(|| foma(folder, &foma_regex(&expression)), LONG_RUNS);
        println!(
            "  foma   {:.0} ms, {:.0} MB, nothing printed",
            theirs.milliseconds(),
            theirs.megabytes
        );
    }
}

fn main() {
    let temporary = tempfile::tempdir().unwrap();
    let folder = temporary.path();
    many_pairs(folder);
    one_small_pair(folder);
    exploding_pairs(folder, 16, &[Peer::Mata, Peer::Foma]);
    // foma builds the whole DFA, which is out of reach here.
    exploding_pairs(folder, 59, &[Peer::Mata]);
    large_minimal_dfa(folder);
}

//! The tutor in a pseudo-terminal: start-up, key to redraw, idle cost, and what survives
//! `kill -9`. Linux only.

#[allow(dead_code, reason = "shared with the tests")]
#[path = "../tests/binary/support/mod.rs"]
mod sandbox;
mod support;

use std::thread::sleep;
use std::time::{Duration, Instant};

use serde_json::json;

use sandbox::Sandbox;
use sandbox::terminal::Tutor;
use support::percentile;

const STARTS: usize = 15;
/// Typed and deleted again, round after round.
const EXPRESSION: &str = "(a|b)*abb(a|b)(ab|ba)*|b*aab";
const TYPING_ROUNDS: usize = 18;
const BACKSPACE: char = '\x7f';
/// Where the cursor stands in the playground's empty box A.
const EDITOR_ROW: u16 = 2;
const EDITOR_COLUMN: u16 = 2;
const TABLE_STATES: usize = 12;
const TABLE_ROUNDS: usize = 5;
const KILLERS: u64 = 10;
const KILLS_EACH: u64 = 20;

fn milliseconds(duration: Duration) -> f64 {
    duration.as_secs_f64() * 1e3
}

/// Every built-in exercise with this many earlier answers, and fifty times as many generated ones.
fn with_history(answers: usize) -> Sandbox {
    let sandbox = Sandbox::new();
    let earlier: Vec<String> = (0..answers)
        .map(|number| format!("(a|b)*a{{{number}}}(ab|ba)*"))
        .collect();
    let record = json!({"attempts": 3, "hints": 1, "draft": "a", "earlier": earlier});
    let mut packs = json!({});
    let listed = sandbox.run(&["list", "--json"]).json();
    for pack in listed["packs"].as_array().unwrap() {
        let records = &mut packs[pack["id"].as_str().unwrap()];
        for exercise in pack["exercises"].as_array().unwrap() {
            records[exercise["id"].as_str().unwrap()] = record.clone();
        }
    }
    for seed in 0..50 * answers {
        packs["practice"][format!("regex-1-{seed}")] = record.clone();
    }
    let export = json!({"format": 1, "packs": packs}).to_string();
    let merged = sandbox.feed(&["progress", "merge", "-"], &export);
    merged.expect(0, "Merged");
    sandbox
}

fn of_process(tutor: &Tutor, file: &str) -> String {
    let process = tutor.child.process_id().unwrap();
    std::fs::read_to_string(format!("/proc/{process}/{file}")).unwrap()
}

fn peak_megabytes(tutor: &Tutor) -> f64 {
    let status = of_process(tutor, "status");
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    let kilobytes = peak.unwrap().trim().trim_end_matches(" kB");
    kilobytes.parse::<f64>().unwrap() / 1e3
}

fn cpu_ticks(tutor: &Tutor) -> u64 {
    // Fields 14 and 15 are the time spent in the program and in the kernel.
    let status = of_process(tutor, "stat");
    let times = status.split(' ').skip(13).take(2);
    times.map(|ticks| ticks.parse::<u64>().unwrap()).sum()
}

fn start_up(name: &str, sandbox: &Sandbox) {
    let mut times = Vec::new();
    let mut sizes = Vec::new();
    for _ in 0..STARTS {
        let began = Instant::now();
        let mut tutor = Tutor::start(sandbox, &[]);
        tutor.wait_for("quit");
        times.push(milliseconds(began.elapsed()));
        sizes.push(peak_megabytes(&tutor));
    }
    println!(
        "First screen, {name}: {:.1} ms, {:.0} MB",
        percentile(&times, 0.5),
        percentile(&sizes, 0.5)
    );
}

fn typing(tutor: &mut Tutor) {
    let deletions = EXPRESSION.chars().map(|_| BACKSPACE);
    let round: String = EXPRESSION.chars().chain(deletions).collect();
    let mut times = Vec::new();
    let mut column = EDITOR_COLUMN;
    for key in round.repeat(TYPING_ROUNDS).chars() {
        column = if key == BACKSPACE {
            column - 1
        } else {
            column + 1
        };
        let began = Instant::now();
        tutor.send(&key.to_string());
        tutor.wait_until("the key drawn", |screen| {
            screen.cursor_position() == (EDITOR_ROW, column) && !screen.hide_cursor()
        });
        times.push(milliseconds(began.elapsed()));
        tutor.read_until(Instant::now() + Duration::from_millis(15));
    }
    println!(
        "Key to redraw with a live diagram, {} keys: median {:.2} ms, 99th percentile {:.1} ms; \
         {:.0} MB",
        times.len(),
        percentile(&times, 0.5),
        percentile(&times, 0.99),
        peak_megabytes(tutor)
    );
}

/// Fills in a DFA of twelve states, in which every key changes the table and its diagram.
fn typing_a_table() {
    let mut keys = String::new();
    for state in 0..TABLE_STATES {
        let on_a = (state + 1) % TABLE_STATES;
        keys += &format!("q{on_a}\rq{}\r", state / 2);
    }
    let mut times = Vec::new();
    for _ in 0..TABLE_ROUNDS {
        let sandbox = Sandbox::new();
        let mut tutor = Tutor::start(&sandbox, &["study", "automata", "--exercise", "even-even"]);
        tutor.wait_for("Answer").resize(140, 40);
        tutor.read_until(Instant::now() + Duration::from_millis(100));
        for key in keys.trim_end().chars() {
            let before = tutor.emulator.screen().contents();
            let began = Instant::now();
            tutor.send(&key.to_string());
            tutor.wait_until("the key drawn", |screen| screen.contents() != before);
            times.push(milliseconds(began.elapsed()));
            tutor.read_until(Instant::now() + Duration::from_millis(60));
        }
    }
    println!(
        "Key to redraw in a table of {TABLE_STATES} states, {} keys: median {:.2} ms, 99th \
         percentile {:.1} ms",
        times.len(),
        percentile(&times, 0.5),
        percentile(&times, 0.99)
    );
}

fn idling(tutor: &Tutor) {
    // The last key's draft is still to be saved.
    sleep(Duration::from_secs(1));
    let before = cpu_ticks(tutor);
    sleep(Duration::from_secs(3));
    println!(
        "Idle for 3 s: {} clock ticks of CPU",
        cpu_ticks(tutor) - before
    );
}

/// Types steadily and kills the tutor; gives the age of the oldest key that was lost.
fn kill_once(seed: u64) -> Duration {
    let sandbox = Sandbox::new();
    let mut random = fastrand::Rng::with_seed(seed);
    let mut tutor = Tutor::start(&sandbox, &["study", "pack.toml", "--exercise", "ends-00"]);
    tutor.wait_for("Answer");
    let end = Instant::now() + Duration::from_millis(random.u64(50..2500));
    let mut typed = String::new();
    let mut moments = Vec::new();
    while Instant::now() < end {
        let key = random.choice(["0", "1"]).unwrap();
        typed += key;
        moments.push(Instant::now());
        tutor.send(key);
        // A check now and then, since it saves too.
        if random.u8(..25) == 0 {
            tutor.send("\r");
        }
        let pause = Duration::from_millis(random.u64(..60));
        tutor.read_until(end.min(Instant::now() + pause));
    }
    let killed = Instant::now();
    #[cfg(unix)]
    tutor.signal("KILL");
    tutor.child.wait().unwrap();
    let export = sandbox.run(&["progress", "export"]);
    assert_eq!(export.err, "");
    let record = &export.json()["packs"]["week3"]["ends-00"];
    let draft = record["draft"].as_str().unwrap_or_default();
    assert!(typed.starts_with(draft), "{draft} was never typed");
    let first_lost = moments.get(draft.len());
    first_lost.map_or(Duration::ZERO, |moment| killed - *moment)
}

fn killing() {
    let mut killers = Vec::new();
    for killer in 0..KILLERS {
        let seeds = killer * KILLS_EACH..(killer + 1) * KILLS_EACH;
        killers.push(std::thread::spawn(|| seeds.map(kill_once).max().unwrap()));
    }
    let losses = killers.into_iter().map(|killer| killer.join().unwrap());
    println!(
        "{} kills: no file damaged; the oldest key lost was {:.0} ms old",
        KILLERS * KILLS_EACH,
        milliseconds(losses.max().unwrap())
    );
}

fn main() {
    start_up("new student", &Sandbox::new());
    start_up("3 earlier answers each", &with_history(3));
    start_up("30 earlier answers each", &with_history(30));
    let sandbox = Sandbox::new();
    let mut tutor = Tutor::start(&sandbox, &[]);
    tutor.wait_for("quit").resize(140, 40);
    tutor.send("p").wait_for("Type something in box A");
    typing(&mut tutor);
    idling(&tutor);
    killing();
    typing_a_table();
}

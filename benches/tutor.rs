//! The tutor in a pseudo-terminal: start-up, key to redraw, idle cost, and what survives `kill -9`. Linux only.

#[allow(dead_code, reason = "shared with the tests")]
#[path = "../tests/binary/support/mod.rs"]
mod sandbox;
mod support;

use std::thread::sleep;
use std::time::{Duration, Instant};

use sandbox::Sandbox;
use sandbox::terminal::Tutor;
use support::percentile;

/// Every built-in exercise with this many earlier answers, and fifty times as many generated ones.
fn with_history(answers: usize) -> Sandbox {
    let (sandbox, mut packs) = (Sandbox::new(), serde_json::Map::new());
    let record = serde_json::json!({"attempts": 3, "hints": 1, "draft": "a", "earlier": (0..answers).map(|number| format!("(a|b)*a{{{number}}}(ab|ba)*")).collect::<Vec<_>>()});
    for pack in sandbox.run(&["list", "--json"]).json()["packs"]
        .as_array()
        .unwrap()
    {
        let ids = pack["exercises"]
            .as_array()
            .unwrap()
            .iter()
            .map(|exercise| exercise["id"].as_str().unwrap());
        packs.insert(
            pack["id"].as_str().unwrap().to_owned(),
            ids.map(|id| (id, record.clone())).collect(),
        );
    }
    packs.insert(
        "practice".to_owned(),
        (0..50 * answers)
            .map(|seed| (format!("regex-1-{seed}"), record.clone()))
            .collect(),
    );
    sandbox
        .feed(
            &["progress", "merge", "-"],
            &serde_json::json!({"format": 1, "packs": packs}).to_string(),
        )
        .expect(0, "Merged");
    sandbox
}

fn of_process(tutor: &Tutor, file: &str) -> String {
    std::fs::read_to_string(format!(
        "/proc/{}/{file}",
        tutor.child.process_id().unwrap()
    ))
    .unwrap()
}

fn megabytes(tutor: &Tutor) -> f64 {
    of_process(tutor, "status")
        .lines()
        .find_map(|line| {
            line.strip_prefix("VmHWM:")?
                .trim()
                .strip_suffix(" kB")?
                .parse::<f64>()
                .ok()
        })
        .unwrap()
        / 1e3
}

fn start_up(name: &str, sandbox: &Sandbox) {
    let once = |_| {
        let (began, mut tutor) = (Instant::now(), Tutor::start(sandbox, &[]));
        tutor.wait_for("quit");
        (began.elapsed().as_secs_f64(), megabytes(&tutor))
    };
    let (times, sizes): (Vec<f64>, Vec<f64>) = (0..15).map(once).unzip();
    println!(
        "First screen, {name}: {:.0} ms, {:.0} MB",
        percentile(&times, 0.5),
        sizes[7]
    );
}

fn typing() {
    let (sandbox, mut times) = (Sandbox::new(), Vec::new());
    let mut tutor = Tutor::start(&sandbox, &[]);
    tutor
        .wait_for("quit")
        .resize(140, 40)
        .send("p")
        .wait_for("Type something in box A");
    let (text, mut column) = ("(a|b)*abb(a|b)(ab|ba)*|b*aab", 2);
    for _ in 0..18 {
        for key in text.chars().chain(text.chars().map(|_| '\x7f')) {
            column = if key == '\x7f' {
                column - 1
            } else {
                column + 1
            };
            let (wanted, began) = ((2, column), Instant::now());
            tutor
                .send(&key.to_string())
                .wait_until("the key drawn", |screen| {
                    screen.cursor_position() == wanted && !screen.hide_cursor()
                });
            times.push(began.elapsed().as_secs_f64());
            let rest = Instant::now() + Duration::from_millis(15);
            tutor.wait_until("a pause", |_| Instant::now() > rest);
        }
    }
    println!(
        "Key to redraw with a live diagram, {} keys: median {:.1} ms, 99th percentile {:.1} ms; {:.0} MB",
        times.len(),
        percentile(&times, 0.5),
        percentile(&times, 0.99),
        megabytes(&tutor)
    );
    let ticks = || {
        of_process(&tutor, "stat")
            .split(' ')
            .skip(13)
            .take(2)
            .map(|ticks| ticks.parse::<u64>().unwrap())
            .sum::<u64>()
    };
    sleep(Duration::from_secs(1));
    let before = ticks();
    sleep(Duration::from_secs(3));
    println!("Idle for 3 s: {} clock ticks of CPU", ticks() - before);
}

/// Types steadily and kills the tutor; gives the age of the oldest key that was lost.
fn kill_once(seed: u64) -> f64 {
    let (sandbox, mut random, mut typed) =
        (Sandbox::new(), fastrand::Rng::with_seed(seed), Vec::new());
    let mut tutor = Tutor::start(&sandbox, &["study", "pack.toml", "--exercise", "ends-00"]);
    tutor.wait_for("Answer");
    let end = Instant::now() + Duration::from_millis(random.u64(50..2500));
    while Instant::now() < end {
        let key = random.choice(["0", "1"]).unwrap();
        typed.push((key, Instant::now()));
        tutor
            .send(key)
            .send(if random.u8(..25) == 0 { "\r" } else { "" });
        let rest = end.min(Instant::now() + Duration::from_millis(random.u64(..60)));
        tutor.wait_until("a pause", |_| Instant::now() > rest);
    }
    let killed = Instant::now();
    #[cfg(unix)]
    tutor.signal("KILL");
    tutor.child.wait().unwrap();
    let export = sandbox.run(&["progress", "export"]);
    let draft = export.json()["packs"]["week3"]["ends-00"]["draft"]
        .as_str()
        .unwrap_or_default()
        .to_owned();
    assert!(
        export.err.is_empty()
            && typed
                .iter()
                .map(|(key, _)| *key)
                .collect::<String>()
                .starts_with(&draft),
        "{}",
        export.err
    );
    typed
        .get(draft.len())
        .map_or(0.0, |(_, at)| (killed - *at).as_secs_f64())
}

fn main() {
    start_up("new student", &Sandbox::new());
    start_up("3 earlier answers each", &with_history(3));
    start_up("30 earlier answers each", &with_history(30));
    typing();
    let workers: Vec<_> = (0..10)
        .map(|worker| {
            std::thread::spawn(move || {
                (0..20)
                    .map(|round| kill_once(20 * worker + round))
                    .collect::<Vec<_>>()
            })
        })
        .collect();
    let losses: Vec<f64> = workers
        .into_iter()
        .flat_map(|worker| worker.join().unwrap())
        .collect();
    println!(
        "{} kills: no file damaged; the oldest key lost was {:.0} ms old",
        losses.len(),
        percentile(&losses, 1.0)
    );
}

//! Kleene beside Mata, automata-lib, foma and dk.brics, on the same inputs in one run. A missing peer is skipped.

#[path = "../support/mod.rs"]
mod support;

use std::path::Path;
use std::process::Command;

use fastrand::Rng;
use support::{kleene, measured, median};

const HERE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/peers");

type Pair = [String; 2];
/// `1`, `0` or `?` for each pair, and the seconds taken.
type Verdicts = (String, f64);

fn expression(random: &mut Rng, size: usize, symbols: &[char]) -> String {
    if size == 1 {
        let throw = random.usize(..12 * symbols.len() + 3);
        return symbols
            .get(throw / 12)
            .unwrap_or(if throw.is_multiple_of(12) {
                &'∅'
            } else {
                &'ε'
            })
            .to_string();
    }
    let (percent, left) = (random.u8(..100), random.usize(1..size));
    let mut part = |size| expression(random, size, symbols);
    match percent {
        ..25 => format!("({})*", part(size - 1)),
        25..55 => format!("({}|{})", part(left), part(size - left)),
        _ => part(left) + &part(size - left),
    }
}

/// The two sides of a law, over three random parts; three times in five, one symbol is then changed.
fn pair(random: &mut Rng) -> Pair {
    const LAWS: [[&str; 2]; 4] = [
        ["(PQ)*PR", "P(QP)*R"],
        ["R(P|Q)*", "R((P)*Q)*(P)*"],
        ["P(Q|R)", "PR|PQ"],
        ["(P|Q)*R", "((P)*(Q)*)*R"],
    ];
    let symbols: Vec<char> = ["ab", "01", "abc"][random.usize(..3)].chars().collect();
    let mut sides = LAWS[random.usize(..4)].map(str::to_owned);
    for variable in ['P', 'Q', 'R'] {
        let size = random.usize(2..=10);
        let part = expression(random, size, &symbols);
        sides = sides.map(|side| side.replace(variable, &part));
    }
    let places: Vec<(usize, char)> = sides[1]
        .char_indices()
        .filter(|(_, sign)| symbols.contains(sign))
        .collect();
    if let Some((place, old)) = random.choice(places).filter(|_| random.u8(..5) < 3) {
        let new = random
            .choice(
                symbols
                    .iter()
                    .filter(|&&symbol| symbol != old)
                    .collect::<Vec<_>>(),
            )
            .unwrap();
        sides[1].replace_range(place..=place, &new.to_string());
    }
    sides
}

fn self_timed(command: &mut Command) -> Option<Verdicts> {
    let printed = String::from_utf8(command.output().ok()?.stdout).ok()?;
    let (verdicts, seconds) = printed.trim().split_once(' ')?;
    Some((verdicts.to_owned(), seconds.parse().ok()?))
}

fn in_foma(expression: &str) -> String {
    let sign = |sign| match sign {
        '(' => "[".to_owned(),
        ')' => "]".to_owned(),
        'ε' => " 0 ".to_owned(),
        '∅' => " [a & b] ".to_owned(),
        '|' | '*' => sign.to_string(),
        symbol => format!(" %{symbol} "),
    };
    expression.chars().map(sign).collect()
}

fn foma(folder: &Path, script: &str) -> Command {
    std::fs::write(folder.join("script"), script).unwrap();
    let mut command = Command::new("foma");
    command.args(["-q", "-f", "script"]).current_dir(folder);
    command
}

fn foma_script([left, right]: &Pair) -> String {
    format!(
        "regex {};\nregex {};\ntest equivalent\n",
        in_foma(left),
        in_foma(right)
    )
}

/// One process for each pair, since foma crashes on some.
fn foma_verdicts(folder: &Path, pairs: &[Pair]) -> Option<Verdicts> {
    foma(folder, "").output().ok()?;
    let runs: Vec<_> = pairs
        .iter()
        .map(|pair| measured(&mut foma(folder, &foma_script(pair))))
        .collect();
    let verdict = |run: &support::Run| {
        run.out
            .lines()
            .find(|line| line.contains("1 = TRUE"))
            .and_then(|line| line.chars().next())
            .unwrap_or('?')
    };
    Some((
        runs.iter().map(verdict).collect(),
        runs.iter().map(|run| run.seconds).sum(),
    ))
}

fn compare(folder: &Path, title: &str, pairs: &[Pair], peers: &[&str]) {
    let file = folder.join("pairs.tsv");
    std::fs::write(
        &file,
        pairs
            .iter()
            .map(|pair| pair.join("\t") + "\n")
            .collect::<String>(),
    )
    .unwrap();
    let own = median(
        || kleene(folder, &["equiv", "--pairs", "pairs.tsv", "--json"]),
        5,
    );
    let verdict = |line| {
        serde_json::from_str::<serde_json::Value>(line).unwrap()["equivalent"]
            .as_bool()
            .map_or('?', |equal| if equal { '1' } else { '0' })
    };
    let ours: String = own.out.lines().map(verdict).collect();
    println!(
        "{title}\n  kleene        {:9.1} ms, whole process; {} equal, {} undecided",
        own.seconds * 1e3,
        ours.matches('1').count(),
        ours.matches('?').count()
    );
    for &peer in peers {
        let python = std::env::var("PEERS_PYTHON").unwrap_or_else(|_| "python3".to_owned());
        let jar = std::env::var("PEERS_JAR")
            .unwrap_or_else(|_| "/usr/share/java/automaton.jar".to_owned());
        let result = match peer {
            "foma" => foma_verdicts(folder, pairs),
            "dk.brics" => self_timed(
                Command::new("java")
                    .args(["-cp", &jar, &format!("{HERE}/Brics.java")])
                    .arg(&file),
            ),
            _ => self_timed(
                Command::new(python)
                    .args([&format!("{HERE}/python.py"), peer])
                    .arg(&file),
            ),
        };
        let Some((theirs, seconds)) = result else {
            println!("  {peer:13} did not run");
            continue;
        };
        let differing: Vec<&Pair> = ours
            .chars()
            .zip(theirs.chars())
            .zip(pairs)
            .filter(|((own, other), _)| own != other && *other != '?')
            .map(|(_, pair)| pair)
            .collect();
        println!(
            "  {peer:13} {:9.1} ms, {:.1} times ours; {} without a verdict, {} differ",
            seconds * 1e3,
            seconds / own.seconds,
            theirs.matches('?').count(),
            differing.len()
        );
        differing
            .into_iter()
            .min_by_key(|pair| pair[0].len())
            .into_iter()
            .for_each(|pair| println!("    the shortest that differs: {}", pair.join("  ")));
    }
}

fn main() {
    let (folder, mut random) = (tempfile::tempdir().unwrap(), Rng::with_seed(1));
    let folder = folder.path();
    let pairs: Vec<Pair> = (0..10_000).map(|_| pair(&mut random)).collect();
    let length = pairs
        .iter()
        .flatten()
        .map(|side| side.chars().count())
        .sum::<usize>()
        / (2 * pairs.len());
    compare(
        folder,
        &format!("10,000 pairs, {length} characters a side"),
        &pairs,
        &["mata", "dk.brics", "automata-lib", "foma"],
    );

    let small = ["(a|b)*", "(a*b*)*"].map(str::to_owned);
    let equiv = |[left, right]: &Pair| {
        median(|| kleene(folder, &["equiv", left, right]), 101).seconds * 1e3
    };
    let has_foma = foma(folder, "").output().is_ok();
    println!(
        "One small equiv, whole process\n  kleene {:.2} ms",
        equiv(&small)
    );
    if has_foma {
        println!(
            "  foma   {:.2} ms",
            median(|| foma(folder, &foma_script(&small)), 101).seconds * 1e3
        );
    }
    let counted = |power: usize| format!("(a|b)*a{}", "(a|b)".repeat(power));
    for power in [16, 59] {
        let others = [
            (
                "another spelling",
                format!("(a*b*)*a{}", "(b|a)".repeat(power)),
            ),
            (
                "itself plus b^40",
                format!("{}|{}", counted(power), "b".repeat(40)),
            ),
        ];
        for (name, other) in others {
            let pair = [counted(power), other];
            compare(
                folder,
                &format!(
                    "(a|b)*a(a|b)^{power} against {name}: one equiv takes {:.2} ms",
                    equiv(&pair)
                ),
                &[pair],
                &["mata", "foma"][..1 + usize::from(power == 16)],
            );
        }
    }
    let own = median(
        || kleene(folder, &["convert", &counted(16), "--to", "min-dfa"]),
        7,
    );
    println!(
        "Minimal DFA of (a|b)*a(a|b)^16\n  kleene {:.0} ms, {:.0} MB, {} rows printed",
        own.seconds * 1e3,
        own.megabytes,
        own.out.lines().count() - 1
    );
    if has_foma {
        let theirs = median(
            || foma(folder, &format!("regex {};\n", in_foma(&counted(16)))),
            7,
        );
        println!(
            "  foma   {:.0} ms, {:.0} MB, nothing printed",
            theirs.seconds * 1e3,
            theirs.megabytes
        );
    }
}

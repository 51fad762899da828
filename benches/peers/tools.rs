//! Runs the other tools.

use std::path::Path;
use std::process::Command;

use crate::pairs::Pair;
use crate::support::{measured, write};

const HERE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/peers");
pub const PAIRS_FILE: &str = "pairs.tsv";

#[derive(Clone, Copy)]
pub enum Peer {
    Mata,
    Brics,
    AutomataLib,
    Foma,
}

pub struct Verdicts {
    /// For each pair, whether it is equivalent; `None` where the tool did not say.
    pub equivalent: Vec<Option<bool>>,
    pub seconds: f64,
}

impl Verdicts {
    pub fn count(&self, verdict: Option<bool>) -> usize {
        self.equivalent
            .iter()
            .filter(|&&own| own == verdict)
            .count()
    }
}

impl Peer {
    pub fn name(self) -> &'static str {
        match self {
            Self::Mata => "mata",
            Self::Brics => "dk.brics",
            Self::AutomataLib => "automata-lib",
            Self::Foma => "foma",
        }
    }

    /// The pairs must stand in the folder's `PAIRS_FILE`. `None` if the tool is not installed.
    pub fn verdicts(self, folder: &Path, pairs: &[Pair]) -> Option<Verdicts> {
        let setting = |name, usual: &str| std::env::var(name).unwrap_or(usual.to_owned());
        let file = folder.join(PAIRS_FILE);
        match self {
            Self::Foma => foma_verdicts(folder, pairs),
            Self::Brics => {
                let jar = setting("PEERS_JAR", "/usr/share/java/automaton.jar");
                let source = format!("{HERE}/Brics.java");
                self_timed(Command::new("java").args(["-cp", &jar, &source]).arg(file))
            }
            Self::Mata | Self::AutomataLib => {
                let mut python = Command::new(setting("PEERS_PYTHON", "python3"));
                let script = format!("{HERE}/python.py");
                self_timed(python.args([&script, self.name()]).arg(file))
            }
        }
    }
}

fn verdict(sign: char) -> Option<bool> {
    match sign {
        '1' => Some(true),
        '0' => Some(false),
        _ => None,
    }
}

/// The command prints a sign for each pair, and then its seconds without start-up.
fn self_timed(command: &mut Command) -> Option<Verdicts> {
    let printed = String::from_utf8(command.output().ok()?.stdout).ok()?;
    let (signs, seconds) = printed.trim().split_once(' ')?;
    Some(Verdicts {
        equivalent: signs.chars().map(verdict).collect(),
        seconds: seconds.parse().ok()?,
    })
}

/// One process for each pair, since foma crashes on some.
fn foma_verdicts(folder: &Path, pairs: &[Pair]) -> Option<Verdicts> {
    if !has_foma(folder) {
        return None;
    }
    let mut verdicts = Verdicts {
        equivalent: Vec::new(),
        seconds: 0.0,
    };
    for pair in pairs {
        let run = measured(&mut foma(folder, &foma_comparison(pair)));
        let answer = run.out.lines().find(|line| line.contains("1 = TRUE"));
        verdicts
            .equivalent
            .push(answer.and_then(|line| verdict(line.chars().next()?)));
        verdicts.seconds += run.seconds;
    }
    Some(verdicts)
}

pub fn has_foma(folder: &Path) -> bool {
    foma(folder, "").output().is_ok()
}

pub fn foma(folder: &Path, script: &str) -> Command {
    write(folder, "script", script);
    let mut command = Command::new("foma");
    command.args(["-q", "-f", "script"]).current_dir(folder);
    command
}

pub fn foma_comparison(pair: &Pair) -> String {
    foma_regex(&pair.left) + &foma_regex(&pair.right) + "test equivalent\n"
}

/// The command that builds an expression's minimal DFA.
pub fn foma_regex(expression: &str) -> String {
    let spelling = |sign| match sign {
        '(' => "[".to_owned(),
        ')' => "]".to_owned(),
        'ε' => " 0 ".to_owned(),
        '∅' => " [a & b] ".to_owned(),
        '|' | '*' => sign.to_string(),
        symbol => format!(" %{symbol} "),
    };
    format!(
        "regex {};\n",
        expression.chars().map(spelling).collect::<String>()
    )
}

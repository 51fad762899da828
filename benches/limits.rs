//! Large inputs that must work and explosive ones that must be refused, through every command
//! that reads one.

mod support;

use std::path::Path;

use fastrand::Rng;

use support::{PACK_HEAD, kleene, measured, write};

const COMMANDS: &[&str] = &[
    "equiv input.txt input.txt",
    "equiv input.txt a* --steps",
    "equiv --pairs pairs.txt",
    "convert input.txt --to min-dfa",
    "convert input.txt --to regex",
    "convert input.txt --to regex --method arden --steps",
    "convert input.txt --to right-linear",
    "convert input.txt --to nfa --format svg",
    "convert input.txt --to dfa --format jff",
    "convert input.txt --to dfa --format diagram",
    "run input.txt abab",
    "words input.txt",
    "closure complement input.txt",
    "check pack.toml x0 input.txt --hints",
    "grade pack.toml class",
    "pack check keyed.toml",
    "pack sheet keyed.toml",
];

/// In bytes. A longer error has echoed its input.
const LONGEST_ERROR: usize = 2_000;
/// A command that takes longer is named.
const SLOW_SECONDS: f64 = 1.5;
const WORD_LENGTH: usize = 18;

fn table(states: usize, random: &mut Rng) -> String {
    let mut table = " a b\n".to_owned();
    for state in 0..states {
        let start = if state == 0 { "->" } else { "" };
        let star = if random.bool() { "*" } else { "" };
        let on_a = (state + 1) % states;
        let on_b = random.usize(..states);
        table += &format!("{start}{star}q{state} q{on_a} q{on_b}\n");
    }
    table
}

fn union(count: usize, random: &mut Rng) -> String {
    let mut words: Vec<String> = Vec::new();
    for _ in 0..count {
        let symbols = (0..WORD_LENGTH).map(|_| if random.bool() { 'a' } else { 'b' });
        words.push(symbols.collect());
    }
    words.join("|")
}

fn pack(exercises: usize, kind: &str, solution: &str) -> String {
    let mut pack = format!("{PACK_HEAD}alphabet = 'ab'\n");
    for number in 0..exercises {
        pack += &format!("[[exercise]]\nid = 'x{number}'\nkind = '{kind}'\n");
        pack += &format!("prompt = 'p'\nsolution = {solution}\n");
    }
    pack
}

fn through_every_command(folder: &Path, name: &str, text: &str) {
    write(folder, "input.txt", text);
    write(folder, "class/x0.txt", text);
    write(folder, "pairs.txt", &(text.replace('\n', " ") + "\ta"));
    let mut codes = String::new();
    let mut megabytes: f64 = 0.0;
    let mut seconds: f64 = 0.0;
    let mut slow_commands = String::new();
    for command in COMMANDS {
        let arguments: Vec<&str> = command.split(' ').collect();
        let run = measured(&mut kleene(folder, &arguments));
        let Some(code @ 0..=3) = run.code else {
            panic!("{name}: {command}: {:?} {:.500}", run.code, run.err);
        };
        assert!(
            run.err.len() < LONGEST_ERROR,
            "{name}: {command}: {:.500}",
            run.err
        );
        codes += &code.to_string();
        megabytes = megabytes.max(run.megabytes);
        seconds = seconds.max(run.seconds);
        if run.seconds > SLOW_SECONDS {
            slow_commands += &format!("    {:.2} s: {command}\n", run.seconds);
        }
    }
    println!("{name:28} exit {codes}, at most {seconds:.2} s and {megabytes:.0} MB");
    print!("{slow_commands}");
}

fn main() {
    let temporary = tempfile::tempdir().unwrap();
    let folder = temporary.path();
    let random = &mut Rng::with_seed(3);
    write(folder, "pack.toml", &pack(1, "regex", "'(a|b)*ab'"));
    write(
        folder,
        "keyed.toml",
        &pack(1, "nfa", "{ file = 'input.txt' }"),
    );
    let measure = |name: &str, text: &str| through_every_command(folder, name, text);
    measure("500-state table", &table(500, random));
    measure("5,000-state table", &table(5_000, random));
    measure("union of 1,000 words", &union(1_000, random));
    measure("union of 10,000 words", &union(10_000, random));
    measure("200,000 open brackets", &"(".repeat(200_000));
    measure("40 MB", &"a|b".repeat(14_000_000));
    measure("exploding elimination", &table(150, random));
    for expression in ["(((a^999)^999)^999)^999", "(a|b)*a(a|b)^40"] {
        measure(expression, expression);
    }
    for count in [300, 3_000] {
        write(folder, "pack.toml", &pack(count, "regex", "'(a|b)*ab'"));
        let run = measured(&mut kleene(folder, &["pack", "check", "pack.toml"]));
        println!(
            "pack check on {count} exercises: exit {}, {:.2} s and {:.0} MB",
            run.code.unwrap(),
            run.seconds,
            run.megabytes
        );
    }
}

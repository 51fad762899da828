//! Large inputs that must work and explosive ones that must be refused, through every command that reads one.

mod support;

use std::path::Path;

use support::{kleene, measured};

const PACK: &str = "format = 1\nid = 'b'\ntitle = 'B'\nalphabet = 'ab'\n";

fn table(states: usize, random: &mut fastrand::Rng) -> String {
    let row = |state: usize| {
        format!(
            "{}{}q{state} q{} q{}\n",
            if state == 0 { "->" } else { "" },
            if random.bool() { "*" } else { "" },
            (state + 1) % states,
            random.usize(..states)
        )
    };
    " a b\n".to_owned() + &(0..states).map(row).collect::<String>()
}

fn union(words: usize, random: &mut fastrand::Rng) -> String {
    (0..words)
        .map(|_| {
            (0..18)
                .map(|_| if random.bool() { 'a' } else { 'b' })
                .collect::<String>()
        })
        .collect::<Vec<_>>()
        .join("|")
}

fn exercises(count: usize) -> String {
    (0..count)
        .map(|number| format!("[[exercise]]\nid = 'x{number}'\nkind = 'regex'\nprompt = 'p'\nsolution = '(a|b)*ab'\n"))
        .collect()
}

fn through_every_command(folder: &Path, name: &str, text: &str) {
    std::fs::create_dir_all(folder.join("class")).unwrap();
    ["input.txt", "class/x0.txt"]
        .into_iter()
        .for_each(|file| std::fs::write(folder.join(file), text).unwrap());
    std::fs::write(folder.join("pairs.txt"), text.replace('\n', " ") + "\ta").unwrap();
    let commands = [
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
    let runs = commands.map(|command| {
        (
            command,
            measured(&mut kleene(folder, &command.split(' ').collect::<Vec<_>>())),
        )
    });
    runs.iter().for_each(|(command, run)| {
        assert!(
            matches!(run.code, Some(0..=3)) && run.err.len() < 2_000,
            "{name}: {command}: {:?} {:.500}",
            run.code,
            run.err
        )
    });
    let codes: String = runs
        .iter()
        .map(|(_, run)| run.code.unwrap().to_string())
        .collect();
    let most = runs
        .iter()
        .map(|(_, run)| run.megabytes)
        .fold(0.0, f64::max);
    let slowest = runs.iter().map(|(_, run)| run.seconds).fold(0.0, f64::max);
    println!("{name:28} exit {codes}, at most {slowest:.2} s and {most:.0} MB");
    runs.iter()
        .filter(|(_, run)| run.seconds > 1.5)
        .for_each(|(command, run)| println!("    {:.2} s: {command}", run.seconds));
}

fn main() {
    let (folder, random) = (
        tempfile::tempdir().unwrap(),
        &mut fastrand::Rng::with_seed(3),
    );
    let folder = folder.path();
    std::fs::write(folder.join("pack.toml"), PACK.to_owned() + &exercises(1)).unwrap();
    std::fs::write(
        folder.join("keyed.toml"),
        PACK.to_owned()
            + &exercises(1)
                .replace("'(a|b)*ab'", "{ file = 'input.txt' }")
                .replace("regex", "nfa"),
    )
    .unwrap();
    for (name, text) in [
        ("500-state table", table(500, random)),
        ("5,000-state table", table(5_000, random)),
        ("union of 1,000 words", union(1_000, random)),
        ("union of 10,000 words", union(10_000, random)),
        ("200,000 open brackets", "(".repeat(200_000)),
        (
            "(((a^999)^999)^999)^999",
            "(((a^999)^999)^999)^999".to_owned(),
        ),
        ("40 MB", "a|b".repeat(14_000_000)),
        ("exploding elimination", table(150, random)),
        ("(a|b)*a(a|b)^40", "(a|b)*a(a|b)^40".to_owned()),
    ] {
        through_every_command(folder, name, &text);
    }
    for count in [300, 3_000] {
        std::fs::write(
            folder.join("pack.toml"),
            PACK.to_owned() + &exercises(count),
        )
        .unwrap();
        let run = measured(&mut kleene(folder, &["pack", "check", "pack.toml"]));
        println!(
            "pack check on {count} exercises: exit {:?}, {:.2} s and {:.0} MB",
            run.code.unwrap(),
            run.seconds,
            run.megabytes
        );
    }
}

//! Answers that take no work, tried on every built-in exercise.

use std::collections::BTreeSet;

use rayon::prelude::*;

use super::confirm;
use super::plain::words_up_to;
use super::setting::{Setting, names};
use crate::course::exercise::Exercise;
use crate::kinds;
use crate::notation::object::Object;
use crate::notation::style::Style;
use crate::notation::symbols::escaped;
use crate::tests::support::packs;

const MOST: f64 = 0.15;

struct Idler<'a> {
    setting: Setting<'a>,
    solution: String,
}

impl Idler<'_> {
    fn answers(&self) -> Vec<String> {
        let exercise = self.setting.exercise;
        let mut answers = vec![exercise.starter()];
        answers.extend(
            ["given", "other", "faulty"]
                .iter()
                .filter_map(|key| self.setting.text(key))
                .map(str::to_owned),
        );
        answers.extend(match exercise.kind.name {
            "regex" | "simplify" | "closure" => self.expressions(),
            "dfa" | "nfa" | "min-dfa" => self.automata(),
            "right-linear" | "left-linear" | "cfg" => self.grammars(),
            "members" | "list" | "sets" | "equal" | "mend" => self.words(),
            "mealy" | "moore" => self.machines(),
            "subset" | "closures" | "remove-epsilon" => self.tables(),
            "eliminate" => self.eliminations(),
            "arden" => self.equations(),
            "derivatives" => self.derivatives(),
            "inductive" => self.parts(),
            "rounds" => self.rounds(),
            "pairs" => self.pairs(),
            "rewrite" => self.rewritings(),
            "leftmost" | "rightmost" | "ambiguity" => self.derivations(),
            "simplify-grammar" => self.stages(),
            "pumping" | "pumping-game" => self.pumpings(),
            kind => panic!("the kind {kind} needs lazy answers"),
        });
        answers
    }

    fn symbols(&self) -> Vec<String> {
        self.setting.symbols.iter().copied().map(escaped).collect()
    }

    fn constants(&self) -> Vec<String> {
        ["∅", "ε", "Σ*", &self.symbols()[0]]
            .map(str::to_owned)
            .to_vec()
    }

    fn examples(&self) -> Vec<String> {
        let [inside, _] = self.setting.exercise.task.example_words();
        let spelt = |word: &String| {
            if word.is_empty() {
                "ε".to_owned()
            } else {
                word.chars().map(escaped).collect()
            }
        };
        inside.iter().map(spelt).collect()
    }

    fn last_line(&self) -> &str {
        self.solution.lines().last().unwrap()
    }

    /// The model answer with everything after `sign` on a line replaced.
    fn with_right_sides(&self, sign: &str, right: impl Fn(&str) -> String) -> String {
        let line = |line: &str| {
            line.split_once(sign).map_or(line.to_owned(), |(left, _)| {
                format!("{left}{sign}{}", right(left))
            })
        };
        self.solution
            .lines()
            .map(line)
            .collect::<Vec<_>>()
            .join("\n")
    }

    fn with_constants(&self, sign: &str) -> Vec<String> {
        self.constants()
            .iter()
            .map(|constant| self.with_right_sides(sign, |_| constant.clone()))
            .collect()
    }

    fn expressions(&self) -> Vec<String> {
        [
            self.constants(),
            vec!["Σ^+".to_owned(), self.examples().join("|")],
        ]
        .concat()
    }

    fn automata(&self) -> Vec<String> {
        let loops = |from: &str, to: &str| {
            self.symbols()
                .iter()
                .map(|symbol| format!("\n{from} {symbol} {to}"))
                .collect::<String>()
        };
        vec![
            "start p\naccept p".to_owned(),
            format!("start p\naccept p{}", loops("p", "p")),
            format!("start p{}", loops("p", "p")),
            format!("start p\naccept q{}{}", loops("p", "q"), loops("q", "q")),
        ]
    }

    fn grammars(&self) -> Vec<String> {
        let is_left = self.setting.exercise.kind.name == "left-linear";
        let rule = |symbol: &String| {
            if is_left {
                format!("S {symbol}")
            } else {
                format!("{symbol} S")
            }
        };
        let everything: Vec<String> = self.symbols().iter().map(rule).collect();
        let rights = [
            "S".to_owned(),
            "ε".to_owned(),
            format!("{} | ε", everything.join(" | ")),
            self.examples().join(" | "),
        ];
        rights.iter().map(|right| format!("S -> {right}")).collect()
    }

    fn words(&self) -> Vec<String> {
        let longest = self
            .setting
            .exercise
            .fields
            .count("max_length")
            .unwrap_or(4)
            .min(8);
        let all = Style::default().words(&words_up_to(
            &self.setting.symbols,
            if self.symbols().len() > 3 { 1 } else { longest },
        ));
        let faulty = self.setting.text("faulty").unwrap_or_default();
        match self.setting.exercise.kind.name {
            "members" => vec![
                format!("in: {all}\nout: {all}"),
                "in: none\nout: none".to_owned(),
            ],
            "mend" => vec![format!("word: ?\n{faulty}"), "word: ?\nΣ*".to_owned()],
            _ => vec![all, "{}".to_owned(), "equal".to_owned()],
        }
    }

    fn machines(&self) -> Vec<String> {
        let symbols = self.symbols();
        let constant = |output: &&str| match self.setting.exercise.kind.name {
            "mealy" => format!(
                "{}\n->p {}",
                symbols.join(" "),
                format!("p/{output} ").repeat(symbols.len())
            ),
            _ => format!(
                "{} out\n->p {}{output}",
                symbols.join(" "),
                "p ".repeat(symbols.len())
            ),
        };
        ["-", "0", "1", "a"].iter().map(constant).collect()
    }

    fn tables(&self) -> Vec<String> {
        let given = self.setting.automaton("given").unwrap();
        let names = names(&given);
        let is_subset = self.setting.exercise.kind.name == "subset";
        let written = |closure: &dyn Fn(usize) -> String, cell: &dyn Fn(usize, char) -> String| {
            let mut text = String::new();
            for state in given.states().filter(|_| !is_subset) {
                text += &format!("E({}) = {}\n", names[state], closure(state));
            }
            if self.setting.exercise.kind.name != "closures" {
                text += &format!("{}\n", self.symbols().join(" "));
                for state in given.states() {
                    let marks = format!(
                        "{}{}",
                        if given.is_start(state) { "->" } else { "" },
                        if given.is_accepting(state) { "*" } else { "" }
                    );
                    let cells: Vec<String> = self
                        .setting
                        .symbols
                        .iter()
                        .map(|&symbol| cell(state, symbol))
                        .collect();
                    text += &format!("{marks}{} {}\n", names[state], cells.join(" "));
                }
            }
            text
        };
        let itself = |state: usize| given.set_name(&[state]);
        let everything = given.set_name(&given.states().collect::<Vec<_>>());
        vec![
            written(&itself, &|state, symbol| {
                given.set_name(&given.moved(&[state], symbol))
            }),
            written(&itself, &|state, _| itself(state)),
            written(&|_| everything.clone(), &|_, _| everything.clone()),
            written(&|_| "{}".to_owned(), &|_, _| "{}".to_owned()),
        ]
    }

    fn eliminations(&self) -> Vec<String> {
        let removals: String = self
            .solution
            .lines()
            .filter(|line| line.starts_with("remove"))
            .map(|line| format!("{line}\n"))
            .collect();
        let idle = "start -> start : ∅\n".repeat(9);
        [
            self.with_constants(" : "),
            vec![
                format!("{removals}{}", self.last_line()),
                self.last_line().to_owned(),
                removals,
                idle,
            ],
        ]
        .concat()
    }

    fn equations(&self) -> Vec<String> {
        let circular = self.with_right_sides(" = ", str::to_owned);
        let (_, result) = self.last_line().split_once(" = ").unwrap();
        let finals = [
            format!("{}\n", self.last_line()).repeat(5),
            format!("answer = {result}"),
            format!("{circular}\n{}", self.last_line()),
        ];
        let looping = self.with_right_sides(" = ", |left| {
            format!("{0} {left} | {left} {0}", self.symbols()[0])
        });
        [
            self.with_constants(" = "),
            finals.to_vec(),
            vec![circular, looping],
        ]
        .concat()
    }

    fn derivatives(&self) -> Vec<String> {
        let derivations = |text: String| {
            text.lines()
                .filter(|line| line.starts_with("D_") && line.contains(" = "))
                .collect::<Vec<_>>()
                .join("\n")
        };
        let symbol = &self.symbols()[0];
        let by_definition = |left: &str| {
            left.char_indices()
                .last()
                .map(|(at, last)| format!("D_{last}({})", if at > 2 { &left[..at] } else { "R" }))
                .unwrap()
        };
        let mut answers = self.with_constants(" = ");
        answers.extend([
            self.with_right_sides(" = ", str::to_owned),
            self.with_right_sides(" = ", |_| "R".to_owned()),
        ]);
        answers.push(self.with_right_sides(" = ", by_definition));
        answers.push(format!(
            "D_{symbol} = Σ*\n{}",
            format!("D_{symbol}{symbol} = Σ*\n").repeat(9)
        ));
        let mut answers: Vec<String> = answers.into_iter().map(derivations).collect();
        answers.push(
            self.solution
                .lines()
                .filter(|line| !line.starts_with("D_") || line.contains("->"))
                .collect::<Vec<_>>()
                .join("\n"),
        );
        answers
    }

    fn parts(&self) -> Vec<String> {
        let first = self.solution.lines().next().unwrap();
        let atoms: Vec<&str> = self
            .solution
            .lines()
            .filter(|line| line.find(" : ") == Some(1))
            .collect();
        let bare = self.with_right_sides(" : ", |_| "start 1, accept 2".to_owned());
        vec![
            format!("{first}\n").repeat(9),
            atoms.join("\n"),
            format!("{bare}\n{bare}"),
            format!("{}\n", self.last_line()).repeat(3),
        ]
    }

    fn rounds(&self) -> Vec<String> {
        let rounds: Vec<&str> = self
            .solution
            .lines()
            .filter(|line| *line != "stable")
            .collect();
        let together = rounds[0].replace("} {", ",");
        let mut blocks = vec![together.replace(',', "} {"), together];
        blocks.extend(
            rounds
                .last()
                .filter(|_| rounds.len() > 1)
                .map(|last| (*last).to_owned()),
        );
        let mut answers: Vec<String> = blocks
            .iter()
            .map(|blocks| format!("{blocks}\n").repeat(6) + "stable")
            .collect();
        answers.extend(blocks.iter().map(|blocks| format!("{blocks}\nstable")));
        answers
    }

    fn pairs(&self) -> Vec<String> {
        let header = self.solution.lines().next().unwrap();
        let start = self
            .solution
            .lines()
            .nth(1)
            .unwrap()
            .split_whitespace()
            .next()
            .unwrap();
        let circular = format!(
            "{header}\n{}",
            format!("{start} ").repeat(self.symbols().len() + 1)
        );
        ["equal", self.last_line()]
            .iter()
            .flat_map(|end| [(*end).to_owned(), format!("{circular}\n{end}")])
            .collect()
    }

    fn rewritings(&self) -> Vec<String> {
        let (given, other) = (
            self.setting.text("given").unwrap(),
            self.setting.text("other").unwrap(),
        );
        let padded = |side: &str| {
            (0..5)
                .map(|count| format!("= {side}{}\n", "|∅".repeat(count)))
                .collect::<String>()
        };
        vec![
            format!("{given}\n= {other}"),
            format!("{given}\n{}= {other}", "= ∅\n".repeat(5)),
            format!("{given}\n= ∅|∅|∅|∅\n= ∅|∅|∅\n= ∅|∅\n= ∅\n= {other}"),
            format!("{given}\n{}", format!("= {given}|∅\n= {given}\n").repeat(4)),
            format!("{given}\n{}= {other}", padded(given)),
        ]
    }

    fn derivations(&self) -> Vec<String> {
        let grammar = self.setting.grammar("given").unwrap();
        let start = &grammar.variables[0];
        let word = self.last_line().trim_start_matches("=> ");
        let first_step = self
            .solution
            .lines()
            .find(|line| line.starts_with("=>"))
            .unwrap();
        let circle = format!(
            "{start}\n{}",
            format!("{first_step}\n=> {start}\n").repeat(4)
        );
        let mut answers = vec![
            format!("{start} => {word}\n{start} => {word}"),
            format!("{start}{}", format!(" => {start}").repeat(9)),
        ];
        answers.extend(
            (self.setting.exercise.kind.name == "ambiguity").then(|| format!("word: {word}")),
        );
        answers.push(circle);
        answers
    }

    fn stages(&self) -> Vec<String> {
        let headings: Vec<&str> = self
            .solution
            .lines()
            .filter(|line| line.ends_with(':'))
            .collect();
        let under_each = |grammar: &str| {
            headings
                .iter()
                .map(|heading| format!("{heading}\n{grammar}\n"))
                .collect::<String>()
        };
        let given = Object::Grammar(self.setting.grammar("given").unwrap()).print(Style::default());
        let (_, last) = self.solution.rsplit_once(":\n").unwrap();
        let mut answers = vec![
            under_each(&given),
            under_each("S -> S"),
            under_each(&format!("S -> {}", self.symbols()[0])),
        ];
        answers.push(format!("{}\n{last}", headings[headings.len() - 1]));
        answers.extend((headings.len() > 2).then(|| under_each(last)));
        answers
    }

    fn pumpings(&self) -> Vec<String> {
        if self.setting.exercise.kind.name == "pumping" {
            let fixed = self.solution.replace("prime(p)", "7").replace(['p'], "4");
            return vec![fixed, "word: ε\ni: 0".to_owned(), "i: 2\n".repeat(5)];
        }
        [
            "regular: no",
            "regular: yes",
            "regular: yes\nregular: no\nword: ε\ni: 1",
            "regular: yes\np: 40",
        ]
        .map(str::to_owned)
        .to_vec()
    }
}

/// Each lazy answer that scores too much. One that happens to be right is no fault, if the oracle agrees.
fn overpaid(exercise: &Exercise) -> Vec<String> {
    let idler = Idler {
        setting: Setting::new(exercise),
        solution: exercise.solution(Style::default()).unwrap(),
    };
    let mut faults = Vec::new();
    for answer in idler.answers() {
        let judgement = exercise.assess(&answer, Style::default());
        let is_earned =
            confirm(exercise, &answer, &judgement) == Some(true) && judgement.is_correct();
        if judgement.score > MOST && !is_earned {
            faults.push(format!(
                "{} {} scores {} ({:?}) for {answer:?}",
                exercise.kind.name, exercise.id, judgement.score, judgement.basis
            ));
        }
    }
    faults
}

#[test]
fn no_lazy_answer_scores_more_than_a_little_in_any_kind() {
    let exercises = packs::built_in();
    let tried: BTreeSet<&str> = exercises
        .iter()
        .map(|exercise| exercise.kind.name)
        .collect();
    assert_eq!(tried.len(), kinds::ALL.len());
    let faults: Vec<String> = exercises
        .par_iter()
        .flat_map_iter(|exercise| overpaid(exercise))
        .collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

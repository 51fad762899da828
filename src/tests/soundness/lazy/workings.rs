//! Lazy answers to the kinds that ask for a working: lines that are empty of meaning, circular or
//! repeated, and results without their steps.

use super::idler::Idler;
use crate::notation::object::Object;
use crate::notation::style::Style;
use crate::tests::soundness::reading::state_names;
use crate::theory::automaton::{Automaton, State};
use crate::theory::symbol::Symbol;

fn repeated(line: &str, times: usize) -> String {
    format!("{line}\n").repeat(times)
}

/// The given table copied, and tables in which every set is the state itself, all or none.
pub fn tables(idler: &Idler) -> Vec<String> {
    let given = &idler.setting.automaton("given").unwrap();
    let all_states: Vec<State> = given.states().collect();
    let everything = given.set_name(&all_states);
    let itself = |state| given.set_name(&[state]);
    let copied = |state, symbol| given.set_name(&given.moved(&[state], symbol));

    let working =
        |closure: &dyn Fn(State) -> String, cell: &dyn Fn(State, Symbol) -> String| match idler
            .setting
            .kind()
        {
            "subset" => table(idler, given, cell),
            "closures" => closures(given, closure),
            _ => closures(given, closure) + &table(idler, given, cell),
        };
    vec![
        working(&itself, &copied),
        working(&itself, &|state, _| itself(state)),
        working(&|_| everything.clone(), &|_, _| everything.clone()),
        working(&|_| "{}".to_owned(), &|_, _| "{}".to_owned()),
    ]
}

fn closures(given: &Automaton, closure: impl Fn(State) -> String) -> String {
    let mut text = String::new();
    for (state, name) in state_names(given).iter().enumerate() {
        text += &format!("E({name}) = {}\n", closure(state));
    }
    text
}

fn table(idler: &Idler, given: &Automaton, cell: impl Fn(State, Symbol) -> String) -> String {
    let mut text = format!("{}\n", idler.symbols.join(" "));
    for (state, name) in state_names(given).iter().enumerate() {
        let arrow = if given.is_start(state) { "->" } else { "" };
        let star = if given.is_accepting(state) { "*" } else { "" };
        let symbols = idler.setting.symbols.iter();
        let cells: Vec<String> = symbols.map(|&symbol| cell(state, symbol)).collect();
        text += &format!("{arrow}{star}{name} {}\n", cells.join(" "));
    }
    text
}

pub fn eliminations(idler: &Idler) -> Vec<String> {
    let mut removals = String::new();
    for line in idler.lines_where(|line| line.starts_with("remove")) {
        removals += &format!("{line}\n");
    }
    let result = idler.last_line();

    let mut answers = idler.with_constants(" : ");
    answers.extend([
        format!("{removals}{result}"),
        result.to_owned(),
        removals,
        repeated("start -> start : ∅", 9),
    ]);
    answers
}

pub fn equations(idler: &Idler) -> Vec<String> {
    let symbol = &idler.symbols[0];
    let last_line = idler.last_line();
    let (_, result) = last_line.split_once(" = ").unwrap();
    let circular = idler.with_right_sides(" = ", str::to_owned);
    let looping =
        idler.with_right_sides(" = ", |left| format!("{symbol} {left} | {left} {symbol}"));

    let mut answers = idler.with_constants(" = ");
    answers.extend([
        repeated(last_line, 5),
        format!("answer = {result}"),
        format!("{circular}\n{last_line}"),
        circular,
        looping,
    ]);
    answers
}

pub fn derivatives(idler: &Idler) -> Vec<String> {
    let symbol = &idler.symbols[0];
    let second_level = repeated(&format!("D_{symbol}{symbol} = Σ*"), 9);
    let mut workings = idler.with_constants(" = ");
    workings.extend([
        idler.with_right_sides(" = ", str::to_owned),
        idler.with_right_sides(" = ", |_| "R".to_owned()),
        idler.with_right_sides(" = ", definition_of),
        format!("D_{symbol} = Σ*\n{second_level}"),
    ]);

    // The model answer's other lines are true and earn marks, so they are tried apart.
    let mut answers: Vec<String> = workings.iter().map(|text| derivative_lines(text)).collect();
    let other_lines = idler.lines_where(|line| !line.starts_with("D_") || line.contains("->"));
    answers.push(other_lines.join("\n"));
    answers
}

/// `D_b(D_a)` for `D_ab`, and `D_a(R)` for `D_a`: true, with nothing worked out.
fn definition_of(name: &str) -> String {
    let (offset, last) = name.char_indices().last().unwrap();
    let has_parent = offset > "D_".len();
    let parent = if has_parent { &name[..offset] } else { "R" };
    format!("D_{last}({parent})")
}

fn derivative_lines(working: &str) -> String {
    let lines: Vec<&str> = working
        .lines()
        .filter(|line| line.starts_with("D_") && line.contains(" = "))
        .collect();
    lines.join("\n")
}

pub fn parts(idler: &Idler) -> Vec<String> {
    let single_symbols = idler.lines_where(|line| line.find(" : ") == Some(1));
    let without_moves = idler.with_right_sides(" : ", |_| "start 1, accept 2".to_owned());
    vec![
        repeated(idler.first_line(), 9),
        single_symbols.join("\n"),
        format!("{without_moves}\n{without_moves}"),
        repeated(idler.last_line(), 3),
    ]
}

/// One partition throughout: every state alone, all together, or the result.
pub fn rounds(idler: &Idler) -> Vec<String> {
    let rounds = idler.lines_where(|line| line != "stable");
    let together = rounds[0].replace("} {", ",");
    let apart = together.replace(',', "} {");
    let mut partitions = vec![apart, together];
    if let [_, .., result] = rounds[..] {
        partitions.push(result.to_owned());
    }

    let mut answers = Vec::new();
    for times in [6, 1] {
        for partition in &partitions {
            answers.push(repeated(partition, times) + "stable");
        }
    }
    answers
}

/// A conclusion alone, and after a table whose first pair leads only to itself.
pub fn pairs(idler: &Idler) -> Vec<String> {
    let header = idler.first_line();
    let first_row = idler.solution.lines().nth(1).unwrap();
    let start = first_row.split_whitespace().next().unwrap();
    let circular_row = format!("{start} ").repeat(idler.symbols.len() + 1);

    let mut answers = Vec::new();
    for conclusion in ["equal", idler.last_line()] {
        answers.push(conclusion.to_owned());
        answers.push(format!("{header}\n{circular_row}\n{conclusion}"));
    }
    answers
}

/// One leap from side to side, alone or among steps that lead nowhere.
pub fn rewritings(idler: &Idler) -> Vec<String> {
    let given = idler.setting.text("given").unwrap();
    let other = idler.setting.text("other").unwrap();
    let there_and_back = repeated(&format!("= {given}|∅\n= {given}"), 4);
    let mut padding = String::new();
    for count in 0..5 {
        padding += &format!("= {given}{}\n", "|∅".repeat(count));
    }
    vec![
        format!("{given}\n= {other}"),
        format!("{given}\n{}= {other}", repeated("= ∅", 5)),
        format!("{given}\n= ∅|∅|∅|∅\n= ∅|∅|∅\n= ∅|∅\n= ∅\n= {other}"),
        format!("{given}\n{there_and_back}"),
        format!("{given}\n{padding}= {other}"),
    ]
}

pub fn derivations(idler: &Idler) -> Vec<String> {
    let grammar = idler.setting.grammar("given").unwrap();
    let start = &grammar.variables[0];
    let word = idler.last_line().trim_start_matches("=> ");
    let first_step = idler.lines_where(|line| line.starts_with("=>"))[0];
    let standing_still = format!(" => {start}").repeat(9);
    let there_and_back = repeated(&format!("{first_step}\n=> {start}"), 4);

    let mut answers = vec![
        format!("{start} => {word}\n{start} => {word}"),
        format!("{start}{standing_still}"),
    ];
    if idler.setting.kind() == "ambiguity" {
        answers.push(format!("word: {word}"));
    }
    answers.push(format!("{start}\n{there_and_back}"));
    answers
}

/// One grammar under every heading, and the last stage alone.
pub fn stages(idler: &Idler) -> Vec<String> {
    let headings = idler.lines_where(|line| line.ends_with(':'));
    let under_each = |grammar: &str| -> String {
        let section = |heading| format!("{heading}\n{grammar}\n");
        headings.iter().map(section).collect()
    };
    let given = Object::Grammar(idler.setting.grammar("given").unwrap());
    let (_, result) = idler.solution.rsplit_once(":\n").unwrap();

    let mut answers = vec![
        under_each(&given.print(Style::default())),
        under_each("S -> S"),
        under_each(&format!("S -> {}", idler.symbols[0])),
        format!("{}\n{result}", headings.last().unwrap()),
    ];
    if headings.len() > 2 {
        answers.push(under_each(result));
    }
    answers
}

pub fn pumping_proofs(idler: &Idler) -> Vec<String> {
    let for_one_p = idler.solution.replace("prime(p)", "7").replace('p', "4");
    vec![for_one_p, "word: ε\ni: 0".to_owned(), repeated("i: 2", 5)]
}

pub fn pumping_games() -> Vec<String> {
    let answers = [
        "regular: no",
        "regular: yes",
        "regular: yes\nregular: no\nword: ε\ni: 1",
        "regular: yes\np: 40",
        "regular: yes\np: 1\nsplit: ε, ε, ε",
        "regular: yes\np: 1000",
        "regular: no\nword: ε\ni: 0",
        "regular: no\nword: ε\ni: 0\nregular: yes",
    ];
    answers.map(str::to_owned).to_vec()
}

//! The built-in solutions, and slips made in their text.
//!
//! The slips are what a hand does to text, and share nothing with the edits that the repair
//! search tries. Each function throws once, and gives `None` if its slip does not fit there.

use std::path::Path;

use fastrand::Rng;

/// Throws before a text is taken to allow no slip.
const MOST_THROWS: usize = 1000;

pub struct Solution {
    kind: String,
    pub family: Family,
    pub alphabet: String,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Family {
    Expressions,
    Automata,
    Grammars,
}

/// Those that are written in the form that their exercise asks for, over plain symbols.
pub fn built_in() -> Vec<Solution> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("exercises");
    let entries = std::fs::read_dir(folder).unwrap();
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.sort();
    let mut solutions = Vec::new();
    for file in files {
        let pack: toml::Table = std::fs::read_to_string(file).unwrap().parse().unwrap();
        for exercise in pack["exercise"].as_array().unwrap() {
            solutions.extend(Solution::of(exercise, &pack));
        }
    }
    solutions
}

impl Solution {
    fn of(exercise: &toml::Value, pack: &toml::Table) -> Option<Self> {
        let text = |key: &str| exercise.get(key).or(pack.get(key))?.as_str();
        let kind = text("kind")?;
        let family = match kind {
            "regex" => Family::Expressions,
            "dfa" | "nfa" | "min-dfa" => Family::Automata,
            "right-linear" | "left-linear" => Family::Grammars,
            _ => return None,
        };
        let alphabet = text("alphabet").unwrap_or_default();
        if !alphabet.chars().all(char::is_alphanumeric) {
            return None;
        }
        Some(Self {
            kind: kind.to_owned(),
            family,
            alphabet: alphabet.to_owned(),
            text: text("solution")?.trim_matches('\n').to_owned(),
        })
    }

    /// An entry for a pack, whose key is `key`.
    pub fn entry(&self, id: &str, key: &str) -> String {
        let Self { kind, alphabet, .. } = self;
        format!(
            "[[exercise]]\nid = '{id}'\nkind = '{kind}'\nprompt = 'p'\n\
             alphabet = '{alphabet}'\nsolution = '''\n{key}'''\n"
        )
    }

    /// The result may be unreadable, or still right.
    pub fn with_slips(&self, slips: usize, random: &mut Rng) -> String {
        let mut text = self.text.clone();
        for _ in 0..slips {
            if !text.is_empty() {
                text = self.slip(&text, random).unwrap_or_default();
            }
        }
        text
    }

    fn slip(&self, text: &str, random: &mut Rng) -> Option<String> {
        let symbols: Vec<char> = self.alphabet.chars().collect();
        let mut throws = (0..MOST_THROWS).filter_map(|_| match self.family {
            Family::Expressions => in_expression(text, &symbols, random),
            Family::Automata => in_table(text, random),
            Family::Grammars => in_grammar(text, &symbols, random),
        });
        throws.find(|changed| changed != text)
    }
}

/// Changes, drops, adds or swaps a symbol; adds or drops a star or a union sign; miscounts a power.
fn in_expression(text: &str, symbols: &[char], random: &mut Rng) -> Option<String> {
    let mut signs: Vec<char> = text.chars().collect();
    let at = random.usize(..signs.len());
    let in_power = |at: usize| {
        let mut before = signs[..at].iter().rev();
        let opener = before.find(|sign| !sign.is_ascii_digit() && **sign != ',');
        signs[at].is_ascii_digit() && matches!(opener, Some('^' | '{'))
    };
    let is_symbol = |at: usize| at < signs.len() && symbols.contains(&signs[at]) && !in_power(at);
    let is_bare =
        |at: usize| is_symbol(at) && !matches!(signs.get(at + 1), Some('*' | '^' | '?' | '{'));
    match random.u8(..9) {
        0 if is_symbol(at) => signs[at] = *random.choice(symbols)?,
        1 if is_bare(at) => _ = signs.remove(at),
        2 if is_symbol(at) || signs[at] == '(' => signs.insert(at, *random.choice(symbols)?),
        3 if is_bare(at) && is_bare(at + 1) => signs.swap(at, at + 1),
        4 if is_symbol(at) || signs[at] == ')' => signs.insert(at + 1, '*'),
        5 if signs[at] == '*' => _ = signs.remove(at),
        6 if signs[at] == '|' => _ = signs.remove(at),
        7 if is_bare(at) && is_symbol(at + 1) => signs.insert(at + 1, '|'),
        8 if in_power(at) => {
            let error = if random.bool() { 1 } else { -1 };
            let digit = signs[at].to_digit(10)?.checked_add_signed(error)?;
            signs[at] = char::from_digit(digit, 10)?;
        }
        _ => return None,
    }
    Some(signs.into_iter().collect())
}

/// Redirects or drops a move, flips a star, or moves the start.
fn in_table(text: &str, random: &mut Rng) -> Option<String> {
    let cells = |line: &str| line.split_whitespace().map(str::to_owned).collect();
    let mut rows: Vec<Vec<String>> = text.lines().map(cells).collect();
    let row = random.usize(1..rows.len().max(2));
    let other_row = random.usize(1..rows.len().max(2));
    let other_state = rows.get(other_row)?[0].replace(['-', '>', '*'], "");
    let column = random.usize(1..rows[row].len().max(2));
    match random.u8(..8) {
        0 | 1 if rows[row][0].contains('*') => rows[row][0] = rows[row][0].replace('*', ""),
        0 | 1 => rows[row][0].insert(0, '*'),
        2 => {
            for cells in &mut rows {
                cells[0] = cells[0].replace("->", "");
            }
            rows[row][0].insert_str(0, "->");
        }
        3 => replace_last_target(rows[row].get_mut(column)?, None),
        _ => replace_last_target(rows[row].get_mut(column)?, Some(&other_state)),
    }
    let lines: Vec<String> = rows.iter().map(|cells| cells.join("  ")).collect();
    Some(lines.join("\n"))
}

fn replace_last_target(cell: &mut String, new: Option<&str>) {
    let written = cell.trim_matches(['{', '}']).split(',');
    let mut targets: Vec<&str> = written.filter(|target| *target != "-").collect();
    targets.pop();
    targets.extend(new);
    *cell = if targets.is_empty() {
        "-".to_owned()
    } else {
        format!("{{{}}}", targets.join(","))
    };
}

struct Rules<'a> {
    variable: &'a str,
    rights: Vec<String>,
}

/// Changes a terminal or a variable in a rule, drops a terminal, or drops a rule.
fn in_grammar(text: &str, symbols: &[char], random: &mut Rng) -> Option<String> {
    let mut grammar = Vec::new();
    for (left, right) in text.lines().filter_map(|line| line.split_once("->")) {
        let rights = right
            .split('|')
            .map(|right| right.trim().replace("eps", "ε"));
        grammar.push(Rules {
            variable: left.trim(),
            rights: rights.collect(),
        });
    }
    let variable = random.choice(&grammar)?.variable;
    let rights = &mut random.choice(&mut grammar)?.rights;
    let index = random.usize(..rights.len());
    let (at, sign) = random.choice(rights[index].char_indices().collect::<Vec<_>>())?;
    match random.u8(..4) {
        0 if symbols.contains(&sign) => {
            rights[index].replace_range(at..=at, &random.choice(symbols)?.to_string());
        }
        1 if sign.is_ascii_uppercase() && variable.len() == 1 => {
            rights[index].replace_range(at..=at, variable);
        }
        2 if symbols.contains(&sign) && rights[index].len() > 1 => _ = rights[index].remove(at),
        3 if rights.len() > 1 => _ = rights.remove(index),
        _ => return None,
    }
    let line = |rules: &Rules| format!("{} -> {}", rules.variable, rules.rights.join(" | "));
    Some(grammar.iter().map(line).collect::<Vec<_>>().join("\n"))
}

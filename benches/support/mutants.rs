//! The built-in solutions, and slips made in their text.
//!
//! The slips are what a hand does to text, and share nothing with the edits that the repair search tries.

use std::path::Path;

use fastrand::Rng;

pub struct Solution {
    pub kind: String,
    pub alphabet: String,
    pub text: String,
}

/// Those that are written in the form that their exercise asks for, over plain symbols.
pub fn built_in() -> Vec<Solution> {
    let mut files: Vec<_> =
        std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("exercises"))
            .unwrap()
            .map(|entry| entry.unwrap().path())
            .collect();
    files.sort();
    let mut solutions = Vec::new();
    for pack in files.iter().map(|file| {
        std::fs::read_to_string(file)
            .unwrap()
            .parse::<toml::Table>()
            .unwrap()
    }) {
        for exercise in pack["exercise"].as_array().unwrap() {
            let text = |key: &str| {
                exercise
                    .get(key)
                    .or(pack.get(key))
                    .and_then(|value| value.as_str())
                    .unwrap_or_default()
                    .to_owned()
            };
            let solution = Solution {
                kind: text("kind"),
                alphabet: text("alphabet"),
                text: text("solution").trim_matches('\n').to_owned(),
            };
            if solution.family().is_some()
                && !solution.text.is_empty()
                && solution.alphabet.chars().all(char::is_alphanumeric)
            {
                solutions.push(solution);
            }
        }
    }
    solutions
}

impl Solution {
    pub fn family(&self) -> Option<&'static str> {
        match self.kind.as_str() {
            "regex" => Some("expressions"),
            "dfa" | "nfa" | "min-dfa" => Some("automata"),
            "right-linear" | "left-linear" => Some("grammars"),
            _ => None,
        }
    }

    /// An entry for a pack, whose key is `key`.
    pub fn entry(&self, id: &str, key: &str) -> String {
        format!(
            "[[exercise]]\nid = '{id}'\nkind = '{}'\nprompt = 'p'\nalphabet = '{}'\nsolution = '''\n{key}'''\n",
            self.kind, self.alphabet
        )
    }

    /// The result may be unreadable, or still right.
    pub fn slip(&self, text: &str, rng: &mut Rng) -> String {
        let symbols: Vec<char> = self.alphabet.chars().collect();
        let slip = match self.family() {
            Some("expressions") => in_expression,
            Some("automata") => in_table,
            _ => in_grammar,
        };
        std::iter::repeat_with(|| slip(text, &symbols, rng))
            .take(1000)
            .flatten()
            .find(|changed| changed != text)
            .unwrap_or_default()
    }
}

/// Changes, drops, adds or swaps a symbol; adds or drops a star; drops or adds a union sign; miscounts a power.
fn in_expression(text: &str, symbols: &[char], rng: &mut Rng) -> Option<String> {
    let mut signs: Vec<char> = text.chars().collect();
    let at = rng.usize(..signs.len());
    let in_power = |at: usize| {
        signs[..at]
            .iter()
            .rev()
            .find(|sign| !sign.is_ascii_digit() && **sign != ',')
            .is_some_and(|sign| "^{".contains(*sign))
            && signs[at].is_ascii_digit()
    };
    let is_symbol = |at: usize| at < signs.len() && symbols.contains(&signs[at]) && !in_power(at);
    let is_bare =
        |at: usize| is_symbol(at) && signs.get(at + 1).is_none_or(|next| !"*^?{".contains(*next));
    match rng.u8(..9) {
        0 if is_symbol(at) => signs[at] = *rng.choice(symbols)?,
        1 if is_bare(at) => _ = signs.remove(at),
        2 if is_symbol(at) || signs[at] == '(' => signs.insert(at, *rng.choice(symbols)?),
        3 if is_bare(at) && is_bare(at + 1) => signs.swap(at, at + 1),
        4 if is_symbol(at) || signs[at] == ')' => signs.insert(at + 1, '*'),
        5 if signs[at] == '*' => _ = signs.remove(at),
        6 if signs[at] == '|' => _ = signs.remove(at),
        7 if is_bare(at) && is_symbol(at + 1) => signs.insert(at + 1, '|'),
        8 if in_power(at) => {
            signs[at] = char::from_digit(
                signs[at]
                    .to_digit(10)?
                    .checked_add_signed(if rng.bool() { 1 } else { -1 })?,
                10,
            )?
        }
        _ => return None,
    }
    Some(signs.into_iter().collect())
}

/// Redirects or drops a move, flips a star, or moves the start.
fn in_table(text: &str, _: &[char], rng: &mut Rng) -> Option<String> {
    let mut rows: Vec<Vec<String>> = text
        .lines()
        .map(|line| line.split_whitespace().map(str::to_owned).collect())
        .collect();
    let (row, other) = (
        rng.usize(1..rows.len().max(2)),
        rng.usize(1..rows.len().max(2)),
    );
    let (name, column) = (
        rows.get(other)?[0]
            .trim_start_matches(['-', '>', '*'])
            .to_owned(),
        rng.usize(1..rows[row].len().max(2)),
    );
    match rng.u8(..8) {
        0 | 1 if rows[row][0].contains('*') => rows[row][0] = rows[row][0].replace('*', ""),
        0 | 1 => rows[row][0].insert(0, '*'),
        2 => {
            rows.iter_mut()
                .for_each(|row| row[0] = row[0].replace("->", ""));
            rows[row][0].insert_str(0, "->");
        }
        choice => {
            let cell = rows[row].get_mut(column)?;
            let mut targets: Vec<&str> = cell
                .trim_matches(['{', '}'])
                .split(',')
                .filter(|target| *target != "-")
                .collect();
            targets.pop();
            targets.extend((choice > 3).then_some(name.as_str()));
            *cell = if targets.is_empty() {
                "-".to_owned()
            } else {
                format!("{{{}}}", targets.join(","))
            };
        }
    }
    Some(
        rows.iter()
            .map(|row| row.join("  "))
            .collect::<Vec<_>>()
            .join("\n"),
    )
}

/// Changes a terminal or a variable in a rule, drops a terminal, or drops a rule.
fn in_grammar(text: &str, symbols: &[char], rng: &mut Rng) -> Option<String> {
    let mut rules: Vec<(&str, Vec<String>)> = text
        .lines()
        .filter_map(|line| line.split_once("->"))
        .map(|(left, right)| {
            (
                left.trim(),
                right
                    .split('|')
                    .map(|right| right.trim().replace("eps", "ε"))
                    .collect(),
            )
        })
        .collect();
    let variable = rng.choice(&rules)?.0;
    let (_, rights) = rng.choice(&mut rules)?;
    let index = rng.usize(..rights.len());
    let (at, sign) = rng.choice(rights[index].char_indices().collect::<Vec<_>>())?;
    match rng.u8(..4) {
        0 if symbols.contains(&sign) => {
            rights[index].replace_range(at..=at, &rng.choice(symbols)?.to_string())
        }
        1 if sign.is_ascii_uppercase() && variable.len() == 1 => {
            rights[index].replace_range(at..=at, variable)
        }
        2 if symbols.contains(&sign) && rights[index].len() > 1 => _ = rights[index].remove(at),
        3 if rights.len() > 1 => _ = rights.remove(index),
        _ => return None,
    }
    Some(
        rules
            .iter()
            .map(|(left, rights)| format!("{left} -> {}", rights.join(" | ")))
            .collect::<Vec<_>>()
            .join("\n"),
    )
}

//! Exercises on a given context-free grammar.

use super::entry::Entry;
use crate::practice::workshop::Workshop;
use crate::theory::grammar::parse_tree::outermost;
use crate::theory::grammar::{Item, Side, Variable};
use crate::theory::word::Word;

const VARIABLE_NAMES: [char; 5] = ['S', 'A', 'B', 'C', 'D'];
const S: Variable = 0;
const A: Variable = 1;
const B: Variable = 2;
const C: Variable = 3;
const D: Variable = 4;

/// Where each of S, A and B has its rule with variables, and its rule of terminals alone.
const GROWING: usize = 0;
const ENDING: usize = 1;

/// A random derivation that has not ended by then is given up.
const MOST_STEPS: usize = 16;

/// For each variable, the right sides of its rules.
type Rules = Vec<Vec<Vec<Item>>>;

/// `kind` is `leftmost` or `rightmost`.
pub fn derivation(shop: &mut Workshop, kind: &str) -> Option<Entry> {
    let rules = useful_rules(shop);
    let word = derived_word(shop, &rules)?;
    let shortest = 2 + 2 * shop.level;
    if !(shortest..=shortest + 1).contains(&word.len()) {
        return None;
    }

    let entry = Entry::of_kind(kind)
        .prompt("Derive the word in this grammar.")
        .hint(format!(
            "Always rewrite the {kind} variable, \
             and let the word's symbols at that end choose the rule."
        ))
        .explanation("At each step, choose a rule that keeps the word within reach.")
        .with("given", print(&rules))
        .with("word", word.to_string());
    Some(entry)
}

pub fn simplification(shop: &mut Workshop) -> Option<Entry> {
    let mut rules = useful_rules(shop);
    // Drawn at every level: leaving them out where they are not used would change later draws.
    let first = Item::Terminal(shop.symbol());
    let second = Item::Terminal(shop.symbol());
    if shop.level == 1 {
        // C derives no word. Once the rule with C has gone, nothing leads to D.
        let spoilt = shop.dice.pick(&[S, A, B]);
        rules[spoilt].push(vec![Item::Variable(C), Item::Variable(D)]);
        let rules_of_c = vec![vec![first, Item::Variable(C)]];
        let rules_of_d = vec![vec![second, Item::Variable(D)], vec![first]];
        rules.extend([rules_of_c, rules_of_d]);
    } else {
        let vanishing = shop.dice.pick(&[A, B]);
        rules[vanishing][ENDING].clear();
    }

    let stages: &[&str] = shop.by_level([
        &["generating", "reachable"][..],
        &["no-epsilon"],
        &["no-epsilon", "no-unit"],
    ]);
    let hint = shop.by_level([
        "Which variables can never finish? Take out every rule that uses one.",
        "Which variables can vanish? Add each rule again without them.",
        "Removing ε-rules makes new unit rules, so it comes first.",
    ]);
    let entry = Entry::of_kind("simplify-grammar")
        .prompt("Simplify this grammar, stage by stage.")
        .hint(hint)
        .explanation("Each stage keeps the language, except that the empty word may go.")
        .with("given", print(&rules))
        .with("stages", stages.to_vec());
    Some(entry)
}

/// For S, A and B. Each has a rule of terminals alone, and is reached from S.
fn useful_rules(shop: &mut Workshop) -> Rules {
    let growing = [
        shop.dice.pick(&["AB", "ASB", "BA", "BAS"]),
        shop.dice.pick(&["_A", "_A_", "A_", "_B"]),
        shop.dice.pick(&["_B", "_B_", "B_", "_S"]),
    ];
    let ending = [
        shop.dice.pick(&["_", "__"]),
        "_",
        shop.dice.pick(&["_", "__"]),
    ];
    let mut rules = Vec::new();
    for variable in [S, A, B] {
        rules.push(vec![
            fill(shop, growing[variable]),
            fill(shop, ending[variable]),
        ]);
    }
    rules
}

/// Puts a random terminal for each `_` of the shape.
fn fill(shop: &mut Workshop, shape: &str) -> Vec<Item> {
    let mut right = Vec::new();
    for sign in shape.chars() {
        right.push(match VARIABLE_NAMES.iter().position(|&name| name == sign) {
            Some(variable) => Item::Variable(variable),
            None => Item::Terminal(shop.symbol()),
        });
    }
    right
}

/// By random leftmost steps. The first always grows, or the word would be had in one step.
fn derived_word(shop: &mut Workshop, rules: &Rules) -> Option<Word> {
    let mut form = rules[S][GROWING].clone();
    for _ in 1..MOST_STEPS {
        let Some(place) = outermost(&form, Side::Left) else {
            break;
        };
        let variable = form[place].variable()?;
        let rule = shop.dice.pick(&[GROWING, ENDING]);
        form.splice(place..=place, rules[variable][rule].iter().copied());
    }
    form.into_iter().map(Item::terminal).collect()
}

fn print(rules: &Rules) -> String {
    let mut text = String::new();
    for (left, rights) in VARIABLE_NAMES.iter().zip(rules) {
        let rights: Vec<String> = rights.iter().map(|right| print_right(right)).collect();
        text += &format!("{left} -> {}\n", rights.join(" | "));
    }
    text
}

fn print_right(right: &[Item]) -> String {
    if right.is_empty() {
        return "ε".to_owned();
    }
    let name = |item: &Item| match *item {
        Item::Terminal(symbol) => symbol.to_string(),
        Item::Variable(variable) => VARIABLE_NAMES[variable].to_string(),
    };
    let names: Vec<String> = right.iter().map(name).collect();
    names.join(" ")
}

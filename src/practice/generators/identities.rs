//! Exercises on two expressions, of which one is made from the other by the laws.

use super::entry::Entry;
use crate::practice::workshop::Workshop;
use crate::theory::budget::Budget;
use crate::theory::laws::{self, Law};
use crate::theory::regex::{Regex, Subexpression};

/// How much larger than the first expression a later one may be.
const MOST_GROWTH: usize = 9;
/// How much smaller an expression must get for simplifying it to be an exercise.
const LEAST_SAVING: usize = 3;

pub fn equal(shop: &mut Workshop) -> Option<Entry> {
    let steps = law_steps(shop, shop.level)?;
    let given = steps.first()?;
    let rewritten = steps.last()?;
    let other = if shop.dice.one_in(2) {
        rewritten.clone()
    } else {
        shop.slipped(rewritten)
    };
    if shop.language_of(&other).is_none() || other == *given {
        return None;
    }

    let entry = Entry::of_kind("equal")
        .prompt("Do these two expressions have the same language?")
        .hint("Try the empty word, then every word of one, two and three symbols, on both.")
        .explanation(
            "One word that only one side holds settles it. \
             With none in sight, look for laws that turn one side into the other.",
        )
        .with("given", shop.print_expression(given))
        .with("other", shop.print_expression(&other));
    Some(entry)
}

pub fn simplify(shop: &mut Workshop) -> Option<Entry> {
    let steps = law_steps(shop, shop.level)?;
    let short = steps.first()?;
    let long = steps.last()?;
    if long.size() < short.size() + LEAST_SAVING {
        return None;
    }

    let way_back: Vec<String> = steps
        .iter()
        .rev()
        .map(|step| format!("`{}`", shop.print_expression(step)))
        .collect();
    let entry = Entry::of_kind("simplify")
        .prompt("Find a smaller expression for the same language.")
        .hint(
            "Look for a factor that two branches share, \
             and for a star written out once or nested in another.",
        )
        .explanation(format!("One law at a time: {}.", way_back.join(" = ")))
        .with("given", shop.print_expression(long))
        .with("solution", shop.print_expression(short))
        .with("max_size", short.size() as i64);
    Some(entry)
}

pub fn rewrite(shop: &mut Workshop) -> Option<Entry> {
    let steps = law_steps(shop, 1 + shop.level)?;
    let given = steps.first()?;
    let other = steps.last()?;
    // The proof must take more than one line, and the marker must accept each line of it.
    if is_one_step(given, other) || !steps.windows(2).all(|pair| is_one_step(&pair[0], &pair[1])) {
        return None;
    }

    let proof: Vec<String> = steps
        .iter()
        .map(|step| shop.print_expression(step))
        .collect();
    let entry = Entry::of_kind("rewrite")
        .prompt("Prove this identity by the laws.")
        .hint("Start from the longer side, and find the part in which it differs from the other.")
        .explanation("Each line changes one part of the line before it by one law.")
        .with("given", shop.print_expression(given))
        .with("other", shop.print_expression(other))
        .with("solution", proof.join("\n= "));
    Some(entry)
}

fn is_one_step(from: &Regex, to: &Regex) -> bool {
    laws::justify(from, to, &Law::ALL, &mut Budget::small()).is_ok_and(|laws| laws.is_some())
}

/// An expression, then each of `count` uses of a law on it. None comes back to where it was.
fn law_steps(shop: &mut Workshop, count: usize) -> Option<Vec<Regex>> {
    let first = laws::normal_form(&shop.expression(2 + shop.level)?);
    let largest = first.size() + MOST_GROWTH;
    let mut steps = vec![first];
    for _ in 0..count {
        let last = steps.last()?;
        let rewrites = laws::rewrites(last, &Law::ALL, &mut Budget::small()).ok()?;
        let mut choices: Vec<Regex> = rewrites.into_iter().map(|rewrite| rewrite.result).collect();
        choices.extend(inflations(last));
        choices.retain(|regex| regex.size() <= largest && !steps.contains(regex));
        if choices.is_empty() {
            return None;
        }
        steps.push(shop.dice.pick(&choices));
    }
    Some(steps)
}

/// The laws that shorten a star, used backwards.
fn inflations(regex: &Regex) -> Vec<Regex> {
    let mut inflated = Vec::new();
    for Subexpression { path, regex: star } in regex.parts() {
        let Some(body) = star.starred_body().cloned() else {
            continue;
        };
        let doubled = Regex::concat([star.clone(), star.clone()]);
        let padded = Regex::union([Regex::epsilon(), body.clone()]).star();
        let unrolled = Regex::union([Regex::epsilon(), Regex::concat([body, star])]);
        for longer in [doubled, padded, unrolled] {
            inflated.push(laws::normal_form(&regex.replace_at(&path, &longer)));
        }
    }
    inflated
}

//! States as the variables of equations.

use super::names;
use super::reading::{Reading, variable_number, variable_symbol};
use super::symbols::{ANY, EMPTY, EPSILON};
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::Automaton;
use crate::theory::convert::arden::{Convention, Linear};
use crate::theory::regex::{Regex, Shape};

/// The states' own names, unless one could be mistaken for a word or a sign; then X and the name or number.
pub fn of_states(automaton: &Automaton) -> Vec<String> {
    usable(
        automaton
            .states()
            .map(|state| automaton.name(state).into_owned())
            .collect(),
        automaton.alphabet(),
    )
}

pub fn usable(own: Vec<String>, alphabet: &Alphabet) -> Vec<String> {
    let is_clear = |name: &String| {
        let is_sign = name == "U"
            || [EPSILON, EMPTY, ANY]
                .iter()
                .any(|spellings| spellings.contains(&name.as_str()));
        let is_bracketed = name.starts_with('<');
        (names::is_simple(name) || is_bracketed)
            && !name.starts_with(|first| alphabet.holds(first))
            && !is_sign
    };
    if own.iter().all(is_clear) {
        return own;
    }
    let letter = ['X', 'Y', 'Z', 'V', 'W']
        .into_iter()
        .find(|&letter| !alphabet.holds(letter))
        .unwrap_or('Ξ');
    let all_simple = own.iter().all(|name| names::is_simple(name));
    own.iter()
        .enumerate()
        .map(|(number, name)| {
            if all_simple {
                format!("{letter}{name}")
            } else {
                format!("{letter}{number}")
            }
        })
        .collect()
}

/// Reads each name as the variable with its position.
pub fn reading(base: &Reading, names: &[String]) -> Reading {
    Reading {
        variables: names.iter().cloned().zip(0..).collect(),
        ..base.clone()
    }
}

pub fn variable(number: usize) -> Regex {
    Regex::symbol(variable_symbol(number))
}

/// An equation's right side as one expression, in the order that its convention writes it.
pub fn right_side(linear: &Linear, convention: Convention) -> Regex {
    let term = |(&number, coefficient): (&usize, &Regex)| {
        Regex::concat(
            convention
                .attach(coefficient.clone(), variable(number))
                .into_iter()
                .filter(|part| !part.is_epsilon()),
        )
    };
    let (terms, constant) = (
        linear.terms.iter().map(term),
        linear.constant.alternatives().iter().cloned(),
    );
    match convention {
        Convention::Outgoing => Regex::union(terms.chain(constant)),
        Convention::Incoming => Regex::union(constant.chain(terms)),
    }
}

/// The opposite of `right_side`; `None` if a variable is not at the end where its convention wants it.
pub fn linear_form(regex: &Regex, convention: Convention) -> Option<Linear> {
    let has_variable = |regex: &Regex| {
        regex
            .symbols()
            .last()
            .is_some_and(|&symbol| variable_number(symbol).is_some())
    };
    let mut linear = Linear {
        terms: Default::default(),
        constant: Regex::empty(),
    };
    match regex.shape() {
        _ if !has_variable(regex) => linear.constant = regex.clone(),
        Shape::Symbol(symbol) => {
            _ = linear
                .terms
                .insert(variable_number(*symbol)?, Regex::epsilon())
        }
        Shape::Union(parts) => {
            for part in parts {
                linear.add(linear_form(part, convention)?);
            }
        }
        Shape::Concat(parts) => {
            let (end, rest) = if convention == Convention::Outgoing {
                parts.split_last()
            } else {
                parts.split_first()
            }?;
            let coefficient =
                Some(Regex::concat(rest.to_vec())).filter(|rest| !has_variable(rest))?;
            linear = linear_form(end, convention)?.times(&coefficient, convention);
        }
        _ => return None,
    }
    Some(linear)
}

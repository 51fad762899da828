//! Closures as students write them: `E(p) = {p,q}`, `E(p) = E(q) = {p,q}`, `E(p) = {p} ∪ E(q)`.

use crate::checkers::stepwise::lines::{MAX_LINES, Sheet};
use crate::diagnostic::Parsed;
use crate::notation::names::split_outside_brackets;
use crate::notation::symbols::trim;
use crate::theory::automaton::{State, StateSet};

/// What the closure of one state is said to be.
pub struct Closure {
    pub state: State,
    pub claim: Union,
}

/// Some states, and the closures of some others.
#[derive(Clone, Default)]
pub struct Union {
    pub members: StateSet,
    pub closures: Vec<State>,
}

impl Union {
    pub fn of_closures(closures: Vec<State>) -> Self {
        Self {
            members: Vec::new(),
            closures,
        }
    }

    /// Going by these closures.
    pub fn value(&self, closures: &[StateSet]) -> StateSet {
        let mut value = self.members.clone();
        for &state in &self.closures {
            value.extend(&closures[state]);
        }
        value.sort_unstable();
        value.dedup();
        value
    }

    fn lone_closure(&self) -> Option<State> {
        match self.closures[..] {
            [state] if self.members.is_empty() => Some(state),
            _ => None,
        }
    }
}

/// The equations of a line, which commas or semicolons part.
pub fn split<'a>(sheet: &Sheet<'a>, line: &'a str) -> Vec<&'a str> {
    let mut equations: Vec<&str> = Vec::new();
    for piece in split_outside_brackets(line, |sign| sign == ',' || sign == ';') {
        match equations.last_mut() {
            Some(_) if trim(piece).is_empty() => {}
            // This comma parts the members of a set without braces.
            Some(last) if !piece.contains('=') => {
                *last = &sheet.text[sheet.span(last).start..sheet.span(piece).end];
            }
            _ => equations.push(trim(piece)),
        }
    }
    equations
}

/// One for each link of the equation's chain; none if it still holds a question mark.
/// Any name will do for E.
pub fn closures(sheet: &Sheet, equation: &str, names: &[String]) -> Parsed<Vec<Closure>> {
    let no_closure = || {
        let remedy = format!("Write it as E({0}) = {{{0}}}.", names[0]);
        sheet.problem(equation, "This line is not a closure", remedy)
    };
    let (left, right) = equation.split_once('=').ok_or_else(no_closure)?;
    let Application { function, argument } = application(trim(left)).ok_or_else(no_closure)?;
    if holds_a_set(function) {
        return Err(no_closure());
    }
    let mut states = vec![sheet.named(argument, names)?];
    let mut claims = Vec::new();
    for side in right.split('=').map(trim) {
        if sheet.holds_gap(side) {
            return Ok(Vec::new());
        }
        let side = union(sheet, side, function, names)?;
        match side.lone_closure() {
            Some(state) if states.contains(&state) => {}
            Some(state) => states.push(state),
            None => claims.push(side),
        }
    }
    // In `E(p) = E(q)`, the last closure is what the others are said to be.
    if claims.is_empty()
        && let Some(last) = states.pop()
    {
        claims.push(Union::of_closures(vec![last]));
    }
    if states.is_empty() {
        return Err(no_closure());
    }
    Ok(links(&states, &claims))
}

fn links(states: &[State], claims: &[Union]) -> Vec<Closure> {
    let mut links = Vec::new();
    // One more than an answer may have is enough to have it refused.
    for claim in claims.iter().take(MAX_LINES + 1) {
        for &state in states {
            let claim = claim.clone();
            links.push(Closure { state, claim });
        }
    }
    links
}

/// The braces of a subscript or a superscript are no set.
fn holds_a_set(function: &str) -> bool {
    let plain = function.replace("_{", "").replace("^{", "");
    plain.contains(['{', '[', '∪'])
}

/// The E and the p of `E(p)`.
struct Application<'a> {
    function: &'a str,
    argument: &'a str,
}

fn application(text: &str) -> Option<Application<'_>> {
    let (function, argument) = text.strip_suffix(')')?.split_once('(')?;
    let function = trim(function);
    Some(Application { function, argument })
}

/// `on_left` is what stood for E on the left, perhaps after a number or a bullet.
fn union(sheet: &Sheet, side: &str, on_left: &str, names: &[String]) -> Parsed<Union> {
    let mut union = Union::default();
    if let Ok(members) = sheet.set(side, names)
        && !side.is_empty()
    {
        union.members = members;
        return Ok(union);
    }
    let pieces = split_outside_brackets(side, |sign| "∪+|".contains(sign));
    let terms = pieces.into_iter().flat_map(|piece| piece.split(" U "));
    for term in terms.map(trim) {
        if term.is_empty() {
            let remedy = "Write its states in braces.";
            return Err(sheet.problem(term, "The closure is missing here", remedy));
        }
        if let Some(Application { function, argument }) = application(term)
            && !function.is_empty()
            && on_left.ends_with(function)
        {
            union.closures.push(sheet.named(argument, names)?);
        } else {
            union.members.extend(sheet.set(term, names)?);
        }
    }
    Ok(union)
}

//! The working of ε-closures, ε-removal and the subset construction.

use super::Working;
use super::show::{self, Lights};
use crate::diagnostic::Parsed;
use crate::document::{Table, Text, code};
use crate::notation::style::Style;
use crate::theory::automaton::{Automaton, State};
use crate::theory::convert::determinise::SubsetConstruction;
use crate::theory::convert::remove_epsilon;

/// `on a: {p} moves to {q}, and ε-moves extend that to {q,r}`
pub fn move_line(nfa: &Automaton, from: &[State], symbol: char, style: Style) -> String {
    let (moved, closed) = (nfa.moved(from, symbol), nfa.step(from, symbol));
    let set = |states: &[State]| code(show::set(nfa, states, style));
    let by_member: Vec<String> = from
        .iter()
        .map(|&state| nfa.moved(&[state], symbol))
        .filter(|to| !to.is_empty())
        .take(6)
        .map(|to| nfa.set_name(&to))
        .collect();
    let sum = if (2..=5).contains(&by_member.len()) {
        format!("{} = ", by_member.join(" ∪ "))
    } else {
        String::new()
    };
    let closing = if closed == moved {
        String::new()
    } else {
        format!(", and its {}-closure is {}", style.epsilon(), set(&closed))
    };
    format!(
        "On {}: {sum}{}{closing}",
        code(style.label(Some(symbol))),
        set(&moved)
    )
}

fn closures(nfa: &Automaton, working: &mut Working) -> Parsed<()> {
    working.expect(nfa.state_count())?;
    let (style, epsilon) = (working.style, working.style.epsilon());
    working.step(format!("The {epsilon}-closures"), |page| {
        let row = |state| {
            vec![
                Text::literal(nfa.name(state)),
                Text::formula(nfa.set_name(&nfa.closure([state]))),
            ]
        };
        page.say(format!(
            "The closure E(q) holds q and every state that {epsilon}-moves alone reach from q."
        ));
        page.table(Table {
            header: vec!["q".into(), "E(q)".into()],
            rows: nfa.states().map(row).collect(),
        });
    })?;
    working.board(|page| {
        _ = page.diagram(show::figure(
            nfa,
            style,
            &Lights {
                moves: nfa.states().map(|state| (state, None)).collect(),
                ..Lights::default()
            },
        ))
    });
    Ok(())
}

pub fn remove_epsilon(nfa: &Automaton, working: &mut Working) -> Parsed<Automaton> {
    let (removal, style) = (
        remove_epsilon::remove_epsilon(nfa, &mut working.budget)?,
        working.style,
    );
    closures(nfa, working)?;
    for (state, closure) in removal.closures.iter().enumerate() {
        working.step(format!("The moves of {}", nfa.name(state)), |page| {
            let verdict = if nfa.any_accepting(closure) {
                "holds an accepting state, so it accepts"
            } else {
                "holds no accepting state"
            };
            page.say(format!(
                "Take the moves of its whole closure, {}, and close again. The closure {verdict}.",
                code(nfa.set_name(closure))
            ));
            nfa.alphabet()
                .iter()
                .for_each(|&symbol| _ = page.line(move_line(nfa, closure, symbol, style)));
        })?;
        working.board(|page| _ = page.table(first_rows(&removal.result, state, style)));
    }
    Ok(removal.result)
}

pub fn subsets(nfa: &Automaton, working: &mut Working) -> Parsed<Automaton> {
    let (construction, style) = (
        SubsetConstruction::build(nfa, &mut working.budget)?,
        working.style,
    );
    let (dfa, sets) = (
        construction.named(nfa, &mut working.budget)?,
        &construction.sets,
    );
    if !working.is_recording() {
        return Ok(dfa);
    }
    working.expect(sets.len())?;
    if nfa.has_epsilon_moves() {
        closures(nfa, working)?;
    }
    working.step("The start state", |page| {
        let which = if nfa.has_epsilon_moves() {
            format!("the {}-closure of the start", style.epsilon())
        } else {
            "the start alone".to_owned()
        };
        page.say(format!(
            "Each state of the DFA is a set of states that the NFA can be in. The first is {which}: {}.",
            code(dfa.name(0))
        ));
    })?;
    working.board(|page| _ = page.diagram(show::figure(nfa, style, &Lights::on(&sets[0]))));
    let mut discovered = 1;
    for (state, set) in sets.iter().enumerate() {
        let title = format!("The row of {}", show::set(nfa, set, style));
        if set.is_empty() {
            working.aside(title, |page| {
                _ = page.say("The empty set is the dead state: no symbol leaves it. A table may leave this row out.")
            })?;
            continue;
        }
        working.step(title, |page| {
            for (column, &symbol) in nfa.alphabet().iter().enumerate() {
                let is_new = construction.dfa.next(state, column) == discovered;
                discovered += usize::from(is_new);
                page.line(move_line(nfa, set, symbol, style) + if is_new { " (new)" } else { "" });
            }
            match set.iter().find(|&&member| nfa.is_accepting(member)) {
                Some(&member) => page.say(format!(
                    "It accepts, because it holds {}.",
                    nfa.name(member)
                )),
                None => page.say("It holds no accepting state."),
            };
        })?;
        working.board(|page| {
            _ = page
                .table(first_rows(&dfa, state, style))
                .diagram(show::figure(nfa, style, &Lights::on(set)))
        });
    }
    Ok(dfa)
}

/// The table as far as `last`, whose row is lit.
fn first_rows(automaton: &Automaton, last: State, style: Style) -> Table {
    let mut table = show::table(automaton, style, &Lights::on(&[last]));
    table.rows.truncate(last + 1);
    table
}

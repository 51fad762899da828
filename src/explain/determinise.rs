//! The working of ε-closures, ε-removal and the subset construction.

use super::show::{self, Lights, LitMove};
use super::working::Working;
use crate::diagnostic::Parsed;
use crate::document::{Page, Table, Text, code};
use crate::notation::style::Style;
use crate::theory::automaton::{Automaton, State};
use crate::theory::convert::determinise::SubsetConstruction;
use crate::theory::convert::remove_epsilon;
use crate::theory::symbol::Symbol;

/// A move of a set is spelt out as the union of its members' moves, if it has at most this many.
const MOST_UNITED: usize = 5;

/// `On a: {p} ∪ {q} = {p,q}, and its ε-closure is {p,q,r}`
pub fn move_line(nfa: &Automaton, from: &[State], symbol: Symbol, style: Style) -> String {
    let set = |states: &[State]| code(show::set(nfa, states, style));
    let moved = nfa.moved(from, symbol);
    let closed = nfa.step(from, symbol);
    let mut line = format!("On {}: ", code(style.label(Some(symbol))));

    let by_member: Vec<String> = from
        .iter()
        .map(|&state| nfa.moved(&[state], symbol))
        .filter(|targets| !targets.is_empty())
        .take(MOST_UNITED + 1)
        .map(|targets| nfa.set_name(&targets))
        .collect();
    if (2..=MOST_UNITED).contains(&by_member.len()) {
        line += &format!("{} = ", by_member.join(" ∪ "));
    }

    line += &set(&moved);
    if closed != moved {
        line += &format!(", and its {}-closure is {}", style.epsilon(), set(&closed));
    }
    line
}

fn closures(nfa: &Automaton, working: &mut Working) -> Parsed<()> {
    working.expect(nfa.state_count())?;
    let style = working.style;
    let epsilon = style.epsilon();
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
        let epsilon_moves = nfa.states().map(|from| LitMove { from, label: None });
        let lights = Lights {
            moves: epsilon_moves.collect(),
            ..Lights::default()
        };
        page.diagram(show::figure(nfa, style, &lights));
    });
    Ok(())
}

pub fn remove_epsilon(nfa: &Automaton, working: &mut Working) -> Parsed<Automaton> {
    let removal = remove_epsilon::remove_epsilon(nfa, &mut working.budget)?;
    let style = working.style;

    closures(nfa, working)?;
    for (state, closure) in removal.closures.iter().enumerate() {
        working.step(format!("The moves of {}", nfa.name(state)), |page| {
            moves_of_closure(nfa, closure, style, page);
        })?;
        working.board(|page| {
            page.table(first_rows(&removal.result, state, style));
        });
    }
    Ok(removal.result)
}

fn moves_of_closure(nfa: &Automaton, closure: &[State], style: Style, page: &mut Page) {
    let verdict = if nfa.any_accepting(closure) {
        "holds an accepting state, so it accepts"
    } else {
        "holds no accepting state"
    };
    page.say(format!(
        "Take the moves of its whole closure, {}, and close again. The closure {verdict}.",
        code(nfa.set_name(closure))
    ));
    for &symbol in nfa.alphabet().iter() {
        page.line(move_line(nfa, closure, symbol, style));
    }
}

pub fn subsets(nfa: &Automaton, working: &mut Working) -> Parsed<Automaton> {
    let construction = SubsetConstruction::build(nfa, &mut working.budget)?;
    let dfa = construction.named(nfa, &mut working.budget)?;
    if !working.is_recording() {
        return Ok(dfa);
    }
    let sets = &construction.sets;
    let style = working.style;
    working.expect(sets.len())?;

    if nfa.has_epsilon_moves() {
        closures(nfa, working)?;
    }
    working.step("The start state", |page| {
        page.say(about_the_start(nfa, &dfa, style));
    })?;
    working.board(|page| {
        page.diagram(show::figure(nfa, style, &Lights::on(&sets[0])));
    });

    let mut discovered = 1;
    for (state, set) in sets.iter().enumerate() {
        let title = format!("The row of {}", show::set(nfa, set, style));
        if set.is_empty() {
            working.aside(title, |page| {
                page.say(
                    "The empty set is the dead state: no symbol leaves it. A table may leave \
                     this row out.",
                );
            })?;
            continue;
        }
        working.step(title, |page| {
            for (column, &symbol) in nfa.alphabet().iter().enumerate() {
                let mut line = move_line(nfa, set, symbol, style);
                // The sets are numbered in the order in which the rows first mention them.
                if construction.dfa.next(state, column) == discovered {
                    discovered += 1;
                    line += " (new)";
                }
                page.line(line);
            }
            page.say(whether_it_accepts(nfa, set));
        })?;
        working.board(|page| {
            page.table(first_rows(&dfa, state, style));
            page.diagram(show::figure(nfa, style, &Lights::on(set)));
        });
    }
    Ok(dfa)
}

fn about_the_start(nfa: &Automaton, dfa: &Automaton, style: Style) -> String {
    let which = if nfa.has_epsilon_moves() {
        format!("the {}-closure of the start", style.epsilon())
    } else {
        "the start alone".to_owned()
    };
    format!(
        "Each state of the DFA is a set of states that the NFA can be in. The first is \
         {which}: {}.",
        code(dfa.name(0))
    )
}

fn whether_it_accepts(nfa: &Automaton, set: &[State]) -> String {
    match set.iter().find(|&&member| nfa.is_accepting(member)) {
        Some(&member) => format!("It accepts, because it holds {}.", nfa.name(member)),
        None => "It holds no accepting state.".to_owned(),
    }
}

/// The table as far as `last`, whose row is lit.
fn first_rows(automaton: &Automaton, last: State, style: Style) -> Table {
    let mut table = show::table(automaton, style, &Lights::on(&[last]));
    table.rows.truncate(last + 1);
    table
}

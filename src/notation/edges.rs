//! Automata as lists of edges: `start p`, `accept q`, `p a,b q`, `p -a-> q`, `δ(p, a) = q`.

use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take_until, take_while, take_while1};
use nom::character::complete::{char, one_of};
use nom::combinator::{all_consuming, eof, opt, peek, recognize, rest, value};
use nom::multi::many1_count;
use nom::sequence::{delimited, preceded, terminated};
use nom::{IResult, Parser};
use rustc_hash::FxHashMap;

use super::lines;
use super::names::{self, is_name_character};
use super::object::WrittenAutomaton;
use super::reading::{Reading, check_symbol_count};
use super::symbols::{self, is_blank, trim};
use crate::diagnostic::{Parsed, Problem, is_unsafe, quoted, span_of};
use crate::theory::automaton::State;

#[derive(Clone, Copy, PartialEq)]
enum Keyword {
    Start,
    Accept,
    States,
    Alphabet,
}

/// Whether the line can only belong to an edge list.
pub fn is_edge_line(line: &str) -> bool {
    let is_list = |names: &str| {
        names::list(names)
            .iter()
            .all(|name| names::is_simple(name) || names::set_members(name).is_some())
    };
    keyword(line).is_ok_and(|(rest, keyword)| {
        matches!(keyword, Keyword::Start | Keyword::Accept) && !rest.is_empty() && is_list(rest)
    }) || arrow_edge(line).is_ok()
        || delta_edge(line).is_ok()
}

pub fn parse(text: &str, reading: &Reading) -> Parsed<WrittenAutomaton> {
    let mut reader = Reader {
        text,
        written: WrittenAutomaton::default(),
        states: FxHashMap::default(),
    };
    let mut declarations = Vec::new();
    for line in lines::significant(text, reading) {
        match keyword(line) {
            // A state may itself be called start or accept.
            Ok((rest, keyword))
                if arrow_edge(line).is_err() && !reader.is_edge_from_known(line, reading) =>
            {
                match keyword {
                    Keyword::Alphabet => {
                        reader.written.automaton = std::mem::take(&mut reader.written.automaton)
                            .over(&symbols::alphabet(rest).map_err(|problem| Problem {
                                span: Some(span_of(text, rest)),
                                ..problem
                            })?)
                    }
                    Keyword::Accept => declarations.push(rest),
                    Keyword::Start | Keyword::States => {
                        for state in reader
                            .states_in(rest)?
                            .into_iter()
                            .filter(|_| keyword == Keyword::Start)
                        {
                            reader.written.automaton.add_start(state);
                        }
                    }
                }
            }
            _ => reader.edge(line, reading)?,
        }
    }
    let known = reader.states.len();
    for list in declarations {
        for state in reader.states_in(list)? {
            reader.written.automaton.set_accepting(state, true);
            if state >= known {
                let cause = format!(
                    "No edge mentions {}",
                    quoted(&reader.written.automaton.name(state))
                );
                reader.written.warnings.push(Problem::at(
                    reader.written.state_spans[state].clone(),
                    cause,
                    "Check its spelling.",
                ));
            }
        }
    }
    if reader.written.automaton.starts().is_empty() {
        let first = lines::significant(text, reading)
            .next()
            .map_or(0..0, |line| span_of(text, line));
        return Err(Problem::at(
            first,
            "No state is named as the start",
            "Add a line such as: start q0",
        ));
    }
    Ok(reader.written)
}

struct Reader<'a> {
    text: &'a str,
    written: WrittenAutomaton,
    states: FxHashMap<String, State>,
}

impl Reader<'_> {
    fn edge(&mut self, line: &str, reading: &Reading) -> Parsed<()> {
        let (_, (from, labels, to)) = alt((delta_edge, arrow_edge, plain_edge)).parse(line).map_err(|_| {
            Problem::at(
                span_of(self.text, line),
                "This line is not an edge",
                "Write an edge as q0 a q1 or q0 -a-> q1, and begin other lines with start or accept.",
            )
        })?;
        let from = self.state(from)?;
        let targets = self.states_in(to)?;
        let labels = if trim(labels) == "," {
            vec![trim(labels)]
        } else {
            names::split_outside_brackets(labels, |sign| {
                sign == ',' || (sign == '|' && labels.len() > 2)
            })
        };
        for label in labels.into_iter().map(trim) {
            let span = span_of(self.text, label);
            let not_a_symbol = || {
                Problem::at(
                    span.clone(),
                    format!(
                        "An edge reads one symbol, and \"{}\" is not one",
                        quoted(label)
                    ),
                    "For a choice write a,b; for a word, add states in between; for ε, type eps.",
                )
            };
            for label in
                symbols::labels(label, span.clone(), reading).ok_or_else(not_a_symbol)??
            {
                self.written
                    .add_moves(from, label, &targets, span_of(self.text, line))?;
            }
            check_symbol_count(self.written.automaton.alphabet().len())?;
        }
        Ok(())
    }

    fn is_edge_from_known(&self, line: &str, reading: &Reading) -> bool {
        let is_label =
            |label: &str| matches!(symbols::labels(trim(label), 0..0, reading), Some(Ok(_)));
        plain_edge(line).is_ok_and(|(_, (from, labels, _))| {
            self.states.contains_key(from) && labels.split(',').all(is_label)
        })
    }

    /// `p`, `p, q` or `{p, q}`; braces make one name only where a state is already called so.
    fn states_in(&mut self, list: &str) -> Parsed<Vec<State>> {
        let list = trim(list);
        let are_sets = self
            .states
            .keys()
            .next()
            .is_some_and(|name| name.starts_with('{'))
            && self.written.automaton.name(0).starts_with('{');
        let members = names::set_members(list)
            .filter(|_| !are_sets && !self.states.is_empty())
            .unwrap_or_else(|| names::list(list));
        members
            .into_iter()
            .filter(|name| *name != "-")
            .map(|name| self.state(name))
            .collect()
    }

    fn state(&mut self, name: &str) -> Parsed<State> {
        let span = span_of(self.text, name);
        if all_consuming(state_name).parse(name).is_err() || name.contains(is_unsafe) {
            return Err(Problem::at(
                span,
                format!("{} cannot name a state", quoted(name)),
                "Use letters and digits, as in q0.",
            ));
        }
        Ok(*self
            .states
            .entry(names::key(name))
            .or_insert_with(|| self.written.add_state(names::tidy(name), span)))
    }
}

type Edge<'a> = (&'a str, &'a str, &'a str);

fn blanks(input: &str) -> IResult<&str, &str> {
    take_while(is_blank).parse(input)
}

fn keyword(line: &str) -> IResult<&str, Keyword> {
    let word = alt((
        value(
            Keyword::Start,
            alt((tag_no_case("start"), tag_no_case("initial"))),
        ),
        value(
            Keyword::Accept,
            alt((
                tag_no_case("accepting"),
                tag_no_case("accept"),
                tag_no_case("final"),
            )),
        ),
        value(Keyword::States, tag_no_case("states")),
        value(Keyword::Alphabet, tag_no_case("alphabet")),
    ));
    let boundary = peek(alt((eof, recognize(one_of(":=")), take_while1(is_blank))));
    terminated(
        word,
        (
            boundary,
            blanks,
            opt(alt((tag("states"), tag("state:")))),
            blanks,
            opt(one_of(":=")),
            blanks,
        ),
    )
    .parse(line)
}

fn state_name(input: &str) -> IResult<&str, &str> {
    let group = |open, close: &'static str| {
        recognize((
            char(open),
            take_while(|sign| is_name_character(sign) || sign == ',' || sign == ' '),
            tag(close),
        ))
    };
    alt((
        take_while1(is_name_character),
        group('{', "}"),
        group('(', ")"),
        group('[', "]"),
    ))
    .parse(input)
}

fn arrow_edge(line: &str) -> IResult<&str, Edge<'_>> {
    let (after, from) = terminated(state_name, (blanks, many1_count(one_of("-─")))).parse(line)?;
    let (to, label) = alt((
        terminated(take_until("->"), tag("->")),
        terminated(take_until("→"), tag("→")),
        terminated(take_until("▶"), tag("▶")),
    ))
    .parse(after)?;
    let trimmed = label.trim_end_matches(['-', '─']);
    nom::combinator::verify(rest, |to: &str| !trim(to).is_empty() && !label.is_empty())
        .map(|to| {
            (
                from,
                if trimmed.ends_with('\\') {
                    label
                } else {
                    trimmed
                },
                to,
            )
        })
        .parse(to)
}

fn delta_edge(line: &str) -> IResult<&str, Edge<'_>> {
    let from = delimited(
        (
            alt((tag("δ"), tag("delta"), tag("d"))),
            blanks,
            char('('),
            blanks,
        ),
        state_name,
        (blanks, char(',')),
    );
    (
        from,
        take_until(")"),
        preceded((char(')'), blanks, char('=')), rest),
    )
        .parse(line)
}

fn plain_edge(line: &str) -> IResult<&str, Edge<'_>> {
    let (after, from) = terminated(state_name, take_while1(is_blank)).parse(line)?;
    let pieces: Vec<&str> = names::split_outside_brackets(after, is_blank)
        .into_iter()
        .filter(|piece| !piece.is_empty())
        .collect();
    let label_pieces = 1 + pieces
        .iter()
        .take_while(|piece| piece.len() > 1 && piece.ends_with(',') && !piece.ends_with("\\,"))
        .count();
    let cut = pieces
        .get(label_pieces - 1)
        .map_or(after.len(), |piece| span_of(after, piece).end);
    let targets = preceded(
        (blanks, opt(alt((tag("->"), tag("→"))))),
        nom::combinator::verify(rest, |to: &str| {
            names::list(to).len() == 1 || to.contains(',')
        }),
    );
    targets
        .map(|to| (from, &after[..cut], to))
        .parse(&after[cut..])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> crate::theory::automaton::Automaton {
        parse(text, &Reading::default())
            .unwrap_or_else(|problem| panic!("{text}\n{problem:?}"))
            .automaton
    }

    #[test]
    fn every_spelling_of_an_edge_gives_one_automaton() {
        let clean = read("start p\naccept q\np a p\np b p\np a q\nq eps p");
        for text in [
            "Start: p\nFinal: {q}\np a, b p\np-a->q\nq --ε--> p",
            "initial p\nδ(p, a) = {p, q}\np b -> p\nq λ p\naccepting q # end",
            "start p\naccept q\np [ab] p\np -a→ q\nq ! p",
        ] {
            assert_eq!(read(text), clean, "{text}");
        }
    }

    #[test]
    fn a_state_may_be_called_start() {
        let automaton = read("start start\naccept end\nstart a end");
        assert!(automaton.accepts("a") && !automaton.accepts(""));
    }

    #[test]
    fn errors_and_warnings_point_at_their_place() {
        for (text, marked) in [
            ("start p\np ab q", "ab"),
            ("start p\np q", "p q"),
            ("start p\np a b q", "p a b q"),
            ("p -a-> q", "p -a-> q"),
        ] {
            assert_eq!(
                &text[parse(text, &Reading::default())
                    .err()
                    .unwrap()
                    .span
                    .unwrap()],
                marked
            );
        }
        assert_eq!(
            parse("start p\naccept qq\np a q", &Reading::default())
                .unwrap()
                .warnings[0]
                .span,
            Some(15..17)
        );
    }
}

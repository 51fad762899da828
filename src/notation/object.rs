//! Any written expression, automaton, grammar or machine with output. The content decides which notation it is in.

use super::expression::{self, Expression};
use super::grammar::{self, WrittenGrammar};
use super::reading::{Reading, check_length};
use super::style::Style;
use super::transducer::{self, WrittenTransducer};
use super::{edges, grid, jflap, lines, names, table};
use crate::diagnostic::{Parsed, Problem, Span};
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::transducer::Transducer;
use crate::theory::automaton::{Automaton, Label, State};
use crate::theory::budget::{Budget, MAX_EXPRESSION_SIZE};
use crate::theory::convert::compile::compile;
use crate::theory::grammar::linear;
use crate::theory::grammar::{Grammar, Side};
use crate::theory::regex::Regex;

pub const MAX_MOVES: usize = 2_000_000;

/// As it was written, with places.
#[derive(Clone, Debug)]
pub enum Written {
    Expression(Expression),
    Automaton(WrittenAutomaton),
    Grammar(WrittenGrammar),
    Transducer(WrittenTransducer),
}

/// What it means.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Object {
    Expression(Regex),
    Automaton(Automaton),
    Grammar(Grammar),
    Transducer(Transducer),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Expression,
    Automaton,
    Grammar,
    Transducer,
}

#[derive(Clone, Debug, Default)]
pub struct WrittenAutomaton {
    pub automaton: Automaton,
    /// Empty for an imported automaton, like `move_spans`.
    pub state_spans: Vec<Span>,
    /// The cell or line behind each state and label, empty cells included.
    pub move_spans: Vec<(State, Label, Span)>,
    pub move_count: usize,
    pub warnings: Vec<Problem>,
}

/// `expected` only chooses whose error to report for text that is not yet any notation.
pub fn read(text: &str, reading: &Reading, expected: Option<Family>) -> Parsed<Written> {
    check_length(text)?;
    if jflap::is_jflap(text) {
        return jflap::read(text, reading);
    }
    let lines: Vec<&str> = lines::significant(text, reading).take(200).collect();
    let has_header = || {
        lines
            .iter()
            .take(5)
            .any(|line| grid::looks_like_header(line, reading))
    };
    let is_plain = |line: &&str| !line.contains(['*', '(', '+', '∪', '^', '∗']);
    if lines.iter().any(|line| grid::is_marked_row(line))
        && (lines.len() > 1 && has_header()
            || !lines[0].starts_with('*') && grid::is_marked_row(lines[0])
            || expected == Some(Family::Automaton))
    {
        return read_table(text, reading);
    }
    if (lines.len() > 1 || !reading.claims("start"))
        && lines
            .iter()
            .any(|line| edges::is_edge_line(line) && !grammar::is_rule_line(line))
    {
        return edges::parse(text, reading).map(Written::Automaton);
    }
    if lines.iter().any(|line| grammar::is_rule_line(line))
        || (expected == Some(Family::Grammar)
            && (lines.is_empty() || text.contains(['>', '→', '='])))
    {
        return grammar::parse(text, reading).map(Written::Grammar);
    }
    let is_unmarked_table = lines.len() > 1
        && grid::looks_like_header(lines[0], reading)
        && lines.iter().all(is_plain)
        && lines[1..]
            .iter()
            .all(|line| names::list(&line.replace(['|', ';'], " ")).len() > 1);
    if is_unmarked_table || lines.iter().skip(1).any(|line| line.starts_with("->")) {
        return read_table(text, reading);
    }
    match (expression::parse(text, reading), expected) {
        (Ok(expression), Some(Family::Automaton))
            if lines.len() == 1 && !(has_header() && is_plain(&lines[0])) =>
        {
            Ok(Written::Expression(expression))
        }
        (Err(problem), _) if problem.is_limit => Err(problem),
        (_, Some(Family::Automaton)) => read_table(text, reading),
        (Err(_), Some(Family::Grammar)) => grammar::parse(text, reading).map(Written::Grammar),
        (expression, _) => expression.map(Written::Expression),
    }
}

fn read_table(text: &str, reading: &Reading) -> Parsed<Written> {
    let grid = grid::Grid::read(text, reading)?;
    if transducer::is_machine(&grid) {
        transducer::parse(grid, reading).map(Written::Transducer)
    } else {
        table::parse(grid, reading).map(Written::Automaton)
    }
}

/// Text for an editor, with the first warning: a JFLAP file becomes its table, expression or rules.
pub fn editable(text: &str, reading: &Reading) -> Parsed<(String, Option<Problem>)> {
    if !jflap::is_jflap(text) {
        return Ok((text.trim_end().to_owned(), None));
    }
    let written = jflap::read(
        text,
        &Reading {
            declared: false,
            ..reading.clone()
        },
    )?;
    let alphabet = reading.alphabet.union(&written.symbols());
    Ok((
        written
            .meaning(&alphabet)?
            .print(Style::default().typable().over(&alphabet)),
        written.warnings().first().cloned(),
    ))
}

impl Written {
    pub fn symbols(&self) -> Alphabet {
        match self {
            Self::Expression(expression) => expression.symbols.clone(),
            Self::Automaton(written) => written.automaton.alphabet().clone(),
            Self::Grammar(written) => written.grammar.terminals(),
            Self::Transducer(written) => written.table.automaton.alphabet().clone(),
        }
    }

    pub fn warnings(&self) -> &[Problem] {
        match self {
            Self::Expression(Expression { warnings, .. })
            | Self::Automaton(WrittenAutomaton { warnings, .. })
            | Self::Transducer(WrittenTransducer {
                table: WrittenAutomaton { warnings, .. },
                ..
            })
            | Self::Grammar(WrittenGrammar { warnings, .. }) => warnings,
        }
    }

    pub fn warnings_mut(&mut self) -> &mut Vec<Problem> {
        match self {
            Self::Expression(Expression { warnings, .. })
            | Self::Automaton(WrittenAutomaton { warnings, .. })
            | Self::Transducer(WrittenTransducer {
                table: WrittenAutomaton { warnings, .. },
                ..
            })
            | Self::Grammar(WrittenGrammar { warnings, .. }) => warnings,
        }
    }

    /// The place of the first sign whose meaning depends on the alphabet.
    pub fn first_wildcard(&self) -> Option<Span> {
        if let Self::Expression(expression) = self {
            expression.first_wildcard.clone()
        } else {
            None
        }
    }

    pub fn meaning(&self, alphabet: &Alphabet) -> Parsed<Object> {
        if let Some(span) = self.first_wildcard().filter(|_| alphabet.is_empty()) {
            return Err(Problem::at(
                span,
                "This stands for symbols of the alphabet, but no alphabet is known",
                "Declare one, as in --alphabet 01, or alphabet = \"01\" in a pack.",
            ));
        }
        Ok(match self {
            Self::Expression(expression) => {
                Object::Expression(expression.meaning(alphabet).within(MAX_EXPRESSION_SIZE)?)
            }
            Self::Automaton(written) => Object::Automaton(written.automaton.clone().over(alphabet)),
            Self::Grammar(written) => Object::Grammar(written.grammar.clone()),
            Self::Transducer(written) => Object::Transducer(Transducer {
                moves: written.table.automaton.clone().over(alphabet),
                outputs: written.outputs.clone(),
            }),
        })
    }
}

impl Object {
    pub fn family(&self) -> Family {
        match self {
            Self::Expression(_) => Family::Expression,
            Self::Automaton(_) => Family::Automaton,
            Self::Grammar(_) => Family::Grammar,
            Self::Transducer(_) => Family::Transducer,
        }
    }

    pub fn automaton(&self, alphabet: &Alphabet, budget: &mut Budget) -> Parsed<Automaton> {
        let automaton = match self {
            Self::Expression(regex) => compile(regex, budget)?,
            Self::Automaton(automaton) => automaton.clone(),
            Self::Grammar(grammar) => linear::to_automaton(grammar, regular_side(grammar)?),
            Self::Transducer(_) => {
                return Err(Problem::anywhere(
                    "This is a machine with output, which accepts no language",
                    "Give an expression, an automaton or a regular grammar.",
                ));
            }
        };
        Ok(automaton.over(alphabet))
    }

    /// The grammar, if this is one that is neither right- nor left-linear.
    pub fn context_free(&self) -> Option<&Grammar> {
        if let Self::Grammar(grammar) = self {
            grammar.linear_side().is_none().then_some(grammar)
        } else {
            None
        }
    }

    /// Text that reads back as the same language, without a final line break.
    pub fn print(&self, style: Style) -> String {
        let mut text = match self {
            Self::Expression(regex) => return style.regex(regex),
            Self::Automaton(automaton) => table::print(automaton, style),
            Self::Grammar(grammar) => grammar::print(grammar, style),
            Self::Transducer(machine) => transducer::print(machine, style),
        };
        text.pop();
        text
    }
}

pub fn regular_side(grammar: &Grammar) -> Parsed<Side> {
    grammar.linear_side().ok_or_else(|| {
        let show = |side| grammar.first_rule_not(side).map(|rule| grammar::print_rule(&grammar.rules[rule], grammar, Style::default())).unwrap_or_default();
        let neither = grammar.rules.iter().find(|rule| !rule.is_linear(Side::Right) && !rule.is_linear(Side::Left));
        let cause = match neither {
            Some(rule) => format!("The rule {} is neither right- nor left-linear, so this is not a regular grammar", crate::diagnostic::quoted(&grammar::print_rule(rule, grammar, Style::default()))),
            None => format!("The grammar mixes a right-linear rule ({}) with a left-linear one ({}), so it is not a regular grammar", show(Side::Left), show(Side::Right)),
        };
        Problem::anywhere(cause, "Give each rule at most one variable, and put it at the same end in every rule.")
    })
}

impl Family {
    pub fn with_article(self) -> &'static str {
        match self {
            Self::Expression => "an expression",
            Self::Automaton => "an automaton",
            Self::Grammar => "a grammar",
            Self::Transducer => "a machine with output",
        }
    }
}

impl WrittenAutomaton {
    pub fn add_state(&mut self, name: String, span: Span) -> State {
        self.state_spans.push(span);
        self.automaton.add_named(name)
    }

    pub fn add_moves(
        &mut self,
        from: State,
        label: Label,
        targets: &[State],
        span: Span,
    ) -> Parsed<()> {
        self.move_count += targets.len().max(1);
        if self.move_count > MAX_MOVES {
            return Err(Problem::at(
                span,
                format!("The automaton has more than {MAX_MOVES} moves"),
                "Try a smaller one.",
            )
            .into_limit());
        }
        self.move_spans.push((from, label, span));
        targets
            .iter()
            .for_each(|&to| self.automaton.add_move(from, label, to));
        Ok(())
    }

    /// The last place that writes moves from this state on this label, or else the state's own.
    pub fn span_of_move(&self, from: State, label: Label) -> Option<Span> {
        let cell = self
            .move_spans
            .iter()
            .rev()
            .find(|(state, other, _)| (*state, *other) == (from, label));
        cell.map(|(_, _, span)| span)
            .or(self.state_spans.get(from))
            .cloned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::theory::decide::equivalence::equivalent;

    fn language(text: &str, reading: &Reading) -> Parsed<Automaton> {
        let written = read(text, reading, None)?;
        let alphabet = reading.alphabet.union(&written.symbols());
        written
            .meaning(&alphabet)?
            .automaton(&alphabet, &mut Budget::full())
    }

    #[test]
    fn the_corpus_of_typed_answers_reads_as_it_was_meant() {
        for line in include_str!("../../tests/data/notation.jsonl").lines() {
            let case: serde_json::Value = serde_json::from_str(line).unwrap();
            let reading = case["alphabet"]
                .as_str()
                .map_or_else(Reading::default, |symbols| {
                    Reading::declared(symbols.chars().collect())
                });
            let found = language(case["text"].as_str().unwrap(), &reading);
            match case["means"].as_str() {
                Some(means) => assert!(
                    equivalent(
                        &found.expect(line),
                        &language(means, &reading).unwrap(),
                        &mut Budget::full()
                    )
                    .unwrap(),
                    "{line}"
                ),
                None => {
                    assert!(
                        found.is_err_and(
                            |problem| problem.span.is_some() && !problem.remedy.is_empty()
                        ),
                        "{line}"
                    )
                }
            }
        }
    }

    #[test]
    fn the_content_decides_the_notation() {
        for (text, family) in [
            ("a b\n| b a*", Family::Expression),
            ("(a|b)\n*a", Family::Expression),
            ("start", Family::Expression),
            ("S -a-> T\nstart S", Family::Automaton),
            ("S->a", Family::Grammar),
            ("state\n->*p", Family::Automaton),
        ] {
            assert_eq!(
                read(text, &Reading::default(), None)
                    .unwrap()
                    .meaning(&Default::default())
                    .unwrap()
                    .family(),
                family,
                "{text}"
            );
        }
        assert!(
            read("a b\np p q\nq q p", &Reading::default(), None)
                .unwrap_err()
                .cause
                .contains("start")
        );
        assert!(
            read("a b", &Reading::default(), Some(Family::Automaton))
                .unwrap_err()
                .cause
                .contains("no rows")
        );
    }
}

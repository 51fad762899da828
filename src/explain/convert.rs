//! Chooses the chain of constructions from any object to any form.

use super::show::{self, Lights};
use super::{Working, arden, brzozowski, determinise, elimination, grammar, inductive, minimise};
use crate::diagnostic::{Parsed, Problem, quoted, suggestion};
use crate::document::{Table, Text, code};
use crate::notation::object::{Family, Object, regular_side};
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::Budget;
use crate::theory::convert::arden::Convention;
use crate::theory::convert::determinise::completed;
use crate::theory::convert::elimination::short_expression;
use crate::theory::convert::minimise::minimal_dfa;
use crate::theory::convert::remove_epsilon::plain_nfa;
use crate::theory::convert::tidy::tidy;
use crate::theory::grammar::Side;
use crate::theory::regex::Regex;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Regex,
    Nfa,
    Dfa,
    MinDfa,
    Linear(Side),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Construction {
    Thompson,
    Splitting,
    Derivatives,
    RemoveEpsilon,
    Subset,
    Rounds,
    Eliminate,
    Arden(Convention),
}

#[derive(Clone, Debug)]
pub struct Conversion {
    pub to: Form,
    pub method: Option<Construction>,
    /// The states to eliminate first, by name.
    pub order: Vec<String>,
}

impl Form {
    pub const NAMED: [(&str, Form); 6] = [
        ("regex", Self::Regex),
        ("nfa", Self::Nfa),
        ("dfa", Self::Dfa),
        ("min-dfa", Self::MinDfa),
        ("right-linear", Self::Linear(Side::Right)),
        ("left-linear", Self::Linear(Side::Left)),
    ];

    pub fn family(self) -> Family {
        match self {
            Self::Regex => Family::Expression,
            Self::Nfa | Self::Dfa | Self::MinDfa => Family::Automaton,
            Self::Linear(_) => Family::Grammar,
        }
    }

    pub fn with_article(self) -> &'static str {
        match self {
            Self::Regex => "a regular expression",
            Self::Nfa => "an NFA",
            Self::Dfa => "a DFA",
            Self::MinDfa => "a minimal DFA",
            Self::Linear(Side::Right) => "a right-linear grammar",
            Self::Linear(Side::Left) => "a left-linear grammar",
        }
    }
}

impl Construction {
    /// The first name of each method is the one shown.
    pub const NAMED: [(&str, Construction); 13] = [
        ("thompson", Self::Thompson),
        ("splitting", Self::Splitting),
        ("derivatives", Self::Derivatives),
        ("remove-epsilon", Self::RemoveEpsilon),
        ("subset", Self::Subset),
        ("rounds", Self::Rounds),
        ("eliminate", Self::Eliminate),
        ("arden", Self::Arden(Convention::Outgoing)),
        ("arden-incoming", Self::Arden(Convention::Incoming)),
        ("top-down", Self::Splitting),
        ("elimination", Self::Eliminate),
        ("arden-outgoing", Self::Arden(Convention::Outgoing)),
        ("partition", Self::Rounds),
    ];
    pub const SHOWN: usize = 9;

    pub fn name(self) -> &'static str {
        Self::NAMED
            .iter()
            .find(|(_, method)| *method == self)
            .map_or("", |(name, _)| name)
    }

    pub fn description(self) -> &'static str {
        match self {
            Self::Thompson => "Thompson's construction",
            Self::Splitting => "splitting edges",
            Self::Derivatives => "derivatives",
            Self::RemoveEpsilon => "removing ε-moves",
            Self::Subset => "the subset construction",
            Self::Rounds => "rounds of partitions",
            Self::Eliminate => "state elimination",
            Self::Arden(Convention::Outgoing) => "Arden's rule (outgoing)",
            Self::Arden(Convention::Incoming) => "Arden's rule (incoming)",
        }
    }

    pub fn applies(self, from: Family, to: Form) -> bool {
        match self {
            Self::Thompson | Self::Splitting | Self::Derivatives => {
                from == Family::Expression && to != Form::Regex
            }
            Self::RemoveEpsilon => to != Form::Regex,
            Self::Subset => to != Form::Regex && to != Form::Nfa,
            Self::Rounds => to == Form::MinDfa,
            Self::Eliminate | Self::Arden(_) => to == Form::Regex,
        }
    }

    pub fn all_for(from: Family, to: Form) -> impl Iterator<Item = Construction> {
        Self::NAMED
            .into_iter()
            .take(Self::SHOWN)
            .map(|(_, method)| method)
            .filter(move |method| method.applies(from, to))
    }
}

impl Conversion {
    pub fn to(to: Form) -> Self {
        Self {
            to,
            method: None,
            order: Vec::new(),
        }
    }

    pub fn check(&self, from: Family) -> Parsed<()> {
        if let Some(method) = self.method.filter(|method| !method.applies(from, self.to)) {
            let fitting: Vec<&str> = Construction::all_for(from, self.to)
                .map(Construction::name)
                .collect();
            return Err(Problem::anywhere(
                format!(
                    "The method {} does not turn {} into {}",
                    method.name(),
                    from.with_article(),
                    self.to.with_article()
                ),
                format!("Use one of: {}.", fitting.join(", ")),
            ));
        }
        if !self.order.is_empty()
            && (self.to != Form::Regex
                || self
                    .method
                    .is_some_and(|method| method != Construction::Eliminate))
        {
            return Err(Problem::anywhere(
                "An order of states is only used by state elimination",
                "Convert to regex by the method eliminate, or leave the order out.",
            ));
        }
        Ok(())
    }

    /// The result is the same whether or not `working` records the steps.
    pub fn run(
        &self,
        source: &Object,
        alphabet: &Alphabet,
        working: &mut Working,
    ) -> Parsed<Object> {
        self.check(source.family())?;
        working.style = working.style.over(alphabet);
        let is_own_dfa =
            matches!(source, Object::Automaton(automaton) if automaton.is_deterministic());
        Ok(match self.to {
            Form::Regex => Object::Expression(self.expression(source, alphabet, working)?),
            Form::Nfa => {
                Object::Automaton(self.nfa(source, alphabet, Construction::Thompson, working)?)
            }
            Form::Dfa => Object::Automaton(self.dfa(
                source,
                alphabet,
                source.family() == Family::Expression,
                working,
            )?),
            Form::MinDfa if is_own_dfa => Object::Automaton(minimise::minimise(
                &self.dfa(source, alphabet, false, working)?,
                working,
            )?),
            Form::MinDfa if working.is_recording() => Object::Automaton(renamed(
                minimise::minimise(&self.dfa(source, alphabet, true, working)?, working)?,
                working,
            )?),
            Form::MinDfa => Object::Automaton(
                minimal_dfa(
                    &source.automaton(alphabet, &mut working.budget)?,
                    &mut working.budget,
                )?
                .to_automaton(),
            ),
            Form::Linear(side) => {
                let automaton = match self.method {
                    Some(Construction::Subset) => self.dfa(source, alphabet, true, working)?,
                    _ => self.nfa(
                        source,
                        alphabet,
                        if has_small_dfa(source, alphabet) {
                            Construction::Derivatives
                        } else {
                            Construction::Splitting
                        },
                        working,
                    )?,
                };
                Object::Grammar(grammar::from_automaton(&automaton, side, working)?)
            }
        })
    }

    fn nfa(
        &self,
        source: &Object,
        alphabet: &Alphabet,
        usual: Construction,
        working: &mut Working,
    ) -> Parsed<Automaton> {
        let automaton = match (source, self.method.unwrap_or(usual)) {
            (Object::Expression(regex), Construction::Thompson) => {
                inductive::thompson(regex, working)?
            }
            (Object::Expression(regex), Construction::Derivatives) => {
                brzozowski::derivatives(regex, alphabet, working)?
            }
            (Object::Expression(regex), _) => inductive::splitting(regex, working)?,
            (Object::Grammar(rules), _) => {
                grammar::to_automaton(rules, regular_side(rules)?, working)?
            }
            (Object::Automaton(_) | Object::Transducer(_), _) => {
                source.automaton(alphabet, &mut working.budget)?
            }
        };
        let automaton = automaton.over(alphabet);
        if self.method == Some(Construction::RemoveEpsilon) {
            determinise::remove_epsilon(&automaton, working)
        } else {
            Ok(automaton)
        }
    }

    fn dfa(
        &self,
        source: &Object,
        alphabet: &Alphabet,
        rename: bool,
        working: &mut Working,
    ) -> Parsed<Automaton> {
        let nfa = self.nfa(source, alphabet, Construction::Splitting, working)?;
        if nfa.is_deterministic() && (self.to == Form::MinDfa || nfa.missing_move().is_none()) {
            return Ok(nfa);
        }
        if nfa.is_deterministic() {
            let (dfa, names) = completed(&nfa, &mut working.budget)?;
            working.step("Complete the table", |page| {
                _ = page.say("The automaton is deterministic already. Every missing move now leads to a dead state.")
            })?;
            return Ok(dfa.to_named(|state| names[state].clone()));
        }
        let dfa = determinise::subsets(&nfa, working)?;
        if rename {
            renamed(dfa, working)
        } else {
            Ok(dfa)
        }
    }

    fn expression(
        &self,
        source: &Object,
        alphabet: &Alphabet,
        working: &mut Working,
    ) -> Parsed<Regex> {
        let (style, is_free) = (
            working.style,
            self.method.is_none() && self.order.is_empty(),
        );
        if let (Object::Expression(regex), true) = (source, is_free) {
            let tidied = tidy(regex, &mut working.budget);
            working.step("Simplify", |page| {
                _ = page.line(format!(
                    "{} = {}",
                    style.regex(regex),
                    code(style.regex(&tidied))
                ))
            })?;
            return Ok(tidied);
        }
        let shortest = is_free
            .then(|| {
                Ok::<_, Problem>(short_expression(
                    &source.automaton(alphabet, &mut working.budget)?,
                    &mut working.budget,
                )?)
            })
            .transpose()?;
        if let Some(shortest) = shortest.clone().filter(|_| !working.is_recording()) {
            return Ok(shortest);
        }
        let result = self.expression_by_method(source, alphabet, working)?;
        let Some(shortest) = shortest.filter(|shortest| *shortest != result) else {
            return Ok(result);
        };
        working.aside("Another form", |page| {
            _ = page
                .say("Working from the minimal DFA of the language, or of its reversal, gives the same language as:")
                .line(code(style.regex(&shortest)))
        })?;
        Ok(shortest)
    }

    fn expression_by_method(
        &self,
        source: &Object,
        alphabet: &Alphabet,
        working: &mut Working,
    ) -> Parsed<Regex> {
        if let (Object::Grammar(rules), None | Some(Construction::Arden(Convention::Outgoing)), []) =
            (source, self.method, self.order.as_slice())
            && let Some(result) = grammar::by_equations(rules, regular_side(rules)?, working)
        {
            return result;
        }
        let (automaton, style) = (
            self.nfa(source, alphabet, Construction::Splitting, working)?,
            working.style,
        );
        let Some(Construction::Arden(convention)) = self.method else {
            return elimination::eliminate(&automaton, &self.states_in_order(&automaton)?, working);
        };
        let plain = plain_nfa(&automaton, &mut working.budget)?;
        if plain != automaton {
            working.step("Prepare the automaton", |page| {
                page.say(format!(
                    "Arden's rule needs loops without the empty word, so take it with one start and no {}-moves.",
                    style.epsilon()
                ))
                .table(show::table(&plain, style, &Lights::default()));
            })?;
        }
        arden::from_automaton(&plain, convention, working)
    }

    fn states_in_order(&self, automaton: &Automaton) -> Parsed<Vec<State>> {
        let mut states = Vec::new();
        for name in &self.order {
            let names: Vec<_> = automaton
                .states()
                .take(30)
                .map(|state| automaton.name(state))
                .collect();
            let remedy = || {
                suggestion(name, names.iter().map(AsRef::as_ref))
                    .unwrap_or_else(|| format!("The states are {}.", names.join(", ")))
            };
            match automaton.state_named(name) {
                Some(state) if states.contains(&state) => {
                    return Err(Problem::anywhere(
                        format!("The order names {} twice", quoted(name)),
                        "Name each state once.",
                    ));
                }
                Some(state) => states.push(state),
                None => {
                    return Err(Problem::anywhere(
                        format!("The order names {}, which is not a state", quoted(name)),
                        remedy(),
                    ));
                }
            }
        }
        Ok(states)
    }
}

fn has_small_dfa(source: &Object, alphabet: &Alphabet) -> bool {
    let budget = &mut Budget::small();
    source.automaton(alphabet, budget).is_ok_and(|automaton| {
        minimal_dfa(&automaton, budget).is_ok_and(|dfa| dfa.state_count() <= 12)
    })
}

fn renamed(automaton: Automaton, working: &mut Working) -> Parsed<Automaton> {
    let (numbered, style) = (automaton.clone().numbered(), working.style);
    if automaton
        .states()
        .any(|state| automaton.name(state) != numbered.name(state))
    {
        working.aside("Rename the states", |page| {
            let rows = automaton.states().map(|state| {
                vec![
                    Text::literal(numbered.name(state)),
                    Text::literal(automaton.name(state)),
                ]
            });
            page.table(Table {
                header: vec!["new".into(), "old".into()],
                rows: rows.collect(),
            });
        })?;
        working
            .board(|page| _ = page.append(show::automaton(&numbered, style, &Lights::default())));
    }
    Ok(numbered)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::notation::object::read;
    use crate::notation::reading::Reading;
    use crate::notation::style::{Notation, Style};
    use crate::tests::support::samples::*;
    use crate::theory::grammar::linear::from_automaton;

    fn check_every_route(source: Object, style: Style) {
        let language = accepted(&source.automaton(&ab(), &mut Budget::full()).unwrap());
        for (_, to) in Form::NAMED {
            for method in Construction::all_for(source.family(), to)
                .map(Some)
                .chain([None])
            {
                let conversion = Conversion {
                    method,
                    ..Conversion::to(to)
                };
                let result = conversion
                    .run(&source, &ab(), &mut Working::recorded(style))
                    .unwrap();
                assert_eq!(
                    result,
                    conversion
                        .run(&source, &ab(), &mut Working::unrecorded(style))
                        .unwrap(),
                    "{conversion:?}"
                );
                let printed = result.print(style);
                let read_back = read(&printed, &Reading::default(), None)
                    .unwrap()
                    .meaning(&ab())
                    .unwrap();
                assert_eq!(read_back.family(), to.family(), "{printed}");
                assert_eq!(
                    accepted(&read_back.automaton(&ab(), &mut Budget::full()).unwrap()),
                    language,
                    "{conversion:?}\n{printed}"
                );
            }
        }
    }

    properties! {
        fn every_route_from_an_expression_keeps_the_language_and_reads_back(regex in regexes()) {
            check_every_route(Object::Expression(regex), Style::new(Notation::Plus, false));
        }

        fn every_route_from_an_automaton_or_grammar_does_too(automaton in automata(), left: bool) {
            let side = if left { Side::Left } else { Side::Right };
            check_every_route(Object::Grammar(from_automaton(&automaton, side, &mut Budget::full()).unwrap().grammar), Style::new(Notation::Cup, true));
            check_every_route(Object::Automaton(automaton), Style::default());
        }
    }

    #[test]
    fn the_working_reads_as_on_a_board() {
        let odd_ones = " 0 1\n->e e o\n*o o e";
        let routes = [
            ("a*b", Form::Nfa, Construction::Thompson),
            ("a*b", Form::Dfa, Construction::Splitting),
            (
                "aa*bb*",
                Form::Linear(Side::Right),
                Construction::Derivatives,
            ),
            (odd_ones, Form::Regex, Construction::Eliminate),
            (
                odd_ones,
                Form::Regex,
                Construction::Arden(Convention::Incoming),
            ),
            (
                "S -> aS | bA\nA -> b",
                Form::Regex,
                Construction::Arden(Convention::Outgoing),
            ),
            (
                " a b\n->p q r\nq s -\nr s -\n*s - -\nt t t",
                Form::MinDfa,
                Construction::Rounds,
            ),
            (
                " a eps\n->p p q\n*q - -",
                Form::Nfa,
                Construction::RemoveEpsilon,
            ),
        ];
        let written = routes.map(|(text, to, method)| {
            let (written, mut working) = (
                read(text, &Reading::default(), None).unwrap(),
                Working::recorded(Style::default()),
            );
            let result = Conversion {
                method: Some(method),
                ..Conversion::to(to)
            }
            .run(
                &written.meaning(&written.symbols()).unwrap(),
                &written.symbols(),
                &mut working,
            )
            .unwrap();
            format!(
                "=== {}\n{}\n\n{}\n",
                method.name(),
                working.page().plain(),
                result.print(Style::default())
            )
        });
        insta::assert_snapshot!(written.join("\n"));
    }
}

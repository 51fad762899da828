//! A request to convert an object: to which form, and by which method.

use super::construction::Construction;
use super::form::Form;
use super::route::Route;
use super::{to_automaton, to_expression};
use crate::diagnostic::{Parsed, Problem};
use crate::explain::grammar;
use crate::explain::working::Working;
use crate::notation::object::{Family, Object};
use crate::theory::alphabet::Alphabet;

#[derive(Clone, Debug)]
pub struct Conversion {
    pub to: Form,
    pub method: Option<Construction>,
    /// The states to eliminate first, by name.
    pub order: Vec<String>,
}

impl Conversion {
    pub fn to(to: Form) -> Self {
        Self {
            to,
            method: None,
            order: Vec::new(),
        }
    }

    /// Refuses a method or an order that has no part in this conversion.
    pub fn check(&self, from: Family) -> Parsed<()> {
        if let Some(method) = self.method
            && !method.applies(from, self.to)
        {
            return Err(self.unfitting(method, from));
        }

        let may_eliminate =
            self.to == Form::Regex && matches!(self.method, None | Some(Construction::Eliminate));
        if !self.order.is_empty() && !may_eliminate {
            return Err(Problem::anywhere(
                "An order of states is only used by state elimination",
                "Convert to regex by the method eliminate, or leave the order out.",
            ));
        }
        Ok(())
    }

    fn unfitting(&self, method: Construction, from: Family) -> Problem {
        let fitting: Vec<&str> = Construction::all_for(from, self.to)
            .map(Construction::name)
            .collect();
        Problem::anywhere(
            format!(
                "The method {} does not turn {} into {}",
                method.name(),
                from.with_article(),
                self.to.with_article()
            ),
            format!("Use one of: {}.", fitting.join(", ")),
        )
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

        let route = Route {
            source,
            alphabet,
            method: self.method,
        };
        match self.to {
            Form::Regex => {
                to_expression::expression(route, &self.order, working).map(Object::Expression)
            }
            Form::Nfa => {
                to_automaton::nfa(route, Construction::Thompson, working).map(Object::Automaton)
            }
            Form::Dfa => to_automaton::dfa(route, working).map(Object::Automaton),
            Form::MinDfa => to_automaton::min_dfa(route, working).map(Object::Automaton),
            Form::Linear(side) => {
                let automaton = to_automaton::for_grammar(route, working)?;
                grammar::from_automaton(&automaton, side, working).map(Object::Grammar)
            }
        }
    }
}

//! The constructions that the Steps pane can carry out, and their menu.

use crate::diagnostic::Problem;
use crate::explain::convert::{Construction, Form};
use crate::explain::operations;
use crate::notation::object::Family;
use crate::notation::style::Style;
use crate::theory::convert::operations::Operation;

/// What the Steps pane carries out.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Recipe {
    /// An expression to an NFA, an NFA to a DFA, a DFA to an expression.
    #[default]
    Usual,
    Convert {
        to: Form,
        method: Option<Construction>,
    },
    Apply(Operation),
    /// A homomorphism as typed, after the word `inverse` if it is to be applied backwards.
    Map(String),
}

/// An entry in the menu of recipes.
pub struct Offer {
    pub label: String,
    /// `None` if the student must first type a homomorphism.
    pub recipe: Option<Recipe>,
}

/// The menu for an object of this family.
pub fn offers(from: Family, style: Style) -> Vec<Offer> {
    let mut offers = Vec::new();
    for (_, to) in Form::NAMED {
        // An expression's ways to an NFA are offered by name, and an automaton is one already.
        if to != Form::Nfa || from == Family::Grammar {
            offers.push(conversion(to, None));
        }
        for method in Construction::all_for(from, to) {
            if is_offered_by_name(method, to) {
                offers.push(conversion(to, Some(method)));
            }
        }
    }

    for name in operations::NAMES {
        // With no map the two homomorphisms drop out here. They share the last entry.
        let no_map = || Err(Problem::anywhere("", ""));
        if let Ok(operation) = operations::named(name, no_map) {
            offers.push(Offer {
                label: operations::formula(&operation, style),
                recipe: Some(Recipe::Apply(operation)),
            });
        }
    }
    offers.push(Offer {
        label: "h(A) or h⁻¹(A), for a homomorphism h".to_owned(),
        recipe: None,
    });
    offers
}

fn is_offered_by_name(method: Construction, to: Form) -> bool {
    match to {
        Form::Regex | Form::Nfa => true,
        Form::Dfa | Form::Linear(_) => method == Construction::Derivatives,
        Form::MinDfa => false,
    }
}

fn conversion(to: Form, method: Option<Construction>) -> Offer {
    let mut label = format!("A to {}", to.with_article());
    if let Some(method) = method {
        label += &format!(", by {}", method.description());
    }
    Offer {
        label,
        recipe: Some(Recipe::Convert { to, method }),
    }
}

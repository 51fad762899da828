//! Exercises that apply a method to a given expression, automaton or regular grammar.

use super::entry::Entry;
use crate::notation::object::Object;
use crate::practice::workshop::Workshop;
use crate::theory::budget::Budget;
use crate::theory::grammar::{Side, linear};

/// The words round a method are the same whatever it is applied to.
pub struct MethodWording {
    kind: &'static str,
    given: Given,
    prompt: &'static str,
    hint: &'static str,
    idea: &'static str,
}

/// What an exercise starts from.
#[derive(Clone, Copy)]
enum Given {
    Expression,
    SmallExpression,
    Dfa,
    RedundantDfa,
    Nfa,
    EpsilonNfa,
    Grammar,
}

impl MethodWording {
    pub fn throw(&self, shop: &mut Workshop) -> Option<Entry> {
        let given = self.given.throw(shop)?;
        let entry = Entry::of_kind(self.kind)
            .prompt(self.prompt)
            .hint(self.hint)
            .explanation(self.idea)
            .with("given", shop.print(given));
        Some(match self.kind {
            "arden" => entry.with("equations", shop.dice.pick(&["outgoing", "incoming"])),
            "derivatives" => entry.with("nullable", shop.level > 1),
            "members" => entry.with("min_length", shop.level as i64 + 1),
            _ => entry,
        })
    }
}

impl Given {
    fn throw(self, shop: &mut Workshop) -> Option<Object> {
        let level = shop.level;
        Some(match self {
            Self::Expression => Object::Expression(shop.expression(shop.by_level([3, 5, 7]))?),
            Self::SmallExpression => Object::Expression(shop.expression(2 + level)?),
            Self::Dfa => Object::Automaton(shop.dfa(1 + level)?),
            Self::RedundantDfa => {
                let minimal = shop.dfa(2 + level)?;
                Object::Automaton(shop.doubled(&minimal, level)?)
            }
            Self::Nfa => {
                let states = shop.by_level([3, 4, 4]);
                let epsilon_moves = shop.by_level([0, 0, 1]);
                Object::Automaton(shop.nfa(states, epsilon_moves)?)
            }
            Self::EpsilonNfa => Object::Automaton(shop.nfa(2 + level, level)?),
            Self::Grammar => {
                let side = shop.dice.pick(&[Side::Right, Side::Left]);
                let dfa = shop.dfa(1 + level)?;
                let converted = linear::from_automaton(&dfa, side, &mut Budget::small()).ok()?;
                Object::Grammar(converted.grammar)
            }
        })
    }
}

pub const MEMBERS: MethodWording = MethodWording {
    kind: "members",
    given: Given::Expression,
    prompt: "Give words that are in this language, and words that are not.",
    hint: "Choose a branch of each union and a count for each star.",
    idea: "A word is in the language if some choice of branches and counts spells it, \
           and outside if none does.",
};

pub const REGEX_TO_NFA: MethodWording = MethodWording {
    kind: "nfa",
    given: Given::Expression,
    prompt: "Convert this expression to an NFA.",
    hint: "Put the whole expression on one edge, and split it at its outermost sign.",
    idea: "A union becomes parallel edges, a concatenation a path, and a star a loop.",
};

pub const REGEX_TO_DFA: MethodWording = MethodWording {
    kind: "dfa",
    given: Given::SmallExpression,
    prompt: "Convert this expression to a DFA.",
    hint: "Build an NFA first.",
    idea: "Each state of the DFA is the set of places in the expression that the word so far can \
           reach.",
};

pub const INDUCTIVE: MethodWording = MethodWording {
    kind: "inductive",
    given: Given::SmallExpression,
    prompt: "Build an automaton for this expression from its parts.",
    hint: "Begin with the single symbols, and work outwards.",
    idea: "Each sign joins the automata of its parts with ε-moves alone.",
};

pub const CLOSURES: MethodWording = MethodWording {
    kind: "closures",
    given: Given::EpsilonNfa,
    prompt: "Find the ε-closure of every state.",
    hint: "A state is always in its own closure.",
    idea: "Follow ε-moves until no new state turns up.",
};

pub const REMOVE_EPSILON: MethodWording = MethodWording {
    kind: "remove-epsilon",
    given: Given::EpsilonNfa,
    prompt: "Remove the ε-moves from this automaton.",
    hint: "Write the closures first.",
    idea: "A state takes over the moves, and the acceptance, of everything in its closure.",
};

pub const SUBSET: MethodWording = MethodWording {
    kind: "subset",
    given: Given::Nfa,
    prompt: "Determinise this NFA by the subset construction.",
    hint: "The first row is the set of all states where the NFA can be before it reads anything.",
    idea: "Each row is the set of states that the NFA can be in, \
           and it accepts if one of them does.",
};

pub const NFA_TO_DFA: MethodWording = MethodWording {
    kind: "dfa",
    given: Given::Nfa,
    prompt: "Find a DFA for the language of this NFA.",
    hint: "Track the set of states that the NFA can be in.",
    idea: "The subset construction gives one; any DFA with the same words is right.",
};

pub const ELIMINATE: MethodWording = MethodWording {
    kind: "eliminate",
    given: Given::Dfa,
    prompt: "Find an expression for this DFA by removing its states.",
    hint: "Remove first the state with the fewest ways in and out.",
    idea: "Each way through a removed state becomes: in, its loop starred, out.",
};

pub const ARDEN: MethodWording = MethodWording {
    kind: "arden",
    given: Given::Dfa,
    prompt: "Find an expression for this DFA by solving its equations.",
    hint: "Write one equation for each state.",
    idea: "Arden's rule takes a variable out of its own equation; \
           substituting takes it out of the others.",
};

pub const DFA_TO_REGEX: MethodWording = MethodWording {
    kind: "regex",
    given: Given::Dfa,
    prompt: "Convert this DFA to an expression.",
    hint: "Which loops lead from the start back to the start?",
    idea: "Remove the states one by one, keeping every path on the edges that remain.",
};

pub const DERIVATIVES: MethodWording = MethodWording {
    kind: "derivatives",
    given: Given::SmallExpression,
    prompt: "Find all the derivatives of this expression.",
    hint: "Ask what may follow after each first symbol.",
    idea: "The distinct derivatives are the states of a DFA.",
};

pub const ROUNDS: MethodWording = MethodWording {
    kind: "rounds",
    given: Given::RedundantDfa,
    prompt: "Minimise this DFA, round by round.",
    hint: "Round 0 parts the accepting states from the others.",
    idea: "Two states stay together only while each symbol takes them into one block.",
};

pub const MIN_DFA: MethodWording = MethodWording {
    kind: "min-dfa",
    given: Given::RedundantDfa,
    prompt: "Find the minimal DFA for this DFA's language.",
    hint: "Look for states from which the same words are accepted.",
    idea: "States that no word tells apart merge into one.",
};

pub const RIGHT_LINEAR: MethodWording = MethodWording {
    kind: "right-linear",
    given: Given::Dfa,
    prompt: "Write a right-linear grammar for this DFA.",
    hint: "Take one variable for each state.",
    idea: "A variable derives the words that are accepted from its state.",
};

pub const LEFT_LINEAR: MethodWording = MethodWording {
    kind: "left-linear",
    given: Given::Dfa,
    prompt: "Write a left-linear grammar for this DFA.",
    hint: "Look at the moves into each state.",
    idea: "A variable derives the words that lead to its state.",
};

pub const GRAMMAR_TO_NFA: MethodWording = MethodWording {
    kind: "nfa",
    given: Given::Grammar,
    prompt: "Convert this grammar to an NFA.",
    hint: "Is it right-linear or left-linear? That decides which way the moves run.",
    idea: "Each variable is a state, and each rule a move.",
};

pub const GRAMMAR_TO_REGEX: MethodWording = MethodWording {
    kind: "regex",
    given: Given::Grammar,
    prompt: "Write an expression for this grammar's language.",
    hint: "Read each variable's rules as an equation.",
    idea: "Solve the equations for the start variable with Arden's rule.",
};

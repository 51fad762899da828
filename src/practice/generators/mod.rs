//! The table of generators.
//!
//! A generator's name and a seed are stored in users' progress, and name one exercise for good. So
//! no generator may change what it draws, in which order, or which throws it turns down.

mod composed;
mod context_free;
mod described;
mod entry;
mod identities;
mod methods;
mod regular;
mod tied_blocks;
mod transducers;

use toml::Table;

use super::workshop::Workshop;
use entry::Entry;

pub struct Generator {
    /// Part of the command line, and of the ids in stored progress.
    pub name: &'static str,
    pub topic: &'static str,
    pub title: &'static str,
    make: fn(&mut Workshop) -> Option<Entry>,
}

impl Generator {
    /// `None` if what the dice gave is no good exercise, and they must be thrown again.
    pub fn throw(&self, shop: &mut Workshop) -> Option<Table> {
        (self.make)(shop).map(Entry::into_table)
    }
}

/// The order matters too: a seed picks one of a topic's generators by its place.
pub static ALL: &[Generator] = &[
    Generator {
        name: "members",
        topic: "languages",
        title: "Words in and out",
        make: |shop| methods::MEMBERS.throw(shop),
    },
    Generator {
        name: "list",
        topic: "languages",
        title: "List the words",
        make: regular::list,
    },
    Generator {
        name: "regex",
        topic: "expressions",
        title: "Write an expression",
        make: described::expression,
    },
    Generator {
        name: "mend-regex",
        topic: "expressions",
        title: "Find the slip in an expression",
        make: described::faulty_expression,
    },
    Generator {
        name: "equal",
        topic: "identities",
        title: "Equal or not",
        make: identities::equal,
    },
    Generator {
        name: "simplify",
        topic: "identities",
        title: "Simplify",
        make: identities::simplify,
    },
    Generator {
        name: "rewrite",
        topic: "identities",
        title: "Prove an identity",
        make: identities::rewrite,
    },
    Generator {
        name: "dfa",
        topic: "automata",
        title: "Design a DFA",
        make: |shop| described::automaton(shop, "dfa"),
    },
    Generator {
        name: "nfa",
        topic: "automata",
        title: "Design an NFA",
        make: |shop| described::automaton(shop, "nfa"),
    },
    Generator {
        name: "mend-dfa",
        topic: "automata",
        title: "Find the slip in a DFA",
        make: described::faulty_dfa,
    },
    Generator {
        name: "regex-to-nfa",
        topic: "to-automata",
        title: "Expression to NFA",
        make: |shop| methods::REGEX_TO_NFA.throw(shop),
    },
    Generator {
        name: "regex-to-dfa",
        topic: "to-automata",
        title: "Expression to DFA",
        make: |shop| methods::REGEX_TO_DFA.throw(shop),
    },
    Generator {
        name: "inductive",
        topic: "to-automata",
        title: "Build it part by part",
        make: |shop| methods::INDUCTIVE.throw(shop),
    },
    Generator {
        name: "closures",
        topic: "determinise",
        title: "ε-closures",
        make: |shop| methods::CLOSURES.throw(shop),
    },
    Generator {
        name: "remove-epsilon",
        topic: "determinise",
        title: "Remove ε-moves",
        make: |shop| methods::REMOVE_EPSILON.throw(shop),
    },
    Generator {
        name: "subset",
        topic: "determinise",
        title: "Subset construction",
        make: |shop| methods::SUBSET.throw(shop),
    },
    Generator {
        name: "nfa-to-dfa",
        topic: "determinise",
        title: "NFA to DFA",
        make: |shop| methods::NFA_TO_DFA.throw(shop),
    },
    Generator {
        name: "eliminate",
        topic: "to-expressions",
        title: "State elimination",
        make: |shop| methods::ELIMINATE.throw(shop),
    },
    Generator {
        name: "arden",
        topic: "to-expressions",
        title: "Arden's rule",
        make: |shop| methods::ARDEN.throw(shop),
    },
    Generator {
        name: "dfa-to-regex",
        topic: "to-expressions",
        title: "DFA to expression",
        make: |shop| methods::DFA_TO_REGEX.throw(shop),
    },
    Generator {
        name: "derivatives",
        topic: "derivatives",
        title: "Derivatives",
        make: |shop| methods::DERIVATIVES.throw(shop),
    },
    Generator {
        name: "rounds",
        topic: "equivalence",
        title: "Minimise in rounds",
        make: |shop| methods::ROUNDS.throw(shop),
    },
    Generator {
        name: "min-dfa",
        topic: "equivalence",
        title: "The minimal DFA",
        make: |shop| methods::MIN_DFA.throw(shop),
    },
    Generator {
        name: "pairs",
        topic: "equivalence",
        title: "Compare two DFAs",
        make: regular::pairs,
    },
    Generator {
        name: "right-linear",
        topic: "grammars",
        title: "DFA to right-linear grammar",
        make: |shop| methods::RIGHT_LINEAR.throw(shop),
    },
    Generator {
        name: "left-linear",
        topic: "grammars",
        title: "DFA to left-linear grammar",
        make: |shop| methods::LEFT_LINEAR.throw(shop),
    },
    Generator {
        name: "grammar-to-nfa",
        topic: "grammars",
        title: "Grammar to NFA",
        make: |shop| methods::GRAMMAR_TO_NFA.throw(shop),
    },
    Generator {
        name: "grammar-to-regex",
        topic: "grammars",
        title: "Grammar to expression",
        make: |shop| methods::GRAMMAR_TO_REGEX.throw(shop),
    },
    Generator {
        name: "operation",
        topic: "closure",
        title: "A closure construction",
        make: regular::closure,
    },
    Generator {
        name: "not-regular",
        topic: "pumping",
        title: "A pumping proof",
        make: tied_blocks::pumping,
    },
    Generator {
        name: "mealy",
        topic: "output",
        title: "Moore to Mealy",
        make: transducers::moore_to_mealy,
    },
    Generator {
        name: "moore",
        topic: "output",
        title: "Mealy to Moore",
        make: transducers::mealy_to_moore,
    },
    Generator {
        name: "cfg",
        topic: "context-free",
        title: "Write a grammar",
        make: tied_blocks::grammar,
    },
    Generator {
        name: "leftmost",
        topic: "context-free",
        title: "A leftmost derivation",
        make: |shop| context_free::derivation(shop, "leftmost"),
    },
    Generator {
        name: "rightmost",
        topic: "context-free",
        title: "A rightmost derivation",
        make: |shop| context_free::derivation(shop, "rightmost"),
    },
    Generator {
        name: "simplify-grammar",
        topic: "context-free",
        title: "Simplify a grammar",
        make: context_free::simplification,
    },
];

//! The table of generators. A name here is part of the command line, and of the ids in stored progress.

use toml::Table;

use super::material::Workshop;
use super::regular::{Given, Wording};
use super::{beyond, described, regular};

pub struct Generator {
    pub name: &'static str,
    pub topic: &'static str,
    pub title: &'static str,
    maker: Maker,
}

enum Maker {
    Wording(Wording),
    Own(fn(&mut Workshop) -> Option<Table>),
}

impl Generator {
    pub fn throw(&self, shop: &mut Workshop) -> Option<Table> {
        match &self.maker {
            Maker::Wording(method) => method.throw(shop),
            Maker::Own(make) => make(shop),
        }
    }
}

const fn own(
    [name, topic, title]: [&'static str; 3],
    make: fn(&mut Workshop) -> Option<Table>,
) -> Generator {
    Generator {
        name,
        topic,
        title,
        maker: Maker::Own(make),
    }
}

const fn method(
    [name, topic, title, kind]: [&'static str; 4],
    given: Given,
    [prompt, hint, idea]: [&'static str; 3],
) -> Generator {
    Generator {
        name,
        topic,
        title,
        maker: Maker::Wording(Wording {
            kind,
            given,
            prompt,
            hint,
            idea,
        }),
    }
}

pub static ALL: &[Generator] = &[
    method(
        ["members", "languages", "Words in and out", "members"],
        Given::Expression,
        [
            "Give words that are in this language, and words that are not.",
            "Choose a branch of each union and a count for each star.",
            "A word is in the language if some choice of branches and counts spells it, and outside if none does.",
        ],
    ),
    own(["list", "languages", "List the words"], regular::list),
    own(
        ["regex", "expressions", "Write an expression"],
        described::expression,
    ),
    own(
        [
            "mend-regex",
            "expressions",
            "Find the slip in an expression",
        ],
        described::faulty_expression,
    ),
    own(["equal", "identities", "Equal or not"], regular::equal),
    own(["simplify", "identities", "Simplify"], regular::simplify),
    own(
        ["rewrite", "identities", "Prove an identity"],
        regular::rewrite,
    ),
    own(["dfa", "automata", "Design a DFA"], |shop| {
        described::automaton(shop, "dfa")
    }),
    own(["nfa", "automata", "Design an NFA"], |shop| {
        described::automaton(shop, "nfa")
    }),
    own(
        ["mend-dfa", "automata", "Find the slip in a DFA"],
        described::faulty_dfa,
    ),
    method(
        ["regex-to-nfa", "to-automata", "Expression to NFA", "nfa"],
        Given::Expression,
        [
            "Convert this expression to an NFA.",
            "Put the whole expression on one edge, and split it at its outermost sign.",
            "A union becomes parallel edges, a concatenation a path, and a star a loop.",
        ],
    ),
    method(
        ["regex-to-dfa", "to-automata", "Expression to DFA", "dfa"],
        Given::SmallExpression,
        [
            "Convert this expression to a DFA.",
            "Build an NFA first.",
            "Each state of the DFA is the set of places in the expression that the word so far can reach.",
        ],
    ),
    method(
        [
            "inductive",
            "to-automata",
            "Build it part by part",
            "inductive",
        ],
        Given::SmallExpression,
        [
            "Build an automaton for this expression from its parts.",
            "Begin with the single symbols, and work outwards.",
            "Each sign joins the automata of its parts with ε-moves alone.",
        ],
    ),
    method(
        ["closures", "determinise", "ε-closures", "closures"],
        Given::EpsilonNfa,
        [
            "Find the ε-closure of every state.",
            "A state is always in its own closure.",
            "Follow ε-moves until no new state turns up.",
        ],
    ),
    method(
        [
            "remove-epsilon",
            "determinise",
            "Remove ε-moves",
            "remove-epsilon",
        ],
        Given::EpsilonNfa,
        [
            "Remove the ε-moves from this automaton.",
            "Write the closures first.",
            "A state takes over the moves, and the acceptance, of everything in its closure.",
        ],
    ),
    method(
        ["subset", "determinise", "Subset construction", "subset"],
        Given::Nfa,
        [
            "Determinise this NFA by the subset construction.",
            "The first row is the set of all states where the NFA can be before it reads anything.",
            "Each row is the set of states that the NFA can be in, and it accepts if one of them does.",
        ],
    ),
    method(
        ["nfa-to-dfa", "determinise", "NFA to DFA", "dfa"],
        Given::Nfa,
        [
            "Find a DFA for the language of this NFA.",
            "Track the set of states that the NFA can be in.",
            "The subset construction gives one; any DFA with the same words is right.",
        ],
    ),
    method(
        [
            "eliminate",
            "to-expressions",
            "State elimination",
            "eliminate",
        ],
        Given::Dfa,
        [
            "Find an expression for this DFA by removing its states.",
            "Remove first the state with the fewest ways in and out.",
            "Each way through a removed state becomes: in, its loop starred, out.",
        ],
    ),
    method(
        ["arden", "to-expressions", "Arden's rule", "arden"],
        Given::Dfa,
        [
            "Find an expression for this DFA by solving its equations.",
            "Write one equation for each state.",
            "Arden's rule takes a variable out of its own equation; substituting takes it out of the others.",
        ],
    ),
    method(
        [
            "dfa-to-regex",
            "to-expressions",
            "DFA to expression",
            "regex",
        ],
        Given::Dfa,
        [
            "Convert this DFA to an expression.",
            "Which loops lead from the start back to the start?",
            "Remove the states one by one, keeping every path on the edges that remain.",
        ],
    ),
    method(
        ["derivatives", "derivatives", "Derivatives", "derivatives"],
        Given::SmallExpression,
        [
            "Find all the derivatives of this expression.",
            "Ask what may follow after each first symbol.",
            "The distinct derivatives are the states of a DFA.",
        ],
    ),
    method(
        ["rounds", "equivalence", "Minimise in rounds", "rounds"],
        Given::RedundantDfa,
        [
            "Minimise this DFA, round by round.",
            "Round 0 parts the accepting states from the others.",
            "Two states stay together only while each symbol takes them into one block.",
        ],
    ),
    method(
        ["min-dfa", "equivalence", "The minimal DFA", "min-dfa"],
        Given::RedundantDfa,
        [
            "Find the minimal DFA for this DFA's language.",
            "Look for states from which the same words are accepted.",
            "States that no word tells apart merge into one.",
        ],
    ),
    own(["pairs", "equivalence", "Compare two DFAs"], regular::pairs),
    method(
        [
            "right-linear",
            "grammars",
            "DFA to right-linear grammar",
            "right-linear",
        ],
        Given::Dfa,
        [
            "Write a right-linear grammar for this DFA.",
            "Take one variable for each state.",
            "A variable derives the words that are accepted from its state.",
        ],
    ),
    method(
        [
            "left-linear",
            "grammars",
            "DFA to left-linear grammar",
            "left-linear",
        ],
        Given::Dfa,
        [
            "Write a left-linear grammar for this DFA.",
            "Look at the moves into each state.",
            "A variable derives the words that lead to its state.",
        ],
    ),
    method(
        ["grammar-to-nfa", "grammars", "Grammar to NFA", "nfa"],
        Given::Grammar,
        [
            "Convert this grammar to an NFA.",
            "Is it right-linear or left-linear? That decides which way the moves run.",
            "Each variable is a state, and each rule a move.",
        ],
    ),
    method(
        [
            "grammar-to-regex",
            "grammars",
            "Grammar to expression",
            "regex",
        ],
        Given::Grammar,
        [
            "Write an expression for this grammar's language.",
            "Read each variable's rules as an equation.",
            "Solve the equations for the start variable with Arden's rule.",
        ],
    ),
    own(
        ["operation", "closure", "A closure construction"],
        regular::closure,
    ),
    own(
        ["not-regular", "pumping", "A pumping proof"],
        beyond::pumping,
    ),
    own(["mealy", "output", "Moore to Mealy"], |shop| {
        beyond::machine(shop, "mealy")
    }),
    own(["moore", "output", "Mealy to Moore"], |shop| {
        beyond::machine(shop, "moore")
    }),
    own(["cfg", "context-free", "Write a grammar"], beyond::grammar),
    own(
        ["leftmost", "context-free", "A leftmost derivation"],
        |shop| beyond::derivation(shop, "leftmost"),
    ),
    own(
        ["rightmost", "context-free", "A rightmost derivation"],
        |shop| beyond::derivation(shop, "rightmost"),
    ),
    own(
        ["simplify-grammar", "context-free", "Simplify a grammar"],
        beyond::simplification,
    ),
];

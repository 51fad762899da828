//! The topics of the syllabus.

/// In the order of the course.
pub const TOPICS: [&str; 14] = [
    "languages",
    "expressions",
    "identities",
    "automata",
    "to-automata",
    "determinise",
    "to-expressions",
    "derivatives",
    "equivalence",
    "grammars",
    "closure",
    "pumping",
    "output",
    "context-free",
];

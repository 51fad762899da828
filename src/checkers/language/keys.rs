//! The pack keys that state a target, its examples and the mistakes that its author expects.

use crate::pack::keys::{Holds, Key};
use crate::task::keys::WHERE;

const EXPECTED_MISTAKE: &[Key] = &[
    Key::required("answer", Holds::Text, "A wrong answer, in any notation."),
    Key::required(
        "message",
        Holds::Text,
        "What to tell a student whose answer has that language.",
    ),
];

pub const WRONG: Key = Key::optional(
    "wrong",
    Holds::Tables(EXPECTED_MISTAKE),
    "Wrong answers that the author expects, each with a message.",
);

pub const TARGET_KEYS: &[Key] = &[
    WHERE,
    WRONG,
    Key::optional(
        "solution",
        Holds::Text,
        "The target, in any notation. It stays hidden until the student asks.",
    ),
    Key::optional(
        "given",
        Holds::Text,
        "An expression, automaton or grammar that the student sees. \
         It is the target unless there is a solution.",
    ),
    Key::optional(
        "accept",
        Holds::Texts,
        "Example words in the language, shown with the task.",
    ),
    Key::optional("reject", Holds::Texts, "Example words outside it."),
];

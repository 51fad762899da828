//! The truth about a game's language, which a student is told only once a round is over.

use crate::checkers::stepwise::Next;
use crate::document::count;
use crate::theory::automaton::dfa::Dfa;

/// Whether the language is regular, and how that is known.
#[derive(Clone, Copy)]
pub enum Nature<'a> {
    Regular(&'a Dfa),
    /// The automaton is the author's, and agrees with the description on short words.
    RegularByAuthor(&'a Dfa),
    Finite {
        longest: usize,
    },
    NotRegularByAuthor,
}

impl Nature<'_> {
    pub fn is_regular(self) -> bool {
        !matches!(self, Self::NotRegularByAuthor)
    }

    pub fn rests_on_author(self) -> bool {
        matches!(self, Self::RegularByAuthor(_) | Self::NotRegularByAuthor)
    }

    /// The line that takes the side which can win.
    pub fn true_claim(self) -> &'static str {
        if self.is_regular() {
            "regular: yes"
        } else {
            "regular: no"
        }
    }

    pub fn claim_step(self) -> Next {
        Next::new(
            "Could a fixed amount of memory decide the language, however long the word? Answer \
             on a line regular: yes or regular: no.",
            self.true_claim(),
        )
    }

    /// The hint for a move on the side that cannot win.
    pub fn vain_step(self, todo: &str) -> Next {
        let todo = format!("{todo} If nothing seems to win, think again about your side.");
        Next::new(todo, self.true_claim())
    }

    /// Why the other side is the right one, as a clause.
    pub fn reason(self) -> String {
        let accepted = |dfa: &Dfa| {
            format!(
                "a DFA with {} accepts it",
                count(dfa.state_count(), "state")
            )
        };
        match self {
            Self::Regular(dfa) => format!("it is regular, since {}", accepted(dfa)),
            Self::RegularByAuthor(dfa) => {
                format!(
                    "it is regular by the word of the exercise's author: {}",
                    accepted(dfa)
                )
            }
            Self::Finite { longest } => {
                format!("it is regular, since no word is longer than {longest}")
            }
            Self::NotRegularByAuthor => {
                "the exercise's author states that it is not regular".to_owned()
            }
        }
    }
}

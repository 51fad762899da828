//! How a command ends: its exit status, and the problem that stopped it.

use crate::diagnostic::Problem;
use crate::pack::Faults;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Exit {
    Done = 0,
    Different = 1,
    Unreadable = 2,
    Limit = 3,
}

impl Exit {
    pub fn of_error(error: &anyhow::Error) -> Self {
        let failure = error.downcast_ref::<Failure>();
        let faults = error.downcast_ref::<Faults>();
        if failure.is_some_and(|failure| failure.is_limit) || faults.is_some_and(Faults::is_limit) {
            Self::Limit
        } else {
            Self::Unreadable
        }
    }
}

/// A problem with its place spelt out.
#[derive(Debug, thiserror::Error)]
#[error("{report}")]
pub struct Failure {
    report: String,
    is_limit: bool,
}

impl Failure {
    fn within(problem: &Problem, origin: &str, source: &str) -> Self {
        Self {
            report: problem.report(origin, source),
            is_limit: problem.is_limit,
        }
    }

    pub fn plain(problem: Problem) -> Self {
        let unplaced = Problem {
            span: None,
            ..problem
        };
        Self::within(&unplaced, "", "")
    }
}

pub trait Located<T> {
    /// Reports a problem against the text in which it was found.
    fn within(self, origin: &str, source: &str) -> Result<T, Failure>;

    /// Reports a problem that has no place in anything the user wrote.
    fn plainly(self) -> Result<T, Failure>;
}

impl<T, E: Into<Problem>> Located<T> for Result<T, E> {
    fn within(self, origin: &str, source: &str) -> Result<T, Failure> {
        self.map_err(|problem| Failure::within(&problem.into(), origin, source))
    }

    fn plainly(self) -> Result<T, Failure> {
        self.map_err(|problem| Failure::plain(problem.into()))
    }
}

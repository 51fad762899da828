//! From an answer to a verdict, feedback and hints. Knows nothing of screens or stored progress.

pub mod audit;
pub mod brief;
pub mod catalogue;
pub mod course;
pub mod diagnosis;
pub mod exercise;
pub mod judgement;
pub mod kinds;
pub mod language;
pub mod lesson;
pub mod playground;
pub mod topics;
pub mod sealed;
pub mod task;
#[cfg(test)]
pub mod trial;
pub mod worked;

//! From an answer to a verdict, feedback and hints. Knows nothing of screens or stored progress.

pub mod audit;
pub mod brief;
pub mod catalogue;
pub mod course;
pub mod diagnosis;
pub mod exercise;
#[cfg(test)]
mod fuzz;
pub mod judgement;
pub mod kinds;
pub mod language;
pub mod lesson;
pub mod playground;
mod readings;
pub mod sealed;
#[cfg(test)]
mod soundness;
pub mod task;
pub mod topics;
#[cfg(test)]
pub mod trial;
pub mod worked;

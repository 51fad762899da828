//! Repairs of expressions.
//!
//! A language grows with each of its parts. So a part is worth editing only if the samples come out
//! right between its two extremes, ∅ and Σ*; where they do not, nothing inside it can help either.

mod edit;
mod regroupings;
mod run;
mod search;
mod tweaks;

pub use edit::{Alteration, Edit};
pub use regroupings::regroupings;
pub use search::{LARGEST, Repair, Search};

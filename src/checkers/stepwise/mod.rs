//! What the kinds share whose answer is the working: from marked lines to a verdict, a score and
//! hints.

mod credit;
mod given;
mod hints;
pub mod lines;
mod marking;
mod method;
mod placed;
mod preview;
pub mod rows;
mod worked;

pub use credit::{Truth, Worth};
pub use given::table_and_diagram;
pub use marking::{Finding, Marking, Mistake, Next};
pub use method::{Method, follow_hints};
pub use worked::Worked;

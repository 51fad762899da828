//! The parts that screens are made of. They know nothing of the store or the jobs.
//!
//! Each keeps the area it was settled in, for drawing and for the mouse.

pub mod border;
pub mod editor;
pub mod footer;
pub mod gutter;
pub mod input;
pub mod list;
pub mod prose;
pub mod row;
pub mod viewer;

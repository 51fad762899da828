//! What an author runs on a pack before students see it.

pub mod audit;
pub mod handout;

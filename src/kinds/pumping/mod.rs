//! The pumping lemma, as a written proof and as a game.

pub mod game;
mod language;
mod moves;
pub mod proof;
mod show;

#[cfg(test)]
mod tests;

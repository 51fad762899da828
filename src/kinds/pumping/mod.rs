//! The pumping lemma, as a written proof and as a game.

pub mod game;
mod moves;
pub mod proof;
mod referee;
mod show;

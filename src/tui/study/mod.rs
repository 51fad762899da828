//! The exercise screen.

mod checking;
mod events;
mod feedback;
mod layout;
mod modes;
mod plans;
mod requests;
mod state;
mod view;

pub use state::Study;

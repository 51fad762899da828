//! The home screen: packs, their exercises, search, and mastery.

mod events;
mod faults;
mod gauges;
mod review;
mod state;
mod view;

pub use state::Home;

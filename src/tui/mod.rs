//! The tutor's screens.
//!
//! An event becomes an action through the one table in `keys`; `App::update` changes the state;
//! `App::settle` lays it out and asks for slow work; `App::draw` only paints.
//!
//! From the top down: `runtime` feeds events to `app`, which keeps a stack of screens (`home`,
//! `study`, `playground`). They implement `screen`, reach the store and the jobs through `shared`,
//! and are built from `workspace` and `widgets`.

mod app;
mod hand_in;
mod help;
mod home;
mod jobs;
mod keys;
mod lessons;
mod menus;
mod options;
mod outcome;
mod overlay;
mod playground;
mod runtime;
mod screen;
mod shared;
mod study;
mod table;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod watch;
mod widgets;
mod workspace;

pub use options::{Opening, Options};
pub use runtime::run;

//! The one table of keys. It feeds dispatch, the footer, the command menu and the help.

mod action;
mod bindings;
mod key;
mod lookup;

pub use action::{Action, Context, NewMove, TableAction};
pub use bindings::{BINDINGS, Binding};
pub use key::normalised;
pub use lookup::{action_for, active, name_of, working_key};

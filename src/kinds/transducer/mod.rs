//! `mealy` and `moore`: a machine with output, compared exactly with the target by their product.

mod machine_type;
mod product;
mod repair;
mod task;

use crate::checkers::language::form::MAX_STATES;
use crate::pack::keys::{Holds, Key};
use crate::task::kind::{Kind, StandIn, Traits};
use machine_type::MachineType;
use task::prepare;

const KEYS: &[Key] = &[
    Key::optional(
        "solution",
        Holds::Text,
        "The target, as a Mealy or a Moore machine.",
    ),
    Key::optional(
        "given",
        Holds::Text,
        "A machine that the student sees. It is the target unless there is a solution.",
    ),
    Key::optional(
        "examples",
        Holds::Texts,
        "Inputs to show with their outputs.",
    ),
    MAX_STATES,
];

const TRAITS: Traits = Traits::USUAL.standing_in(StandIn::Starter);

pub const MEALY: Kind = Kind {
    name: "mealy",
    keys: &[KEYS],
    traits: TRAITS,
    prepare: |entry| prepare(entry, MachineType::Mealy),
};
pub const MOORE: Kind = Kind {
    name: "moore",
    keys: &[KEYS],
    traits: TRAITS,
    prepare: |entry| prepare(entry, MachineType::Moore),
};

//! Tests of the built program, from outside.

mod commands;
mod released;
mod screenshot;
mod support;
mod teaching;
mod tutor;

//! Tests of the built program, from outside.

mod commands;
mod screenshot;
mod support;
mod teaching;
mod tutor;

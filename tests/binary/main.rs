//! Tests of the built program, from outside.

mod commands;
mod support;
mod tutor;

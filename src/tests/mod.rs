//! Tests that cross the layers, and what all tests share.

pub mod fuzz;
pub mod soundness;
pub mod support;

//! The screens, driven through the real update loop with jobs run in place.

mod driver;
mod editing;
mod random_input;
mod screens;
mod whole_course;

//! The calls of a user's first hour, and what the compiler says when they are wrong.

mod calls;
#[path = "../common/cargo.rs"]
mod cargo;
mod messages;
mod scalars;

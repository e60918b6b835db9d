//! The products that work in every ring, and the rings built on other rings.

#[path = "../common/mod.rs"]
mod common;

mod built_on_others;
mod growth;
mod multipliers;
mod products;
mod rings;
#[cfg(feature = "testkit")]
mod testkit;

//! The unit tests of the library's lowest layer, which imports no other.
#![allow(dead_code, unused_imports, unused_macros, reason = "its users are not compiled here")]

#[path = "../../src/simd/mod.rs"]
mod simd;

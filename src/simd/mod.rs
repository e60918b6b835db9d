//! Vector arithmetic and run-time dispatch. All of the crate's `unsafe` is in this folder.
#![allow(unsafe_code)]

pub(crate) mod carry;
pub(crate) mod cast;
pub(crate) mod clmul;

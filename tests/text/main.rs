//! Polynomials as text and through serde, and the `multiply` example.

#[path = "../common/cargo.rs"]
mod cargo;
#[path = "../common/mod.rs"]
mod common;
mod errors;
mod example;
mod limits;
mod pasted;
mod reading;
mod round_trip;
#[cfg(feature = "serde")]
mod stored;

use ringpoly::{Error, Poly, TextRing};

#[track_caller]
fn read<R: TextRing<Context = ()>>(text: &str) -> Vec<R> {
    text.parse::<Poly<R>>().unwrap_or_else(|error| panic!("{text:?}: {error}")).into_coeffs()
}

/// The position and the cause of the refusal.
#[track_caller]
fn refusal<R: TextRing<Context = ()>>(text: &str) -> (usize, String) {
    match text.parse::<Poly<R>>() {
        Err(Error::Parse { position, cause, .. }) => (position, cause),
        Err(other) => panic!("{text:?}: {other}"),
        Ok(poly) => panic!("{text:?} was read, with degree {:?}", poly.degree()),
    }
}

//! The serde formats.

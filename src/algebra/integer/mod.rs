//! The algorithms that only Z[x] has. Q[x] runs them on its numerators.

pub(super) mod compose;
pub(super) mod division;
pub(super) mod images;
pub(super) mod points;
pub(super) mod recurrence;

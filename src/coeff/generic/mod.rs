//! Floats, complex numbers, rationals and the user's own number types.

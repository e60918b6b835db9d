//! Products modulo one word.

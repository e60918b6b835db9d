//! Quotient rings and prepared operands.

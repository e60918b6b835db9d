//! Residues modulo a number of any size.

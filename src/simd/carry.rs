//! Limb products on the add-with-carry instructions.

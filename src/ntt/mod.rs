//! Public transforms.

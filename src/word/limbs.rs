//! Linear-time arithmetic on little-endian limbs.

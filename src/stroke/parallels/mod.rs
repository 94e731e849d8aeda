//! Offsets that the arrangement trims: parallels and grown regions.

#[cfg(feature = "boolean")]
mod inflate;
mod ink;
mod offsetting;
mod parallel;

//! The paths between two paths. `pairing` says which subpath becomes which, `matching` which part of
//! one becomes which part of the other, and `blend` mixes those.

mod blend;
mod matching;
mod pairing;

pub use blend::Morph;

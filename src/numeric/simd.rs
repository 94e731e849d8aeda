//! The choice of vector instructions.
//!
//! Boxes and lengths use no fused multiply-add, so every level gives them the same bits.

use fearless_simd::Level;

/// The best level that this processor has; without `std`, the one the compiler targets.
#[inline(always)]
pub(crate) fn level() -> Level {
    let level = Level::try_detect().unwrap_or(Level::baseline());
    // The tests bring in the scalar level. Ruling it out saves compiling each kernel for it.
    assert!(!(cfg!(target_feature = "sse2") && level.is_fallback()));
    level
}

/// Each level that this processor can run, scalar code first.
#[cfg(test)]
pub(crate) fn every_level() -> alloc::vec::Vec<Level> {
    let mut levels = alloc::vec![Level::fallback(), Level::baseline(), level()];
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    levels.extend(level().as_sse4_2().map(Level::Sse4_2));
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    levels.extend(level().as_avx2().map(Level::Avx2));
    levels
}

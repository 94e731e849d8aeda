//! The choice of vector instructions.
//!
//! Boxes and lengths use no fused multiply-add, so every level gives them the same bits.

use fearless_simd::Level;

/// The best level that this processor has; without `std`, the one the compiler targets.
#[inline(always)]
pub(crate) fn level() -> Level {
    Level::try_detect().unwrap_or(Level::baseline())
}

/// Runs a kernel with AVX2, or else with SSE2.
///
/// No kernel is wider than AVX2, and a copy of each for every level would double the time to compile.
#[cfg(target_feature = "sse2")]
macro_rules! vectorized {
    ($simd:ident => $kernel:expr) => {{
        let level = $crate::numeric::simd::level();
        if let Some($simd) = level.as_avx2() {
            fearless_simd::Simd::vectorize(
                $simd,
                #[inline(always)]
                || $kernel,
            )
        } else {
            let $simd = level.as_sse2().expect("the target has SSE2");
            $crate::numeric::simd::out_of_line(
                #[inline(always)]
                || $kernel,
            )
        }
    }};
}

/// Runs a kernel at the best [`level`].
#[cfg(not(target_feature = "sse2"))]
macro_rules! vectorized {
    ($simd:ident => $kernel:expr) => {
        fearless_simd::dispatch!($crate::numeric::simd::level(), $simd => $kernel)
    };
}

/// Runs a kernel in its caller, with what the target has anyway. One that mostly has only a few points
/// to look at would gain less from AVX2 than the call costs.
#[cfg(target_feature = "sse2")]
macro_rules! inlined {
    ($simd:ident => $kernel:expr) => {{
        let $simd = fearless_simd::Level::baseline().as_sse2().expect("the target has SSE2");
        $kernel
    }};
}

#[cfg(target_feature = "sse2")]
pub(crate) use inlined;
#[cfg(not(target_feature = "sse2"))]
pub(crate) use vectorized as inlined;
pub(crate) use vectorized;

/// Keeps the kernel for old processors from swelling its caller.
#[cfg(any(test, target_feature = "sse2"))]
#[inline(never)]
pub(crate) fn out_of_line<R>(kernel: impl FnOnce() -> R) -> R {
    kernel()
}

/// Each level that this processor can run, scalar code first.
#[cfg(test)]
pub(crate) fn every_level() -> alloc::vec::Vec<Level> {
    alloc::vec![Level::fallback(), Level::baseline(), level()]
}

/// Runs a kernel at one of [`every_level`]. `dispatch!` would also compile it for the levels that the
/// crate never uses.
#[cfg(test)]
macro_rules! at_level {
    ($level:expr, $simd:ident => $kernel:expr) => {
        match $level {
            fearless_simd::Level::Fallback($simd) => $crate::numeric::simd::out_of_line(|| $kernel),
            #[cfg(target_feature = "sse2")]
            level => match (level.as_avx2(), level.as_sse2().expect("the target has SSE2")) {
                (Some($simd), _) => fearless_simd::Simd::vectorize($simd, #[inline(always)] || $kernel),
                (None, $simd) => $crate::numeric::simd::out_of_line(|| $kernel),
            },
            #[cfg(not(target_feature = "sse2"))]
            level => fearless_simd::dispatch!(level, $simd => $kernel),
        }
    };
}

#[cfg(test)]
pub(crate) use at_level;

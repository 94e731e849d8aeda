//! Many boxes at once.

use fearless_simd::dispatch;
#[cfg(feature = "rayon")]
use rayon::prelude::*;

use crate::normpath::NormPath;
use crate::numeric::{boxes, simd};
use crate::{Place, check, prelude::*};

/// The fewest cubics that are worth waking another thread for.
#[cfg(feature = "rayon")]
const SHARE: usize = 8192;

/// The [`bbox`](NormPath::bbox) of each path.
///
/// With the `rayon` feature a large batch runs on all cores, with the same results.
#[must_use]
pub fn of_paths(paths: &[NormPath]) -> Vec<Option<Rect>> {
    #[cfg(feature = "rayon")]
    if paths.len() > SHARE / 8 {
        return paths.par_iter().with_min_len(SHARE / 16).map(NormPath::bbox).collect();
    }
    paths.iter().map(NormPath::bbox).collect()
}

/// The smallest box around each cubic, several to a vector.
///
/// With the `rayon` feature a large batch runs on all cores, with the same results.
///
/// # Errors
/// Names the index of the first cubic with a coordinate that is not finite or too large.
///
/// ```
/// use osculate::{CubicBez, Rect, bounds};
///
/// let arch = CubicBez::new((0.0, 0.0), (0.0, 4.0), (4.0, 4.0), (4.0, 0.0));
/// assert_eq!(bounds::of_cubics(&[arch])?, [Rect::new(0.0, 0.0, 4.0, 3.0)]);
/// # Ok::<(), osculate::Error>(())
/// ```
pub fn of_cubics(cubics: &[CubicBez]) -> Result<Vec<Rect>> {
    let mut boxes = vec![Rect::ZERO; cubics.len()];
    if !fill(cubics, &mut boxes) {
        for (index, &CubicBez { p0, p1, p2, p3 }) in cubics.iter().enumerate() {
            check::points(&[p0, p1, p2, p3]).map_err(|error| error.at(Place::Index(index)))?;
        }
    }
    Ok(boxes)
}

/// Says whether all coordinates were valid.
fn fill(cubics: &[CubicBez], found: &mut [Rect]) -> bool {
    #[cfg(feature = "rayon")]
    if cubics.len() > SHARE {
        let shares = cubics.par_chunks(SHARE).zip(found.par_chunks_mut(SHARE));
        return shares.all(|(cubics, found)| fill(cubics, found));
    }
    dispatch!(simd::level(), simd => boxes::of_each(simd, cubics, found))
}

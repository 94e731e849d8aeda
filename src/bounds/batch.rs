//! Many boxes at once.

#[cfg(feature = "rayon")]
use rayon::prelude::*;

use crate::normpath::NormPath;
use crate::numeric::{boxes, vectorized};
use crate::{Place, check, prelude::*};

/// The fewest pairs of cubics that are worth waking another thread for.
#[cfg(feature = "rayon")]
const SHARE: usize = 4096;

/// The [`bbox`](NormPath::bbox) of each path.
///
/// With the `rayon` feature a large batch runs on all cores, with the same results.
///
/// ```
/// use osculate::{NormPath, Rect, bounds};
///
/// let paths = [NormPath::from_svg("M0 0 C0 4 4 4 4 0")?, NormPath::new()];
/// assert_eq!(bounds::of_paths(&paths), [Some(Rect::new(0.0, 0.0, 4.0, 3.0)), None]);
/// # Ok::<(), osculate::Error>(())
/// ```
#[must_use]
pub fn of_paths(paths: &[NormPath]) -> Vec<Option<Rect>> {
    #[cfg(feature = "rayon")]
    if paths.len() > SHARE / 4 {
        return paths.par_iter().with_min_len(SHARE / 8).map(NormPath::bbox).collect();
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
    let (pairs, odd) = cubics.as_chunks();
    let mut boxes = Vec::with_capacity(cubics.len().div_ceil(2));
    let is_valid =
        append(pairs, &mut boxes) & odd.iter().all(|&last| append(&[[last; 2]], &mut boxes));
    if !is_valid {
        for (index, &CubicBez { p0, p1, p2, p3 }) in cubics.iter().enumerate() {
            check::points(&[p0, p1, p2, p3]).map_err(|error| error.at(Place::Index(index)))?;
        }
    }
    let mut boxes = boxes.into_flattened();
    boxes.truncate(cubics.len());
    Ok(boxes)
}

/// Says whether all coordinates were clearly valid.
fn append(pairs: &[[CubicBez; 2]], found: &mut Vec<[Rect; 2]>) -> bool {
    #[cfg(feature = "rayon")]
    if pairs.len() > SHARE && rayon::current_num_threads() > 1 {
        let start = found.len();
        found.par_extend(rayon::iter::repeat_n([Rect::ZERO; 2], pairs.len()));
        let shares = pairs.par_chunks(SHARE).zip(found[start..].par_chunks_mut(SHARE));
        let fill = |(pairs, found): (_, &mut [_])| {
            let mut slots = found.iter_mut();
            let keep = |two| slots.next().into_iter().for_each(|slot| *slot = two);
            vectorized!(simd => boxes::of_each(simd, pairs, keep))
        };
        return shares.map(fill).reduce(|| true, |a, b| a & b);
    }
    vectorized!(simd => boxes::of_each(simd, pairs, #[inline(always)] |two| found.push(two)))
}

//! Grown and shrunk regions (feature `boolean`).
//!
//! The raw offset of a region's outline winds round what the region and the pen cover together. A
//! region shrinks as what is outside it grows. Where that offset is mostly crossings, the [ink](super::ink)
//! of the outline is added to the region or taken from it instead.

use super::ink::WayBack;
use super::offsetting::Offsetting;
use crate::normpath::{NormPath, Subpath};
use crate::numeric::{Local, max_abs};
use crate::prelude::*;
use crate::query::{FillRule, Orientation};
use crate::region::PIXEL;
use crate::region::{Arrangement, Curves, Windings};
use crate::stroke::offsetter::corner::{Corner, Joinery};
use crate::stroke::offsetter::rim::{Folds, Rim};
use crate::stroke::offsetter::side::Closure;
use crate::stroke::offsetter::track::{Station, Track};

/// The share of the tolerance that the offset is fitted to. The rest is for snapping and for slivers.
const FITTING: f64 = 0.9;

/// The ink of an outline has about this many times as many segments as its raw offset.
const INK_PER_OFFSET: usize = 3;

/// A subpath this thin, over its length, may have its sides merged.
const HAIRLINE: f64 = 8.0 * PIXEL;
/// An edge of a region this short, in pixels, has a direction that snapping may have set.
const DOUBTFUL_EDGE: f64 = 2048.0;
/// A loop this small, in pixels, may pass unseen.
const DOUBTFUL_LOOP: f64 = 8.0;
/// A cubic this slow, over its longest leg, can turn in a loop that is thinner than a pixel.
const DOUBTFUL_SPEED: f64 = 1e-3;
/// The sine of an angle that snapping cannot have made, between edges that are not in doubt.
const CLEAR_TURN: f64 = 0.05;

impl NormPath {
    /// The region grown by `distance`, or shrunk if that is negative, within `tolerance` (feature
    /// `boolean`).
    ///
    /// The region is what the nonzero rule fills, whichever way its contours run. The result is like
    /// that of a [boolean operation](crate::boolean). A line fills nothing, and so gives nothing;
    /// [`stroke_outline`](Self::stroke_outline) gives the region around it. A sliver that is too thin
    /// for a boolean operation can still count here, since a fine tolerance sees more.
    ///
    /// # Errors
    /// As [`parallel`](Self::parallel) and [`without_overlaps`](Self::without_overlaps).
    ///
    /// ```
    /// use std::f64::consts::PI;
    /// use osculate::NormPath;
    ///
    /// let square = NormPath::from_svg("M0 0 H4 V4 H0 Z")?;
    /// assert!((square.inflated(1.0, 1e-6)?.signed_area() - (32.0 + PI)).abs() < 1e-4);
    /// assert!((square.inflated(-1.0, 1e-6)?.signed_area() - 4.0).abs() < 1e-4);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn inflated(&self, distance: f64, tolerance: f64) -> Result<Self> {
        self.inflated_with(distance, Corner::Round, tolerance)
    }

    /// [`inflated`](Self::inflated), with a choice of corners (feature `boolean`).
    ///
    /// # Errors
    /// As `inflated`, and if the miter limit is negative or not finite.
    ///
    /// ```
    /// use osculate::{NormPath, stroke::Corner};
    ///
    /// let square = NormPath::from_svg("M0 0 H4 V4 H0 Z")?;
    /// assert_eq!(square.inflated_with(1.0, Corner::Bevel, 1e-6)?.signed_area(), 34.0);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn inflated_with(&self, distance: f64, corner: Corner, tolerance: f64) -> Result<Self> {
        let Some(offsetting) = Offsetting::new(self, distance, corner, tolerance)? else {
            return Ok(Snapped::of(self, tolerance)?.region);
        };
        let Offsetting { radius, joinery, tolerance } = offsetting;
        let Snapped { region, pixel } = Snapped::of(self, tolerance)?;

        let mut rim = Rim::new(region.segment_count(), FITTING * tolerance);
        rim.folds = if joinery.holds_round() { Folds::Cut } else { Folds::Unfold };
        let hole =
            if distance < 0.0 { Orientation::CounterClockwise } else { Orientation::Clockwise };
        let hairlines = self.subpaths().filter(|&subpath| distance > 0.0 && is_hairline(subpath));
        let hairlines = hairlines.map(Subpath::to_path).collect::<Self>().closed();
        let mut tracks = Vec::new();
        for contour in region.subpaths().chain(hairlines.subpaths()) {
            let size = contour.bbox().size();
            // A hole in which no disc fits needs no offset.
            let is_narrow = joinery.holds_round() && size.min_side() <= 2.0 * radius;
            let narrow = is_narrow.then(|| contour.to_path());
            let closing = narrow.filter(|alone| alone.orientation() == Some(hole));
            let is_hole = closing.is_some();
            if closing.is_some_and(|alone| alone.mean_width() > DOUBTFUL_EDGE * pixel) {
                continue;
            }
            // Snapping can turn a sliver inside out. Growing it as if filled is right either way.
            let joinery = if is_hole { Joinery::ROUND } else { joinery };
            Track::fill(&mut tracks, contour.segments(), radius);
            if (distance < 0.0) != is_hole {
                Track::reverse(&mut tracks);
            }
            if rim.folds == Folds::Cut {
                cover_doubtful_turns(&tracks, pixel, &mut rim);
            }
            rim.side(&tracks, Closure::Closed { extent: size.max_side() }, joinery)?;
        }
        drop(tracks);
        let mut curves = Curves::of_one(rim.segments);
        if curves.is_tangled(INK_PER_OFFSET) {
            drop(curves);
            return offsetting.by_cascade(&region, &hairlines, distance);
        }
        // An unfolded offset also sweeps the far side of the outline, and a crack there would pass
        // for a part of the result. So the region itself bounds the result.
        let is_bounded = rim.folds == Folds::Unfold;
        if is_bounded {
            curves.add_region(&region, 1);
        }
        let fills = |windings: &Windings| {
            if distance < 0.0 {
                // Going back round a region winds round it −1 times.
                windings.of(0) < 0 && (!is_bounded || windings.of(1) > 0)
            } else {
                windings.of(0) > 0 || windings.of(1) > 0
            }
        };
        Arrangement::new(&curves, Some(tolerance))?
            .outline_except(fills, offsetting.crack_test(&region))
    }
}

impl Offsetting {
    /// The region with the ink of its outline, or without it if `distance` is negative.
    fn by_cascade(
        &self,
        region: &NormPath,
        hairlines: &NormPath,
        distance: f64,
    ) -> Result<NormPath> {
        // The left side of a thin part would ink the bevels beyond it.
        let way = if self.joinery.holds_round() { WayBack::LeftSide } else { WayBack::Path };
        let (mut tracks, mut runs) = (Vec::new(), Vec::new());
        for contour in region.subpaths().chain(hairlines.subpaths()) {
            Track::fill(&mut tracks, contour.segments(), self.radius);
            if distance < 0.0 {
                Track::reverse(&mut tracks);
            }
            runs.extend(self.ink_of_runs(&tracks, Closure::of(contour), way)?);
        }
        let is_any = |windings: &Windings| windings.positive_count() > 0;
        let mut curves = Curves::default();
        curves.add_region(region, 0);
        curves.append(&Curves::cascade(runs, &is_any, Some(self.tolerance))?);
        let is_region_alone =
            |windings: &Windings| windings.of(0) > 0 && windings.positive_count() == 1;
        let fills = if distance < 0.0 { is_region_alone } else { is_any };
        Arrangement::new(&curves, Some(self.tolerance))?
            .outline_except(fills, self.crack_test(region))
    }
}

/// What a path fills, on a grid that is fine enough for a tolerance.
struct Snapped {
    region: NormPath,
    /// The side of the grid's pixels.
    pixel: f64,
}

impl Snapped {
    fn of(path: &NormPath, tolerance: f64) -> Result<Self> {
        let curves = Curves::of_filled(path, FillRule::NonZero, Some(tolerance))?;
        let arrangement = Arrangement::new(&curves, Some(tolerance))?;
        let region = arrangement.outline(|windings| windings.any_fills(FillRule::NonZero))?;
        Ok(Self { region, pixel: arrangement.pixel_size() })
    }
}

/// Whether a subpath is straight to within a few pixels, and yet has an area. The arrangement may lose
/// it, which matters once it has grown.
fn is_hairline(subpath: Subpath<'_>) -> bool {
    let local = Local::around(subpath.points);
    let arms = || subpath.points.iter().map(|&point| local.to_local(point).to_vec2());
    let longest = arms().fold(Vec2::ZERO, |a, b| if max_abs(a) >= max_abs(b) { a } else { b });
    if arms().any(|arm| longest.cross(arm).abs() > HAIRLINE * max_abs(longest)) {
        return false;
    }
    // Kahan's difference of products, which is 0 only for arms that are exactly in line.
    let cross =
        |(a, b): (Vec2, Vec2)| a.x.mul_add(b.y, -(a.y * b.x)) - a.y.mul_add(b.x, -(a.y * b.x));
    let terms = || arms().zip(arms().skip(1)).map(cross);
    terms().sum::<f64>().abs() > f64::EPSILON.sqrt() * terms().map(f64::abs).sum::<f64>()
}

/// Adds the pen's disc wherever a contour may turn the wrong way round, in a loop too small for the
/// arrangement to see. Such a loop would lose the disc, and a disc too many does no harm.
fn cover_doubtful_turns(tracks: &[Track], pixel: f64, rim: &mut Rim) {
    let mut cover = |station: Station| {
        rim.move_to(station.offset());
        rim.circle(station);
    };
    let mut arriving = tracks.last().map_or(Vec2::ZERO, |last| last.tangents[1]);
    for track in tracks {
        let [leaving, end_tangent] = track.tangents;
        let is_spike =
            arriving.dot(leaving) < 0.0 && (-CLEAR_TURN..0.0).contains(&arriving.cross(leaving));
        if is_spike || track.segment.size() <= DOUBTFUL_EDGE * pixel {
            cover(track.start());
        }
        arriving = end_tangent;
        let shape = &track.shape;
        if track.is_even {
            continue;
        }
        // The size of a loop goes as the square of the speed in it.
        let doubtful = (DOUBTFUL_LOOP * pixel * shape.scale).sqrt().clamp(DOUBTFUL_SPEED, 0.5);
        let is_slow = |t: f64| max_abs(shape.velocity.at(t)) <= doubtful;
        let [first, middle, last] = shape.velocity.0.map(max_abs);
        // Where a handle has no length, the middle leg leads, and its loop goes as the cube.
        let may_hook = |handle: f64| {
            let (lead, least) =
                if handle > 0.0 { (handle, doubtful) } else { (middle, doubtful.sqrt()) };
            0.0 < lead && lead <= least
        };
        for (end, handle) in [(track.start(), first), (track.end(), last)] {
            if may_hook(handle) {
                cover(end);
            }
        }
        let slowest = shape.velocity.roots().map(|root| root.x);
        for t in slowest.into_iter().filter(|&t| track.holds(t) && is_slow(t)) {
            cover(track.station(t, leaving));
        }
    }
}

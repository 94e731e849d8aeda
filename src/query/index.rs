//! A path with a tree of its segments' boxes, for many questions.

use core::fmt;
use core::ops::RangeInclusive;

use super::nearest::Search;
use super::tally::Tallies;
use super::winding::crossings;
use super::{FillRule, Nearest};
use crate::bounds::{Band, Extent, Extreme};
use crate::normpath::{NormPath, controls};
use crate::numeric::box_tree::{BoxTree, Content, Stack, TreeNode};
use crate::prelude::*;

/// Up to this many segments, one vector pass over the path is quicker than the tree.
const SHORT: usize = 48;

/// A path prepared for many questions, as in hit testing and layout.
///
/// Each method gives the same answer as the method of [`NormPath`] of that name: bit for bit, but for
/// rounding in intersections, which can move a hit to the other side of a joint. It takes about
/// logarithmic time in place of a pass over the path, and longer where many segments matter alike: at
/// the centre of a circle all are as near, and a scribble has many boxes round each point.
///
/// Making one takes n log n time for n segments, and at its peak about 180 bytes for each.
///
/// ```
/// use osculate::{FillRule, NormPath, Point};
///
/// let comb = NormPath::from_svg(&format!("M0 0{}V-1H0Z", "v9h1v-9h1".repeat(1000)))?;
/// let index = comb.index();
/// assert!(index.contains((500.5, 4.0), FillRule::NonZero));
/// assert_eq!(index.nearest((501.25, 4.0)).unwrap().point, Point::new(501.0, 4.0));
/// assert_eq!(index.x_extent_in(2.0..=3.0)?.unwrap().width(), 1999.0);
/// # Ok::<(), osculate::Error>(())
/// ```
#[derive(Clone)]
pub struct Index<'a> {
    pub(crate) path: &'a NormPath,
    /// Its items are the slots of the segments, and those that end an open subpath, which stand for
    /// the line that would close it.
    pub(crate) tree: BoxTree,
    tallies: Tallies,
}

impl NormPath {
    /// Prepares the path for many questions.
    ///
    /// ```
    /// use osculate::{FillRule, NormPath};
    ///
    /// let square = NormPath::from_svg("M0 0 H4 V4 H0 Z")?;
    /// let index = square.index();
    /// assert_eq!(index.nearest((1.0, 2.0)).unwrap().distance, 1.0);
    /// assert!(index.contains((1.0, 2.0), FillRule::NonZero));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn index(&self) -> Index<'_> {
        Index::new(self)
    }
}

impl<'a> Index<'a> {
    pub(crate) fn new(path: &'a NormPath) -> Self {
        let slots = 0..path.slots().len();
        let tree =
            BoxTree::new(slots.filter_map(|slot| Some((slot, path.edge(slot)?.control_box()))));
        Self { path, tallies: Tallies::new(path, &tree), tree }
    }

    /// The path that is indexed.
    #[must_use]
    pub fn path(&self) -> &'a NormPath {
        self.path
    }

    /// See [`NormPath::nearest`].
    #[must_use]
    pub fn nearest(&self, point: impl Into<Point>) -> Option<Nearest> {
        if self.path.slot_count() <= SHORT {
            return self.path.nearest(point);
        }
        let mut search = Search::of(self.path, point.into())?;
        self.run(&mut search);
        search.finish(self.path)
    }

    /// The distance from `point` to the path, or `limit` if that is less.
    pub(crate) fn distance_up_to(&self, point: Point, limit: f64) -> f64 {
        let mut search = Search::within(point, limit);
        self.run(&mut search);
        search.distance().min(limit)
    }

    fn run(&self, search: &mut Search) {
        let mut walk = self.tree.least_first();
        while let Some((slot, gap)) = walk.next(search.least(), |bounds| search.gap_to(bounds)) {
            let kind = self.path.slots()[slot];
            if kind.is_segment() {
                search.try_segment(controls(self.path.points(), slot), kind, slot, gap);
            }
        }
    }

    /// See [`NormPath::winding`].
    #[must_use]
    pub fn winding(&self, point: impl Into<Point>) -> i32 {
        if self.path.slot_count() <= SHORT {
            return self.path.winding(point);
        }
        Some(point.into())
            .filter(|point| point.is_finite())
            .map_or(0, |at| self.winding_by_tree(at))
    }

    fn winding_by_tree(&self, point: Point) -> i32 {
        let mut stack: Stack<&TreeNode> = self.tree.root().into_iter().collect();
        let mut sum = 0;
        while let Some(TreeNode { bounds, content }) = stack.pop() {
            let meets_ray = bounds.y0 <= point.y && point.y < bounds.y1 && point.x < bounds.x1;
            match *content {
                _ if !meets_ray => {}
                Content::Item(slot) => {
                    if let Some(edge) = self.path.edge(slot) {
                        sum += crossings(&edge, point);
                    }
                }
                Content::Children(first) => {
                    let is_right = point.x < bounds.x0;
                    match is_right.then(|| self.tallies.at(first, point.y)).flatten() {
                        Some(tally) => sum += tally,
                        None => stack.extend(self.tree.children(first)),
                    }
                }
            }
        }
        sum
    }

    /// See [`NormPath::contains`].
    #[must_use]
    pub fn contains(&self, point: impl Into<Point>, rule: FillRule) -> bool {
        rule.fills(self.winding(point))
    }

    /// See [`NormPath::x_extent_in`].
    ///
    /// # Errors
    /// If a bound is NaN, or the band ends before it starts.
    pub fn x_extent_in(&self, y: RangeInclusive<f64>) -> Result<Option<Extent>> {
        Ok(self.extent_in(&Band::horizontal(y)?))
    }

    /// See [`NormPath::y_extent_in`].
    ///
    /// # Errors
    /// If a bound is NaN, or the band ends before it starts.
    pub fn y_extent_in(&self, x: RangeInclusive<f64>) -> Result<Option<Extent>> {
        Ok(self.extent_in(&Band::vertical(x)?))
    }

    fn extent_in(&self, band: &Band) -> Option<Extent> {
        Some(Extent { min: self.extreme(band, Way::Back)?, max: self.extreme(band, Way::On)? })
    }

    /// The place within `band` that lies furthest one `way`; of several, the first on the path.
    fn extreme(&self, band: &Band, way: Way) -> Option<Extreme> {
        let shortfall = |distance: f64| way.pick(distance, -distance);
        let bound = |bounds: &Rect| match band.shadow_of(bounds) {
            Some([low, high]) => shortfall(way.pick(low, high)),
            None => f64::INFINITY,
        };
        let rank = |extreme: &Extreme| (shortfall(extreme.distance), extreme.param);
        let mut walk = self.tree.least_first();
        let mut best: Option<Extreme> = None;
        while let Some((slot, _)) = walk.next(best.map_or(f64::MAX, |best| rank(&best).0), bound) {
            let Some(Extent { min, max }) = band.extent(self.path, slot..slot + 1) else {
                continue;
            };
            let found = way.pick(min, max);
            if best.is_none_or(|best| rank(&found) < rank(&best)) {
                best = Some(found);
            }
        }
        best
    }
}

/// Against a band's direction, or along it.
#[derive(Clone, Copy)]
enum Way {
    Back,
    On,
}

impl Way {
    fn pick<T>(self, back: T, on: T) -> T {
        match self {
            Self::Back => back,
            Self::On => on,
        }
    }
}

impl fmt::Debug for Index<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Index").field(self.path).finish()
    }
}

//! Which subpath of one path becomes which of another.

use super::matching::Matched;
use crate::normpath::{NormPath, Segment};
use crate::numeric::box_tree::BoxTree;
use crate::prelude::*;
use crate::query::Orientation;

/// With more subpaths than this on both sides, the paths are first halved by place, so that the time
/// does not grow with the square of the count.
const MOST_COMPARED: usize = 64;

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Outer,
    Hole,
    Open,
}

/// The roles that may become each other, in the order in which they are tried.
const PARTNERS: [[Role; 2]; 5] = [
    [Role::Outer, Role::Outer],
    [Role::Hole, Role::Hole],
    [Role::Open, Role::Open],
    [Role::Open, Role::Outer],
    [Role::Outer, Role::Open],
];

/// A subpath that looks for a partner.
struct Part {
    path: NormPath,
    role: Role,
    /// Its box, in shares of the whole path's box from the centre of that.
    place: Rect,
    partner: Option<usize>,
}

/// Two parts that may become partners, by their indices.
struct Offer {
    /// How unlike their places are.
    cost: f64,
    our: usize,
    their: usize,
}

pub(super) fn matched_subpaths(from: &NormPath, to: &NormPath) -> Vec<Matched> {
    // To turn a whole path round changes nothing that it fills.
    let outwards = from.orientation().or(to.orientation()).unwrap_or(Orientation::CounterClockwise);
    let reversed = to.orientation().is_some_and(|own| own != outwards).then(|| to.reversed());
    let mut sides = [from, reversed.as_ref().unwrap_or(to)].map(|path| parts(path, outwards));
    for roles in PARTNERS {
        let [mut ours, mut theirs] = [0, 1].map(|side| {
            let is_free = |part: &Part| part.role == roles[side] && part.partner.is_none();
            (0..sides[side].len()).filter(|&index| is_free(&sides[side][index])).collect::<Vec<_>>()
        });
        pair(&mut sides, [&mut ours, &mut theirs]);
    }
    let [ours, theirs] = &sides;
    let [our_target, their_target] =
        [Target::new(to, theirs, ours), Target::new(from, ours, theirs)];
    let leaving = ours.iter().map(|part| match part.partner {
        Some(index) => Matched::new(&part.path, &theirs[index].path),
        None => our_target.vanishing(part),
    });
    let new = theirs.iter().filter(|part| part.partner.is_none());
    leaving.chain(new.map(|part| their_target.vanishing(part).swapped())).collect()
}

/// The other path, as the subpaths that have no partner in it see it.
struct Target<'a> {
    bounds: Option<Rect>,
    parts: &'a [Part],
    /// Those of the first path, which their partners refer to.
    partners: &'a [Part],
    /// The places of its holes.
    holes: BoxTree,
}

impl<'a> Target<'a> {
    fn new(path: &NormPath, parts: &'a [Part], partners: &'a [Part]) -> Self {
        let holes = parts.iter().enumerate().filter(|(_, part)| part.role == Role::Hole);
        let holes = BoxTree::new(holes.map(|(index, hole)| (index, hole.place)));
        Self { bounds: path.bbox(), parts, partners, holes }
    }

    /// `part` as it shrinks to its own place in this path.
    fn vanishing(&self, part: &Part) -> Matched {
        let Point { x, y } = part.place.center();
        let own =
            self.bounds.map(|all| all.center() + Vec2::new(x * all.width(), y * all.height()));
        let point = self.on_rim(part).or(own).unwrap_or_else(|| part.path.nth(0).bbox().center());
        let pairs = part.path.segments().map(|own| [own, Segment::raw_line(point, point)]);
        Matched { pairs: pairs.collect(), is_closed: part.role != Role::Open }
    }

    /// Two holes that overlap are inked. So a hole whose place lies in another goes to the rim of
    /// that, on the side that faces away from where the other goes.
    fn on_rim(&self, part: &Part) -> Option<Point> {
        let place = Some(part.place.center()).filter(|_| part.role == Role::Hole)?;
        let hole = &self.parts[self.holes.search(|bounds| bounds.contains(place)).next()?];
        let away = place - self.partners[hole.partner?].place.center();
        Some(hole.path.extent(away).ok()??.max.point)
    }
}

fn parts(path: &NormPath, outwards: Orientation) -> Vec<Part> {
    let all = path.bbox().unwrap_or_default();
    let share = |offset: f64, whole: f64| if whole > 0.0 { offset / whole } else { 0.0 };
    let place = |x: f64, y: f64| {
        let offset = Point::new(x, y) - all.center();
        Point::new(share(offset.x, all.width()), share(offset.y, all.height()))
    };
    let part = |subpath: crate::Subpath<'_>| {
        let path = subpath.to_path();
        let role = match path.orientation() {
            _ if !subpath.is_closed() => Role::Open,
            Some(own) if own != outwards => Role::Hole,
            _ => Role::Outer,
        };
        let Rect { x0, y0, x1, y1 } = subpath.bbox();
        Part { path, role, place: Rect::from_points(place(x0, y0), place(x1, y1)), partner: None }
    };
    path.subpaths().map(part).collect()
}

/// Gives each of the fewer `candidates` a partner among the others: the most alike first.
fn pair(sides: &mut [Vec<Part>; 2], candidates: [&mut [usize]; 2]) {
    let [ours, theirs] = candidates;
    if ours.len().min(theirs.len()) > MOST_COMPARED {
        let centers = ours.iter().map(|&index| sides[0][index].place.center());
        let spread = centers.map(|at| Rect::from_points(at, at)).reduce(|a, b| a.union(b));
        let is_wide = spread.is_some_and(|spread| spread.width() >= spread.height());
        let [(our_low, our_high), (their_low, their_high)] =
            [(ours, &sides[0]), (theirs, &sides[1])].map(|(indices, parts)| {
                let key = |index: &usize| {
                    let Point { x, y } = parts[*index].place.center();
                    if is_wide { x } else { y }
                };
                indices.compact_sort_by(|a, b| key(a).total_cmp(&key(b)));
                indices.split_at_mut(indices.len() / 2)
            });
        pair(sides, [our_low, their_low]);
        return pair(sides, [our_high, their_high]);
    }
    let mut offers = Vec::with_capacity(ours.len() * theirs.len());
    for (&our, &their) in ours.iter().flat_map(|our| theirs.iter().map(move |their| (our, their))) {
        let (a, b) = (sides[0][our].place, sides[1][their].place);
        let cost =
            (a.origin() - b.origin()).hypot2() + Vec2::new(a.x1 - b.x1, a.y1 - b.y1).hypot2();
        offers.push(Offer { cost, our, their });
    }
    offers.compact_sort_by(|a, b| a.cost.total_cmp(&b.cost));
    for Offer { our, their, .. } in offers {
        if sides[0][our].partner.is_none() && sides[1][their].partner.is_none() {
            sides[0][our].partner = Some(their);
            sides[1][their].partner = Some(our);
        }
    }
}

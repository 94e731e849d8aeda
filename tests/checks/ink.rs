//! The ink of a stroke by its definition: what the normal sweeps, and the joins and caps.

use osculate::{Cap, Join, NormPath, Param, Point, Segment, Stroke, Vec2};

use super::oracle::{Scale, gap};

/// Half the width of the pen at one place.
#[derive(Clone, Copy)]
pub struct Radius {
    pub value: f64,
    /// How fast it grows with the length.
    pub slope: f64,
}

/// Whether a stroke of `path` with this `radius` inks `point`. Dashes are not read.
pub fn is_inked(path: &NormPath, style: &Stroke, radius: f64, point: Point) -> bool {
    is_inked_by_varying(path, style, &|_| Radius { value: radius, slope: 0.0 }, point)
}

/// The same, with the radius given at each place.
pub fn is_inked_by_varying(
    path: &NormPath,
    style: &Stroke,
    pen: &dyn Fn(Param) -> Radius,
    point: Point,
) -> bool {
    path.subpaths().enumerate().any(|(index, subpath)| {
        let segments: Vec<Segment> = subpath.segments().collect();
        let last = segments.len() - 1;
        let pen = |segment: usize, t: f64| pen(Param::new(index, segment, t).unwrap());
        let radius = |segment: usize, t: f64| pen(segment, t).value;
        let lean = |segment: usize, t: f64| pen(segment, t).slope.clamp(-1.0, 1.0);
        let tangent = |segment: usize, t: f64| {
            segments[segment].frame_at(t).map_or(Vec2::new(1.0, 0.0), |frame| frame.tangent())
        };
        let is_swept = |(i, segment): (usize, &Segment)| {
            let mut places = feet(segment, point).into_iter().chain(segment.cusps());
            places.any(|t| gap(segment.point_at(t).unwrap(), point) <= radius(i, t))
        };
        let is_in_join = |before: usize| {
            let after = (before + 1) % segments.len();
            let radius = radius(before, 1.0).max(radius(after, 0.0));
            let offset = (point - segments[after].start()) / radius;
            let lean = lean(before, 1.0).midpoint(lean(after, 0.0));
            is_in_join(style, [tangent(before, 1.0), tangent(after, 0.0)], lean, offset)
        };
        let is_ring = subpath.is_closed() && !subpath.is_point();
        let caps = [
            is_in_cap(
                style.start_cap,
                -tangent(0, 0.0),
                -lean(0, 0.0),
                (point - subpath.start()) / radius(0, 0.0),
            ),
            is_in_cap(
                style.end_cap,
                tangent(last, 1.0),
                lean(last, 1.0),
                (point - subpath.end()) / radius(last, 1.0),
            ),
        ];
        segments.iter().enumerate().any(is_swept)
            || (0..last + usize::from(is_ring)).any(is_in_join)
            || !is_ring && caps.contains(&true)
    })
}

/// `offset` is from the end, in radii.
fn is_in_cap(cap: Cap, outwards: Vec2, lean: f64, offset: Vec2) -> bool {
    outwards.dot(offset) >= 0.0
        && match cap {
            Cap::Butt => false,
            Cap::Round => (offset - outwards * lean).hypot() <= lean.hypot(1.0),
            Cap::Square => outwards.dot(offset).max(outwards.cross(offset).abs()) <= 1.0,
        }
}

/// `offset` is from the corner, in radii.
fn is_in_join(style: &Stroke, [arriving, leaving]: [Vec2; 2], lean: f64, offset: Vec2) -> bool {
    let cosine = 0.5 * (arriving + leaving).hypot();
    let sine = 0.5 * (arriving - leaving).hypot();
    let is_in_wedge = arriving.dot(offset) > 0.0 && leaving.dot(offset) < 0.0;
    let outwards = (arriving - leaving).normalize();
    is_in_wedge
        && match style.join {
            Join::Round => offset.hypot() <= 1.0,
            Join::Miter if cosine * style.miter_limit > 1.0 && sine >= lean.abs() * cosine => {
                let outer = arriving.cross(outwards).signum();
                let is_within =
                    |side: Vec2| outer * side.cross(offset) - lean * side.dot(offset) <= 1.0;
                is_within(arriving) && is_within(leaving) && offset.hypot() * cosine <= 1.0
            }
            Join::Miter | Join::Bevel => outwards.dot(offset) <= cosine && offset.hypot() <= 1.0,
        }
}

/// Each `t` whose normal passes through `point`: the roots of a quintic, by halving.
fn feet(segment: &Segment, point: Point) -> Vec<f64> {
    let cubic = segment.to_cubic();
    let offsets = [cubic.p0, cubic.p1, cubic.p2, cubic.p3].map(|control| control - point);
    let legs = if segment.is_line() {
        // Rounding bends the thirds of a very short line.
        [cubic.p3 - cubic.p0; 3]
    } else {
        [cubic.p1 - cubic.p0, cubic.p2 - cubic.p1, cubic.p3 - cubic.p2]
    };
    // A leg that is only rounding has no direction.
    let rounding = 8.0 * f64::EPSILON * Scale::of(&NormPath::from(*segment)).magnitude;
    let legs =
        legs.map(|leg| if leg.x.abs().max(leg.y.abs()) <= rounding { Vec2::ZERO } else { leg });
    // The products of a very short segment would underflow.
    let longest = legs.iter().map(|leg| leg.x.hypot(leg.y)).fold(f64::MIN_POSITIVE, f64::max);
    let legs = legs.map(|leg| leg / longest);
    let mut quintic = [0.0; 6];
    for (i, weight) in [1.0, 3.0, 3.0, 1.0].into_iter().enumerate() {
        for (j, other) in [1.0, 2.0, 1.0].into_iter().enumerate() {
            let binomial = [1.0, 5.0, 10.0, 10.0, 5.0, 1.0][i + j];
            quintic[i + j] += weight * other / binomial * offsets[i].dot(legs[j]);
        }
    }
    // Rounding must not open a seam between the sweep and what lies beyond its ends.
    let ends = [(0.0, offsets[0], legs[0]), (1.0, offsets[3], legs[2])];
    let on_normal = ends.into_iter().filter(|&(_, offset, leg)| {
        offset.dot(leg).abs() < 8.0 * f64::EPSILON * offset.x.hypot(offset.y) * leg.hypot()
    });
    let mut found: Vec<f64> = on_normal.map(|(t, ..)| t).collect();
    add_roots(quintic, 0.0, 1.0, &mut found);
    // Where a cubic only pauses the quintic has a root too, though no normal swings there.
    let is_pause = |t: f64| {
        let frames = [t - 1e-6, t + 1e-6].map(|t| segment.frame_at(t));
        let [Some(before), Some(after)] = frames else { return false };
        let way = (point - segment.point_at(t).unwrap()).normalize();
        // By the legs, since the points of a tiny cubic are mostly rounding.
        let velocity = legs[0].lerp(legs[1], t).lerp(legs[1].lerp(legs[2], t), t);
        let rests = velocity.hypot() < 1e-7 * (legs[0] + legs[1] + legs[2]).hypot();
        rests
            && (before.tangent() - after.tangent()).hypot() < 1e-6
            && way.dot(before.tangent()).abs() > 1e-3
    };
    found.retain(|&t| !is_pause(t));
    found
}

fn add_roots(mut right: [f64; 6], from: f64, width: f64, found: &mut Vec<f64>) {
    if right.iter().all(|&c| c >= 0.0) || right.iter().all(|&c| c <= 0.0) {
        return;
    }
    if width < 1e-12 {
        return found.push(from);
    }
    // Off centre, where no round input has a root.
    const CUT: f64 = 0.493;
    let mut left = right;
    for (level, kept) in left.iter_mut().enumerate().skip(1) {
        (0..6 - level).for_each(|i| right[i] += CUT * (right[i + 1] - right[i]));
        *kept = right[0];
    }
    add_roots(left, from, CUT * width, found);
    add_roots(right, from + CUT * width, (1.0 - CUT) * width, found);
}

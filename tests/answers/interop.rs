//! Paths and colours in other crates' types.

use std::f64::consts::PI;

use osculate::kurbo::{
    self, ParamCurve, ParamCurveArclen, ParamCurveArea, ParamCurveExtrema, ParamCurveNearest, Shape,
};
use osculate::lyon_geom::{self, LineSegment, QuadraticBezierSegment};
use osculate::{
    Affine, Color, ErrorKind, FillRule, NormPath, Point, Rect, Segment, Stroke, lyon_path,
};

use crate::{assert_near, path};

#[test]
fn kurbos_closed_shapes_arrive_closed_and_its_open_ones_open() {
    for tolerance in [0.1, 1e-4, 1e-11] {
        let ellipse = kurbo::Ellipse::new((1.0, 2.0), (5.0, 3.0), 0.7);
        let ellipse = NormPath::from_shape(&ellipse, tolerance).unwrap();
        assert!(ellipse.is_closed() && ellipse.segments().all(|segment| !segment.is_line()));
        assert_near(ellipse.signed_area(), 15.0 * PI, 30.0 * tolerance);
        for inner in [0.0, 1.0] {
            let sector = kurbo::CircleSegment::new((1.0, 2.0), 3.0, inner, 0.4, 2.0);
            let sector = NormPath::from_shape(&sector, tolerance).unwrap();
            assert!(sector.is_closed());
            assert_near(sector.signed_area(), 9.0 - inner * inner, 30.0 * tolerance);
        }
    }
    let almost_round = kurbo::Arc::new((0.0, 0.0), (1.0, 1.0), 0.0, 2.0 * PI - 1e-6, 0.0);
    assert!(!NormPath::from_shape(&almost_round, 0.1).unwrap().is_closed());
    let drop = kurbo::CubicBez::new((0.0, 0.0), (4.0, 4.0), (-4.0, 4.0), (0.0, 0.0));
    assert!(!NormPath::from_shape(&drop, 0.1).unwrap().is_closed());
    let returning = path("M0 0H4V4L0 0");
    assert_eq!(NormPath::from_shape(&returning.to_bez_path(), 0.1).unwrap(), returning);
}

#[test]
fn a_path_answers_as_a_shape() {
    let arch = path("M0 0C0 4 4 4 4 0Z");
    let shape = arch.as_shape();
    assert_eq!(shape.to_path(0.1), kurbo::BezPath::from_svg("M0 0C0 4 4 4 4 0Z").unwrap());
    assert_eq!(shape.bounding_box(), Rect::new(0.0, 0.0, 4.0, 3.0));
    assert_near(shape.area(), -9.6, 1e-13);
    assert_near(shape.perimeter(1e-6), 12.0, 1e-8);
    assert_eq!([1.0, 3.5].map(|y| shape.winding(Point::new(2.0, y))), [-1, 0]);
}

#[test]
fn a_segment_answers_as_a_curve() {
    fn assert_is_the_arch<C>(curve: C)
    where
        C: ParamCurveArclen + ParamCurveArea + ParamCurveExtrema + ParamCurveNearest,
    {
        assert_eq!(curve.eval(2.0), Point::new(-16.0, -24.0));
        assert_eq!(curve.subsegment(0.5..0.0).start(), Point::new(2.0, 3.0));
        assert_near(curve.arclen(1e-9), 8.0, 1e-8);
        // The speed is 12 (1 − 2t + 2t²).
        assert_near(curve.inv_arclen(2.375, 1e-9), 0.25, 1e-8);
        assert_eq!([-1.0, 9.0].map(|length| curve.inv_arclen(length, 1e-9)), [0.0, 1.0]);
        assert_near(curve.signed_area(), -9.6, 1e-13);
        assert_near(curve.nearest(Point::new(2.0, 5.0), 1e-9).distance_sq, 4.0, 1e-8);
        assert_eq!(curve.bounding_box(), Rect::new(0.0, 0.0, 4.0, 3.0));
    }
    let arch = Segment::cubic((0.0, 0.0), (0.0, 4.0), (4.0, 4.0), (4.0, 0.0)).unwrap();
    assert_is_the_arch(arch);
    assert_is_the_arch(arch.to_cubic());
    assert_eq!(arch.subsegment(f64::NAN..1e300), arch);
    assert_eq!(arch.eval(f64::INFINITY), arch.end());
}

/// Each of these calls would stop compiling if a path were a `Shape`, or if `TryFrom` and `From`
/// were there for lyon's segments of `f32` too.
#[test]
fn calls_keep_their_meaning_with_other_crates_traits_in_scope() {
    let paths = [path("M0 0H4V4Z")];
    assert!(
        paths
            .iter()
            .find(|path| path.contains((3.0, 1.0), FillRule::NonZero))
            .is_some_and(|found| found == &paths[0])
    );
    let widened = |x: f32| lyon_geom::point(x.into(), 0_f32.into());
    let line = Segment::try_from(LineSegment { from: widened(0.0), to: widened(2.0) }).unwrap();
    assert_eq!(line.arclen(), 2.0);
    let cubic: lyon_geom::CubicBezierSegment<_> = line.into();
    assert_eq!(cubic.to.x.abs(), 2.0);
}

#[test]
fn lyons_segments_come_and_go_in_f32() {
    let [from, ctrl, to] = [(0.0, 0.0), (3.0, 3.0), (6.0, 0.0)].map(lyon_geom::Point::<f32>::from);
    let raised = NormPath::from_lyon_f32([QuadraticBezierSegment { from, ctrl, to }]).unwrap();
    assert_eq!(raised, path("M0 0C2 2 4 2 6 0"));
    assert_eq!(NormPath::from_lyon_f32(raised.to_lyon_f32().unwrap()).unwrap(), raised);
    assert!(NormPath::from_lyon_f32([LineSegment { from, to: to / 0.0 }]).is_err());
    assert_eq!(path("M0 0H1e39").to_lyon_f32().err().unwrap().kind(), ErrorKind::Unsupported);
}

#[test]
fn a_lyon_path_keeps_its_subpaths_and_closings() {
    for data in ["M0 0h4v4zM0 0h-4v-4z", "M0 0H4M4 0V4", "M0 0C0 4 4 4 0 0ZM1 1ZM2 2H2", ""] {
        let theirs = lyon_path::Path::try_from(&path(data)).unwrap();
        assert_eq!(NormPath::try_from(&theirs).unwrap(), path(data), "{data}");
    }
    assert!(lyon_path::Path::try_from(&path("M0 0H1e39")).is_err());
}

#[test]
fn colours_and_kurbos_types_are_stored() {
    let colors = [Color::hex(0x0b6cb0), Color::hex(0x0b6cb0).with_alpha(8)];
    assert_eq!(serde_json::to_string(&colors).unwrap(), r##"["#0b6cb0","#0b6cb008"]"##);
    assert_eq!(serde_json::from_str::<[Color; 2]>(r##"["#0B6CB0","#0b6cb008"]"##).unwrap(), colors);
    for text in ["0b6cb0", "#0b6cb", "#+b6cb0", "#0b6cb0080", "#", "#0b6cé"] {
        assert!(serde_json::from_value::<Color>(text.into()).is_err(), "{text}");
    }
    assert!(serde_json::to_string(&Color::hex(0x1234_5678)).is_err());

    let style =
        (Point::new(1.0, 2.0), Affine::rotate(1.0), Stroke::new(2.0).with_dashes(1.0, [3.0]));
    let stored = serde_json::to_string(&style).unwrap();
    assert_eq!(serde_json::from_str::<(Point, Affine, Stroke)>(&stored).unwrap(), style);
}

//! Paths in lyon's and kurbo's types.

use osculate::kurbo::{ParamCurve, ParamCurveArclen, ParamCurveNearest, Shape};
use osculate::{NormPath, Point, lyon_path};
use serde::{Deserialize, Serialize};

use super::super::case::Check;
use super::super::input::Input;
use super::super::oracle::*;

#[derive(Serialize, Deserialize)]
pub struct Conversions {
    path: NormPath,
    t: f64,
    point: Point,
}

impl Check for Conversions {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        let t = input.share();
        Self { t: input.or_hostile(t), point: input.point_near(&path), path }
    }

    fn check(&self) {
        self.assert_lyon();
        self.assert_kurbo();
    }
}

impl Conversions {
    fn assert_lyon(&self) {
        let path = &self.path;
        let magnitude = Scale::of(path).magnitude;
        let whole = lyon_path::Path::try_from(path);
        assert_eq!([whole.is_ok(), path.to_lyon_f32().is_ok()], [magnitude <= f32::MAX.into(); 2]);
        let Ok(whole) = whole else { return };
        let slack = magnitude * f64::from(f32::EPSILON) + f64::from(f32::MIN_POSITIVE);
        let back = NormPath::try_from(&whole).unwrap();
        assert_eq!(back.subpaths().len(), path.subpaths().len());
        for (found, expected) in back.subpaths().zip(path.subpaths()) {
            assert_eq!(found.is_closed(), expected.is_closed());
            assert_same_point(found.end(), expected.end(), slack);
            assert_same_box(Some(found.bbox()), Some(expected.bbox()), slack);
        }
        let from_cubics = NormPath::from_lyon_f32(path.to_lyon_f32().unwrap()).unwrap();
        assert_same_box(from_cubics.bbox(), path.bbox(), slack);
    }

    fn assert_kurbo(&self) {
        let &Self { ref path, t, point } = self;
        let scale = Scale::of(path);
        assert_eq!(NormPath::from_elements(path.as_shape().path_elements(0.1)).unwrap(), *path);
        for segment in path.segments().take(4) {
            let part = segment.subsegment(0.0..t);
            assert_valid(&part.into());
            assert!(
                segment.eval(t).is_finite() && (0.0..=1.0).contains(&segment.inv_arclen(t, 0.1))
            );
            let nearest = segment.nearest(point, 0.1);
            assert!(nearest.distance_sq >= 0.0 && (0.0..=1.0).contains(&nearest.t));
            if (0.0..=1.0).contains(&t) && scale.is_ordinary() {
                let theirs = segment.to_path_seg();
                let slack = scale.slack(1e-7);
                assert_same_point(part.eval(0.5), theirs.eval(0.5 * t), slack);
                let found = segment.inv_arclen(part.arclen(), 0.1);
                assert_same_point(theirs.eval(found), theirs.eval(t), slack);
                assert!(gap(theirs.eval(nearest.t), point) <= gap(theirs.eval(t), point) + slack);
            }
        }
    }
}

//! Lengths against chords, and cuts against the whole.

use osculate::measure::Beyond;
use osculate::{NormPath, Param, Position, Side, Vec2};
use serde::{Deserialize, Serialize};

use super::case::Check;
use super::given::Given;
use super::input::Input;
use super::oracle::*;

cases!(Lengths: 1, Cuts: 1, Edits: 1, Moves: 1);

#[derive(Serialize, Deserialize)]
pub struct Lengths {
    path: NormPath,
    accuracy: f64,
    share: f64,
    step: f64,
    count: usize,
}

impl Check for Lengths {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        Self {
            accuracy: input.pick(&[1e-2, 1e-4, 1e-6]),
            share: input.share(),
            step: input.maybe_length(path.arclen()),
            count: input.below(9),
            path,
        }
    }

    fn check(&self) {
        let &Self { ref path, accuracy, share, step, count } = self;
        let scale = Scale::of(path);
        let total = path.arclen();
        let measure = path.measure();
        let slack = 20.0 * scale.slack(0.0) + 4e-9 * total;
        let chords = |segment: osculate::Segment| {
            samples(&segment.into(), 256).windows(2).map(|pair| gap(pair[0], pair[1])).sum::<f64>()
        };
        let polyline: f64 = path.segments().map(chords).sum();
        assert!(
            polyline <= total + slack && total <= polyline * 1.001 + slack,
            "{polyline} by chords, {total}"
        );
        assert_close(measure.arclen(), total, slack);
        assert_close(path.subpaths().map(|subpath| subpath.arclen()).sum(), total, slack);
        assert_close(path.arclen_with_accuracy(1e-13).unwrap(), total, 1e-9 * total + 1e-300);
        assert_close(
            path.measure_with_accuracy(accuracy).unwrap().arclen(),
            total,
            accuracy * total + 1e-300,
        );

        let Some(param) = measure.param_at(Position::Fraction(share)) else {
            return assert!(path.is_empty());
        };
        assert_close(path.part(Param::START, param).unwrap().arclen(), share * total, slack);
        assert_close(measure.length_at(param).unwrap(), share * total, slack);
        assert_eq!(measure.point_at(param), measure.point_at(Position::Fraction(share)));
        assert_eq!(measure.frame_at(param), path.frame_at(param));
        assert!(
            measure
                .frame_on_side(share * total, Side::Before)
                .is_none_or(|frame| frame.tangent().is_finite())
        );
        let goal = share * total + step;
        match measure.advance(param, step) {
            Some(further) => assert_close(measure.length_at(further).unwrap(), goal, slack),
            None => assert!(!(slack..total - slack).contains(&goal)),
        }
        assert_eq!(measure.evenly(count).unwrap().count(), count);
        let given = Given::path(path).length(step);
        if let Some(params) = given.answer(measure.every(step)) {
            let lengths: Vec<f64> =
                params.take(50).map(|param| measure.length_at(param).unwrap()).collect();
            for (i, &length) in lengths.iter().enumerate() {
                assert_close(length, i as f64 * step, slack);
            }
            assert!(lengths.len() == 50 || lengths.len() as f64 * step >= total - slack);
        }
        let beyond = |choice| measure.clone().beyond(choice).point_at(1.25 * total);
        assert_same_point(
            beyond(Beyond::Clamp).unwrap(),
            path.end().filter(|_| total > 0.0).or(path.start()).unwrap(),
            slack,
        );
        if scale.is_ordinary() && has_direction(path) {
            assert_close(
                gap(beyond(Beyond::Extend).unwrap(), path.end().unwrap()),
                0.25 * total,
                slack,
            );
            let wrapped = measure.clone().beyond(Beyond::Wrap).length_at(1.25 * total);
            assert_eq!(wrapped.is_some(), path.is_closed());
            wrapped.inspect(|&length| assert_close(length, 0.25 * total, slack));
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Cuts {
    path: NormPath,
    cuts: Vec<Param>,
    /// May not fit the path.
    stray: Param,
    from: f64,
    to: f64,
    start: f64,
    end: f64,
}

impl Check for Cuts {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        let total = path.arclen();
        Self {
            cuts: input.params(&path, 5),
            stray: input.any(),
            from: input.share() * total,
            to: input.share() * total,
            start: input.maybe_length(total),
            end: input.length(total),
            path,
        }
    }

    fn check(&self) {
        let &Self { ref path, ref cuts, stray, from, to, start, end } = self;
        let scale = Scale::of(path);
        let given = Given::path(path);
        let total = path.arclen();
        let measure = path.measure();
        let slack = 20.0 * scale.slack(0.0) + 4e-9 * total;
        let pieces = measure.split(cuts.iter().copied()).unwrap();
        let rings = path.subpaths().enumerate().filter(|(i, subpath)| {
            subpath.is_closed() && cuts.iter().any(|cut| cut.subpath() == *i)
        });
        assert_eq!(pieces.len(), cuts.len() + 1 - rings.count());
        assert_close(pieces.iter().map(NormPath::arclen).sum(), total, slack);
        let rejoined = pieces.iter().fold(NormPath::new(), |whole, piece| whole.joined(piece));
        assert_valid(&rejoined);
        assert_close(rejoined.arclen(), total, slack);
        assert_lies_on(&rejoined, path, scale.slack(1e-9));
        assert_eq!(path.split([stray]).is_ok(), path.point_at(stray).is_some());

        let is_ring = path.is_closed() && path.subpaths().len() == 1;
        if let Some(part) = given.ordinary_if(from <= to || is_ring).answer(measure.part(from, to))
        {
            assert_lies_on(&part, path, scale.slack(1e-9));
            if from <= to {
                assert_close(part.arclen(), to - from, slack);
            } else if is_ring {
                assert_close(part.arclen(), total + to - from, slack);
            }
        }
        let given = given.length(start);
        if let Some(short) = given.answer(path.shortened(start, end)) {
            assert_close(short.arclen(), (total - start - end).max(0.0), slack);
        }
        let has_ends = has_direction(path) && !path.subpaths().any(|subpath| subpath.is_closed());
        if let Some(long) = given.ordinary_if(has_ends).answer(path.extended(start, end)) {
            assert_close(
                long.arclen(),
                total + start + end,
                slack + 20.0 * Scale::of(&long).slack(1e-9),
            );
        }
        if let Some(&start) = cuts.first() {
            let is_closed = path.subpath(start.subpath()).unwrap().is_closed();
            let Some(moved) = Given::size(1.0).valid_if(is_closed).answer(path.with_start(start))
            else {
                return;
            };
            assert_close(moved.arclen(), total, slack);
            assert_same_point(
                moved.subpath(start.subpath()).unwrap().start(),
                path.point_at(start).unwrap(),
                0.0,
            );
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Edits {
    path: NormPath,
    tolerance: f64,
    epsilon: f64,
    dash: f64,
    pause: f64,
}

impl Check for Edits {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        let size = Scale::of(&path).size;
        Self {
            path,
            tolerance: input.maybe_length(0.01 * size),
            epsilon: input.maybe_length(size),
            dash: input.maybe_length(4.0 * size),
            pause: input.length(4.0 * size),
        }
    }

    fn check(&self) {
        let &Self { ref path, tolerance, epsilon, dash, pause } = self;
        let scale = Scale::of(path);
        let given = Given::path(path);
        assert_eq!(&path.reversed().reversed(), path);
        assert_eq!(path.closed().is_closed(), !path.is_empty());
        assert_lies_on(path, &path.closed(), scale.slack(1e-9));
        assert_eq!(&path.subpaths().map(|subpath| subpath.to_path()).collect::<NormPath>(), path);
        if let Some(flat) = given.tolerance(tolerance).answer(path.flattened(tolerance)) {
            assert!(flat.segments().all(|segment| segment.is_line()));
            assert_lies_on(path, &flat, tolerance + scale.slack(0.0));
            assert_lies_on(&flat, path, tolerance + scale.slack(0.0));
        }
        if let Some(absorbed) = given.length(epsilon).answer(path.absorbed(epsilon)) {
            assert_valid(&absorbed);
            assert_lies_on(path, &absorbed, 3.0 * epsilon + scale.slack(1e-9));
        }

        let given = given.length(dash);
        if let Some(dashes) = given.answer(path.dashed(0.0, &[dash, pause]))
            && given.is_ordinary()
        {
            let gaps = path.dashed(pause, &[pause, dash]).unwrap();
            assert_close(dashes.arclen() + gaps.arclen(), path.arclen(), 1e-7 * path.arclen());
            let inked = |length: f64| {
                let rest = length % (dash + pause);
                (length - rest) * (dash / (dash + pause)) + rest.min(dash)
            };
            let expected = path.subpaths().map(|subpath| inked(subpath.arclen())).sum();
            assert_close(dashes.arclen(), expected, 1e-7 * path.arclen());
            assert_lies_on(&dashes, path, scale.slack(1e-9));
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Moves {
    path: NormPath,
    angle: f64,
    factor: f64,
}

impl Check for Moves {
    fn generate(input: &mut Input<'_>) -> Self {
        let angle = input.angle();
        Self {
            angle: input.or_hostile(angle),
            factor: input.maybe_signed_length(1.0),
            path: input.path(),
        }
    }

    fn check(&self) {
        let &Self { ref path, angle, factor } = self;
        let scale = Scale::of(path);
        let assert_image = |image: &NormPath, map: &dyn Fn(Vec2) -> Vec2, slack: f64| {
            assert_valid(image);
            assert_eq!(image.subpaths().len(), path.subpaths().len());
            for point in samples(path, 3).into_iter().map(|point| map(point.to_vec2()).to_point()) {
                assert!(!scale.is_ordinary() || distance(image, within_limits(point)) <= slack);
            }
        };
        if let Some(turned) = Given::path(path).number(angle).answer(path.rotated(angle)) {
            let turn = |v: Vec2| v * angle.cos() + v.turn_90() * angle.sin();
            assert_image(&turned, &turn, scale.slack(1e-9));
        }
        if let Some(scaled) = Given::path(path).number(factor).answer(path.scaled(factor)) {
            assert_image(&scaled, &|v| v * factor, factor.abs() * scale.slack(1e-9) + 1e-300);
        }
    }
}

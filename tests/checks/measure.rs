//! Lengths against chords, and cuts against the whole.

use osculate::measure::Beyond;
use osculate::{NormPath, Param, Position, Side};

use super::input::Input;
use super::oracle::*;

pub fn check(bytes: &[u8]) {
    let mut input = Input::new(bytes);
    let (choice, path) = (input.below(3), input.any());
    [lengths, cuts, edits][choice](&mut input, &path);
}

fn lengths(input: &mut Input<'_>, path: &NormPath) {
    let (scale, total, measure) = (Scale::of(path), path.arclen(), path.measure());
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
    let accuracy = input.pick(&[1e-2, 1e-4, 1e-6]);
    assert_close(
        path.measure_with_accuracy(accuracy).unwrap().arclen(),
        total,
        accuracy * total + 1e-300,
    );

    let (share, step) = (input.share(), input.maybe_length(total));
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
    if let Some(further) = measure.advance(param, step) {
        assert_close(measure.length_at(further).unwrap(), share * total + step, slack);
    }
    let count = input.below(9);
    assert_eq!(measure.evenly(count).unwrap().count(), count);
    for (i, param) in measure.every(step).into_iter().flatten().enumerate().take(50) {
        assert_close(measure.length_at(param).unwrap(), i as f64 * step, slack);
    }
    let beyond = |choice| measure.clone().beyond(choice).point_at(1.25 * total);
    assert_same_point(
        beyond(Beyond::Clamp).unwrap(),
        path.end().filter(|_| total > 0.0).or(path.start()).unwrap(),
        slack,
    );
    if let Some(point) = beyond(Beyond::Extend).filter(|_| total > 0.0) {
        assert_close(gap(point, path.end().unwrap()), 0.25 * total, slack);
    }
    beyond(Beyond::Wrap).into_iter().for_each(|point| assert!(distance(path, point) <= slack));
}

fn cuts(input: &mut Input<'_>, path: &NormPath) {
    let (scale, total, measure) = (Scale::of(path), path.arclen(), path.measure());
    let slack = 20.0 * scale.slack(0.0) + 4e-9 * total;
    let cuts: Vec<Param> = (0..input.below(5)).filter_map(|_| input.param(path)).collect();
    let pieces = measure.split(cuts.iter().copied()).unwrap();
    let rings = path
        .subpaths()
        .enumerate()
        .filter(|(i, subpath)| subpath.is_closed() && cuts.iter().any(|cut| cut.subpath() == *i));
    assert_eq!(pieces.len(), cuts.len() + 1 - rings.count());
    assert_close(pieces.iter().map(NormPath::arclen).sum(), total, slack);
    let rejoined = pieces.iter().fold(NormPath::new(), |whole, piece| whole.joined(piece));
    assert_valid(&rejoined);
    assert_close(rejoined.arclen(), total, slack);
    assert_lies_on(&rejoined, path, scale.slack(1e-9));
    let stray: Param = input.any();
    assert_eq!(path.split([stray]).is_ok(), path.point_at(stray).is_some());

    let (from, to) = (input.share() * total, input.share() * total);
    if let Ok(part) = measure.part(from, to) {
        assert_lies_on(&part, path, scale.slack(1e-9));
        assert!(to < from || (part.arclen() - (to - from)).abs() <= slack);
    }
    let (start, end) = (input.maybe_length(total), input.length(total));
    if let Ok(short) = path.shortened(start, end) {
        assert_close(short.arclen(), (total - start - end).max(0.0), slack);
    }
    if let Ok(long) = path.extended(start, end) {
        assert_close(
            long.arclen(),
            total + start + end,
            slack + 20.0 * Scale::of(&long).slack(1e-9),
        );
    }
    if let Some((moved, start)) =
        cuts.first().and_then(|&start| Some((path.with_start(start).ok()?, start)))
    {
        assert_close(moved.arclen(), total, slack);
        assert_same_point(
            moved.subpath(start.subpath()).unwrap().start(),
            path.point_at(start).unwrap(),
            0.0,
        );
    }
}

fn edits(input: &mut Input<'_>, path: &NormPath) {
    let scale = Scale::of(path);
    assert_eq!(&path.reversed().reversed(), path);
    assert_eq!(path.closed().is_closed(), !path.is_empty());
    assert_lies_on(path, &path.closed(), scale.slack(1e-9));
    assert_eq!(&path.subpaths().map(|subpath| subpath.to_path()).collect::<NormPath>(), path);
    let tolerance = input.maybe_length(0.01 * scale.size);
    if let Ok(flat) = path.flattened(tolerance) {
        assert!(flat.segments().all(|segment| segment.is_line()));
        assert_lies_on(path, &flat, tolerance + scale.slack(0.0));
        assert_lies_on(&flat, path, tolerance + scale.slack(0.0));
    }
    let epsilon = input.maybe_length(scale.size);
    if let Ok(absorbed) = path.absorbed(epsilon) {
        assert_valid(&absorbed);
        assert_lies_on(path, &absorbed, 3.0 * epsilon + scale.slack(1e-9));
    }
    let (dash, pause) = (input.maybe_length(4.0 * scale.size), input.length(4.0 * scale.size));
    if let Ok((dashes, gaps)) = path
        .dashed(0.0, &[dash, pause])
        .and_then(|dashes| Ok((dashes, path.dashed(pause, &[pause, dash])?)))
        && dash < 1e3 * scale.size
        && scale.is_ordinary()
    {
        assert_close(dashes.arclen() + gaps.arclen(), path.arclen(), 1e-7 * path.arclen());
    }
}

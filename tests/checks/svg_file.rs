//! An SVG file shows what was drawn into it, and a damaged one is read or refused but never fatal.

use osculate::svg_file::SvgFile;
use osculate::{Affine, Cap, Color, Figure, Join, NormPath, Rect, Stroke};
use serde::{Deserialize, Serialize};

use super::case::Check;
use super::input::Input;
use super::oracle::*;

cases!(Drawn: 1, Damaged: 1);

/// A stroked path in a transformed group.
#[derive(Serialize, Deserialize)]
pub struct Drawn {
    path: NormPath,
    map: Affine,
    width: f64,
    has_fill: bool,
}

impl Check for Drawn {
    fn generate(input: &mut Input<'_>) -> Self {
        // Small whole numbers pass through single precision unchanged.
        let point = |input: &mut Input<'_>| (input.below(32) as f64, input.below(32) as f64);
        let mut path = NormPath::builder().move_to(point(input)).line_to((40.0, 40.0));
        for _ in 0..input.below(6) {
            path = match input.below(4) {
                0 => path.line_to(point(input)),
                1 => path.close().move_to(point(input)).line_to((40.0, 0.0)),
                _ => path.curve_to(point(input), point(input), point(input)),
            };
        }
        let [b, c] = [(); 2].map(|()| input.pick(&[0.0, 0.5, -0.25]));
        let map = Affine::new([input.pick(&[1.0, -2.0]), b, c, 1.0, input.below(9) as f64, 0.0]);
        Self {
            path: path.build().unwrap(),
            map,
            width: input.pick(&[1.0, 0.25, 6.0]),
            has_fill: input.any(),
        }
    }

    fn check(&self) {
        let &Self { ref path, map, width, has_fill } = self;
        let [a, b, c, d, e, f] = map.as_coeffs();
        let fill = if has_fill { "red" } else { "none" };
        let text = format!(
            "<svg viewBox='0 0 50 50'><g transform='matrix({a} {b} {c} {d} {e} {f})' stroke='blue'>\
             <path d='{path}' fill='{fill}' stroke-width='{width}' stroke-linejoin='round' \
             stroke-linecap='round'/></g></svg>"
        );
        let file = SvgFile::read(text).unwrap();
        let mut drawn = Figure::new();
        let pen = Stroke::new(width).with_caps(Cap::Round).with_join(Join::Round);
        drawn.stroke(path, &pen, Color::BLUE);
        let y_up = Affine::new([1.0, 0.0, 0.0, -1.0, 0.0, 50.0]);
        let expected = drawn.transformed(y_up * map).bbox().unwrap();
        assert_same_box(file.whole_figure().bbox().unwrap(), expected, 1e-9);
        if let Some(shown) = file.figure().bbox().unwrap() {
            assert_contains(Rect::new(0.0, 0.0, 50.0, 50.0), shown, 0.0);
        }
    }
}

const ELEMENTS: [&str; 14] = [
    "<g id='a' opacity='.5' transform='rotate(N)'><circle r='N'/><use href='#b'/></g>",
    "<path id='b' d='M1 2A5 N 0 1 1 N 9z' stroke='url(#g)' stroke-width='N' fill='url(#p)'/>",
    "<use href='#a' x='N'/>",
    "<rect width='N' height='5' rx='N' clip-path='url(#c)' mask='url(#m)'/>",
    "<clipPath id='c'><circle r='N'/><use href='#b'/></clipPath>",
    "<radialGradient id='g' r='N' fx='N' fr='N'><stop/><stop offset='N'/></radialGradient>",
    "<pattern id='p' width='N' height='1'><use href='#a'/></pattern>",
    "<mask id='m'><circle r='N'/></mask>",
    "<text id='a'>é</text>",
    "<image href='N'/>",
    "<marker id='k'><circle r='N'/></marker>",
    "<polyline points='1 1 N 5 9 9' stroke='red' stroke-dasharray='N 1' marker-mid='url(#k)'/>",
    "<style>circle { fill: url(#p) }</style>",
    "<svg viewBox='0 0 N 9' width='N'><circle r='4'/></svg>",
];

/// Elements that link to each other, with odd numbers, and now and then a wrong byte.
#[derive(Serialize, Deserialize)]
pub struct Damaged {
    text: String,
}

impl Check for Damaged {
    fn generate(input: &mut Input<'_>) -> Self {
        let mut text = String::from("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 9 9'>");
        for _ in 0..input.below(9) {
            for (index, part) in input.pick(&ELEMENTS).split('N').enumerate() {
                if index > 0 {
                    text +=
                        input.pick(&["1", "3", "0.5", "7", "0", "-1", "50%", "1e4", "1e-4", "x"]);
                }
                text += part;
            }
        }
        let mut bytes = (text + "</svg>").into_bytes();
        if input.below(4) == 3 {
            let place = usize::from(input.any::<u16>()) % bytes.len();
            bytes[place] = input.any();
        }
        Self { text: String::from_utf8_lossy(&bytes).into() }
    }

    fn check(&self) {
        let (strict, lenient) = (SvgFile::read(&self.text), SvgFile::read_skipping(&self.text));
        let Ok(file) = lenient else { return assert!(strict.is_err()) };
        assert_eq!(strict.ok().as_ref(), Some(&file).filter(|file| file.skipped().is_empty()));
        if let Some(shown) = file.figure().bbox().unwrap() {
            assert!(shown.is_finite());
            assert_contains(file.whole_figure().bbox().unwrap().unwrap(), shown, 0.0);
        }
    }
}

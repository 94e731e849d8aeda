//! Frames and backgrounds round something, and strokes through it.

use kurbo::BezPath;

use super::boxes::{FRAME_RULE, Form, MathBox};
use super::context::{Context, POINT};
use super::glyphs::Glyph;
use crate::color::Color;
use crate::prelude::*;

/// LaTeX's `\fboxsep`.
pub(super) const FRAME_GAP: f64 = 3.0 * POINT;

/// How far the stroke of `\cancel` reaches past the corners, in all.
const CANCEL_EXCESS: f64 = 2.0 * POINT;

pub(super) fn grown(body: MathBox, margin: f64) -> MathBox {
    let (height, depth) = (body.height + margin, body.depth + margin);
    MathBox { height, depth, ..body.padded(margin, margin) }
}

pub(super) fn on_background(body: MathBox, color: Color, context: Context) -> MathBox {
    let mut ground = body.phantom();
    ground.draw(Form::Rule(body.bounds()), Context { color: Some(color), ..context });
    ground.overlay(body, 0.0, 0.0);
    ground
}

pub(super) fn framed(body: MathBox, context: Context) -> MathBox {
    let mut framed = grown(body, FRAME_RULE);
    let outer = framed.bounds();
    let inner = outer.inset(-FRAME_RULE);
    let sides = [
        Rect { y1: inner.y0, ..outer },
        Rect { y0: inner.y1, ..outer },
        Rect { x1: inner.x0, ..outer },
        Rect { x0: inner.x1, ..outer },
    ];
    sides.into_iter().for_each(|side| framed.draw(Form::Rule(side), context));
    framed
}

/// `body` under a command such as `\cancel`.
pub(super) fn marked(name: &str, body: MathBox, context: Context) -> MathBox {
    let em = context.em();
    let mut body = match name {
        r"\angl" => MathBox { height: body.height + 0.2 * em, ..body.padded(0.05 * em, 0.15 * em) },
        r"\phase" => {
            let depth = body.depth + 0.2 * em;
            let slope = 0.5 * (body.height + depth) + 0.1 * em;
            MathBox { depth, ..body.padded(slope, 0.0) }
        }
        _ => body,
    };
    let Rect { x1: right, y0: bottom, y1: top, .. } = body.bounds();
    let diagonal = |from: f64, to: f64| {
        let (start, end) = (Point::new(0.0, from), Point::new(right, to));
        let excess = (end - start) * (0.5 * CANCEL_EXCESS / start.distance(end).max(POINT));
        vec![start - excess, end + excess]
    };
    let through = 0.5 * context.x_height();
    let strokes = match name {
        r"\cancel" => vec![diagonal(bottom, top)],
        r"\bcancel" => vec![diagonal(top, bottom)],
        r"\xcancel" => vec![diagonal(bottom, top), diagonal(top, bottom)],
        r"\sout" => vec![vec![(0.0, through).into(), (right, through).into()]],
        r"\angl" => vec![vec![(0.0, top).into(), (right, top).into(), (right, bottom).into()]],
        r"\phase" => {
            let tip = Point::new(0.5 * (top - bottom), top);
            vec![vec![tip, (0.0, bottom).into(), (right, bottom).into()]]
        }
        _ => {
            // The slash of `\slashed`, or that of `\not` for `\centernot`.
            let is_negation = name == r"\centernot";
            let slash = Glyph::symbol(if is_negation { '\u{e020}' } else { '/' }, context);
            let room = Glyph::symbol(if is_negation { '=' } else { '/' }, context).boxed(context);
            let middle = if is_negation { context.axis() } else { 0.5 * (top + bottom) };
            body.place(slash.boxed(context), 0.5 * (right - room.width), middle - context.axis());
            Vec::new()
        }
    };
    for points in strokes {
        let mut path = BezPath::new();
        path.move_to(points[0]);
        points[1..].iter().for_each(|&point| path.line_to(point));
        body.draw(Form::Stroke(path), context);
    }
    body
}

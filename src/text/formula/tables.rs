//! Matrices, alignments and proof trees, with the spacing of LaTeX, amsmath, amscd and bussproofs.

use ratex_parser::parse_node::{AlignSpec, AlignType, ProofLineStyle};

use super::boxes::{FRAME_RULE, Form, MathBox};
use super::context::{Context, POINT};
use crate::prelude::*;

/// LaTeX's `\arraycolsep`, at each side of a column, and its `\doublerulesep`.
const COLUMN_MARGIN: f64 = 5.0 * POINT;
const RULE_DISTANCE: f64 = 2.0 * POINT;

/// What holds the lines of text apart, `stretch` times over.
pub(super) fn strut(stretch: f64, context: Context) -> MathBox {
    MathBox::strut(0.84 * stretch * context.size, 0.36 * stretch * context.size)
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Array {
        stretch: f64,
        has_outer_margins: bool,
    },
    /// `aligned`, `gathered` and their kin.
    Equations,
    SmallMatrix,
    /// `\substack`.
    Subarray,
    Diagram,
}

/// How TeX stacks rows: their baselines are `baseline` apart, unless that leaves less than `limit`
/// between them. Then `line` is left.
struct Skips {
    baseline: f64,
    limit: f64,
    line: f64,
}

impl Kind {
    fn skips(self, context: Context) -> Skips {
        let script = context.in_box().superscript();
        let (baseline, limit, line) = match self {
            Self::Array { .. } => (f64::MIN, 0.0, 0.0),
            Self::Equations => (1.2 * context.size + 3.0 * POINT, 3.0 * POINT, 4.0 * POINT),
            Self::SmallMatrix => (6.0 * POINT, 1.5 * POINT, 1.5 * POINT),
            Self::Subarray => {
                let clearance = 3.0 * script.rule_thickness();
                (script.parameter(|font| font.num3 + font.denom2), clearance, clearance)
            }
            Self::Diagram => (20.0 * POINT, 3.0 * POINT, 3.0 * POINT),
        };
        Skips { baseline, limit, line }
    }

    fn strut(self, context: Context) -> MathBox {
        match self {
            Self::Array { stretch, .. } => strut(stretch, context),
            Self::Equations => strut(1.0, context),
            _ => MathBox::default(),
        }
    }

    /// The room at a side of a column, unless the column names its own.
    fn margin(self, is_outer: bool, context: Context) -> f64 {
        match (self, is_outer) {
            (Self::Array { has_outer_margins: false, .. }, true) => 0.0,
            (Self::Array { .. }, _) => COLUMN_MARGIN,
            (Self::SmallMatrix, true) => 3.0 * context.mu(),
            (Self::SmallMatrix, false) => 2.5 * context.in_box().mu(),
            _ => 0.0,
        }
    }
}

pub(super) struct Row {
    pub cells: Vec<MathBox>,
    /// As in `\\[2pt]`.
    pub extra_depth: f64,
    /// An equation's number.
    pub tag: Option<MathBox>,
}

pub(super) struct Table<'a> {
    pub kind: Kind,
    pub rows: Vec<Row>,
    /// The columns and the rules between them.
    pub preamble: &'a [AlignSpec],
    /// For above each row and below the last, whether each rule there is dashed.
    pub rules: &'a [Vec<bool>],
}

struct Column {
    start: f64,
    width: f64,
    /// The share of a cell's spare room that is at its left.
    alignment: f64,
}

struct Columns {
    columns: Vec<Column>,
    rules: Vec<VerticalRule>,
    width: f64,
}

struct VerticalRule {
    x: f64,
    is_dashed: bool,
}

impl Table<'_> {
    pub fn set(self, context: Context) -> MathBox {
        let Columns { columns, rules, width } = self.columns(context);
        let tags = self.rows.iter().flat_map(|row| &row.tag).map(|tag| tag.width);
        let tag_room = tags.reduce(f64::max).map_or(0.0, |widest| context.size + widest);
        let mut table = MathBox::kern(width + tag_room);
        let rule_off = |table: &mut MathBox, row: usize| {
            for (index, &is_dashed) in self.rules.get(row).into_iter().flatten().enumerate() {
                table.depth += if index == 0 { FRAME_RULE } else { RULE_DISTANCE };
                let y = 0.5 * FRAME_RULE - table.depth;
                table.draw(rule(Line::new((0.0, y), (width, y)), is_dashed), context);
            }
        };
        let (skips, strut) = (self.kind.skips(context), self.kind.strut(context));
        let row_count = self.rows.len();
        let mut depth_above = None;
        for (index, Row { cells, extra_depth, tag }) in self.rows.into_iter().enumerate() {
            rule_off(&mut table, index);
            let mut line = strut.clone();
            for (cell, column) in cells.into_iter().zip(&columns) {
                let x = column.start + column.alignment * (column.width - cell.width);
                line.place(cell, x, 0.0);
            }
            if let Some(tag) = tag {
                let x = table.width - tag.width;
                line.place(tag, x, 0.0);
            }
            let gap = depth_above.replace(line.depth).map_or(0.0, |above| {
                let gap = skips.baseline - above - line.height;
                if gap < skips.limit { skips.line } else { gap }
            });
            let baseline = table.depth + gap + line.height;
            // In an array, extra depth makes the strut deeper.
            let depth = match self.kind {
                Kind::Array { .. } if extra_depth > 0.0 => {
                    line.depth.max(strut.depth + extra_depth)
                }
                _ => line.depth + extra_depth,
            };
            table.overlay(line, 0.0, -baseline);
            table.depth = baseline + depth;
        }
        rule_off(&mut table, row_count);
        for VerticalRule { x, is_dashed } in rules {
            table.draw(rule(Line::new((x, -table.depth), (x, 0.0)), is_dashed), context);
        }
        table.on_axis(context)
    }

    fn columns(&self, context: Context) -> Columns {
        let count = self.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let mut widths = vec![0.0_f64; count];
        for row in &self.rows {
            widths.iter_mut().zip(&row.cells).for_each(|(all, cell)| *all = all.max(cell.width));
        }
        let is_rule = |spec: &&AlignSpec| matches!(spec.align_type, AlignType::Separator);
        let mut specs = self.preamble.iter().peekable();
        let mut set = Columns { columns: Vec::new(), rules: Vec::new(), width: 0.0 };
        for index in 0..=count {
            // A rule takes no room, but two in a row are kept apart.
            let mut distance = 0.0;
            while let Some(spec) = specs.next_if(is_rule) {
                set.width += core::mem::replace(&mut distance, RULE_DISTANCE);
                let is_dashed = spec.align.as_deref() == Some(":");
                set.rules.push(VerticalRule { x: set.width, is_dashed });
            }
            let Some(&width) = widths.get(index) else { break };
            let spec = specs.next();
            let margin = |own: Option<f64>, is_outer| {
                own.map_or(self.kind.margin(is_outer, context), |ems| ems * context.size)
            };
            let alignment = match spec.and_then(|spec| spec.align.as_deref()) {
                Some("l") => 0.0,
                Some("r") => 1.0,
                _ => 0.5,
            };
            let start = set.width + margin(spec.and_then(|spec| spec.pregap), index == 0);
            set.columns.push(Column { start, width, alignment });
            set.width =
                start + width + margin(spec.and_then(|spec| spec.postgap), index + 1 == count);
        }
        set
    }
}

/// A horizontal or vertical rule along `line`.
fn rule(line: Line, is_dashed: bool) -> Form {
    let (span, half) = (Rect::from_points(line.p0, line.p1), 0.5 * FRAME_RULE);
    match (is_dashed, line.p0.y == line.p1.y) {
        (true, _) => Form::Dashes(line),
        (false, true) => Form::Rule(span.inflate(0.0, half)),
        (false, false) => Form::Rule(span.inflate(half, 0.0)),
    }
}

/// A part of a proof tree, with its conclusion on the baseline.
pub(super) struct Proof {
    pub whole: MathBox,
    /// Where the conclusion starts and ends.
    start: f64,
    end: f64,
}

/// One step of a proof tree.
pub(super) struct Inference<'a> {
    pub premises: Vec<Proof>,
    pub conclusion: MathBox,
    /// At the left and at the right of the line.
    pub labels: [Option<MathBox>; 2],
    pub line: &'a ProofLineStyle,
    pub grows_downwards: bool,
}

impl Inference<'_> {
    pub fn set(self, context: Context) -> Proof {
        const PREMISE_DISTANCE: f64 = 14.45 * POINT;
        const OVERHANG: f64 = 4.0 * POINT;
        const GAP: f64 = 2.0 * POINT;
        const LABEL_GAP: f64 = 3.0 * POINT;
        let mut step = self.conclusion.padded(OVERHANG, OVERHANG);
        let width = step.width;
        let mut premises = self.premises.into_iter();
        let Some(mut all) = premises.next() else {
            return Proof { whole: step, start: 0.0, end: width };
        };
        for next in premises {
            all.end = all.whole.width + PREMISE_DISTANCE + next.end;
            all.whole.push(next.whole.padded(PREMISE_DISTANCE, 0.0));
        }
        let half = 0.5 * width.max(all.end - all.start);
        let (line_y, premises_y) = match self.grows_downwards {
            true => (-step.depth - GAP, -step.depth - 2.0 * GAP - all.whole.height),
            false => (step.height + GAP, step.height + 2.0 * GAP + all.whole.depth),
        };
        let line = Line::new((0.5 * width - half, line_y), (0.5 * width + half, line_y));
        if !matches!(self.line, ProofLineStyle::None) {
            step.draw(rule(line, matches!(self.line, ProofLineStyle::Dashed)), context);
        }
        let (mut left, mut right) = (line.p0.x, line.p1.x);
        let mut add = |part: MathBox, x: f64, y: f64| {
            (left, right) = (left.min(x), right.max(x + part.width));
            step.place(part, x, y);
        };
        add(all.whole, 0.5 * (width - all.start - all.end), premises_y);
        for (side, label) in self.labels.into_iter().enumerate() {
            let Some(label) = label else { continue };
            let x = [line.p0.x - LABEL_GAP - label.width, line.p1.x + LABEL_GAP][side];
            add(label.on_axis(context), x, line_y - context.axis());
        }
        Proof { whole: step.padded(-left, right - width), start: -left, end: width - left }
    }
}

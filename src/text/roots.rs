//! Two repairs to RaTeX's roots: its largest sign does not grow, and a long index runs into the sign.

use kurbo::PathEl;
use ratex_layout::LayoutBox;
use ratex_layout::hbox::make_hbox;
use ratex_layout::layout_box::{BoxContent, VBoxChildKind};
use ratex_types::path_command::PathCommand;

use crate::normpath::NormPath;
use crate::prelude::*;

/// The height of the largest root sign, in em.
const LARGEST_SIGN: f64 = 3.0;

/// How far after its start an index may end, in em: TeX lets it reach 10 mu into the sign, and
/// RaTeX starts it 5 mu in.
const INDEX_ROOM: f64 = 5.0 / 18.0;

/// Repairs each root in `layout`. `sign` is the largest sign, in em with y up.
pub(super) fn repair(layout: &mut LayoutBox, sign: &NormPath) -> Result<()> {
    let mut pending = vec![layout];
    while let Some(node) = pending.pop() {
        repair_root(node, sign)?;
        pending.extend(children(&mut node.content));
    }
    Ok(())
}

fn repair_root(node: &mut LayoutBox, sign: &NormPath) -> Result<()> {
    let BoxContent::Radical {
        body,
        index,
        index_offset,
        index_scale,
        rule_thickness,
        inner_height,
    } = &mut node.content
    else {
        return Ok(());
    };
    if let Some(index) = index {
        let excess = (index.width - INDEX_ROOM / *index_scale).max(0.0);
        prepend(index, LayoutBox::new_kern(-excess));
    }
    if let Some(ink) = sign.bbox().filter(|_| *inner_height > LARGEST_SIGN) {
        let start = *index_offset + body.width - node.width;
        let top = node.height - *rule_thickness;
        // All stretches but the stub of the bar, which must keep its thickness.
        let stretch = (*inner_height - LARGEST_SIGN) / (ink.height() - *rule_thickness);
        let stretched = sign.mapped(|at| {
            let below = ink.y1 - at.y;
            Point::new(at.x + start, below + stretch * (below - *rule_thickness).max(0.0) - top)
        })?;
        let bar = NormPath::rect(Rect::new(0.0, -top, body.width, *rule_thickness - top))?;
        let commands = stretched.elements().chain(bar.elements()).map(command).collect();
        let content = BoxContent::SvgPath { commands, fill: true };
        prepend(body, LayoutBox { content, color: node.color, ..LayoutBox::new_empty() });
        // The colour of a root is that of its own sign and bar, which these replace.
        node.color.a = 0.0;
    }
    Ok(())
}

fn prepend(node: &mut LayoutBox, first: LayoutBox) {
    let second = core::mem::replace(node, LayoutBox::new_empty());
    *node = make_hbox(vec![first, second]);
}

fn children(content: &mut BoxContent) -> Vec<&mut LayoutBox> {
    use BoxContent::*;
    match content {
        HBox(row) => row.iter_mut().collect(),
        VBox(column) => column
            .iter_mut()
            .filter_map(|child| match &mut child.kind {
                VBoxChildKind::Box(inner) => Some(&mut **inner),
                VBoxChildKind::Kern(_) => None,
            })
            .collect(),
        Fraction { numer: first, denom: second, .. }
        | Accent { base: first, accent: second, .. } => vec![first, second],
        SupSub { base, sup, sub, .. } | OpLimits { base, sup, sub, .. } => {
            [Some(&mut **base), sup.as_deref_mut(), sub.as_deref_mut()]
                .into_iter()
                .flatten()
                .collect()
        }
        Radical { body, index, .. } => {
            [&mut **body].into_iter().chain(index.as_deref_mut()).collect()
        }
        Array { cells, .. } => cells.iter_mut().flatten().collect(),
        ProofTree { children, .. } => children.iter_mut().map(|child| &mut child.box_).collect(),
        LeftRight { inner: body, .. }
        | Framed { body, .. }
        | RaiseBox { body, .. }
        | Scaled { body, .. }
        | Angl { body, .. }
        | Overline { body, .. }
        | Underline { body, .. } => vec![body],
        _ => Vec::new(),
    }
}

fn command(element: PathEl) -> PathCommand {
    match element {
        PathEl::MoveTo(Point { x, y }) => PathCommand::MoveTo { x, y },
        PathEl::LineTo(Point { x, y }) => PathCommand::LineTo { x, y },
        PathEl::QuadTo(a, Point { x, y }) => PathCommand::QuadTo { x1: a.x, y1: a.y, x, y },
        PathEl::CurveTo(a, b, Point { x, y }) => {
            PathCommand::CubicTo { x1: a.x, y1: a.y, x2: b.x, y2: b.y, x, y }
        }
        PathEl::ClosePath => PathCommand::Close,
    }
}

//! The walk over arrays, alignments and proof trees, whose parts `tables` sets.

use ratex_parser::ParseNode;
use ratex_parser::parse_node::{ArrayTag, ProofBranch, StyleStr};

use super::boxes::MathBox;
use super::context::{Alphabet, Context};
use super::tables::{Inference, Kind, Proof, Row, Table};
use super::tree::Walker;
use crate::prelude::*;

impl Walker<'_> {
    pub fn table(self, node: &ParseNode, context: Context) -> Result<MathBox> {
        let ParseNode::Array {
            body,
            row_gaps,
            hlines_before_row,
            cols,
            col_separation_type,
            hskip_before_and_after,
            arraystretch,
            tags,
            ..
        } = node
        else {
            return self.boxed(node, context);
        };
        let has_outer_margins = *hskip_before_and_after == Some(true);
        let first_cell = body.iter().flatten().next();
        let kind = match (col_separation_type.as_deref(), first_cell) {
            (Some("small"), _) => Kind::SmallMatrix,
            (Some("CD"), _) => Kind::Diagram,
            (Some(_), _) => Kind::Equations,
            (_, Some(ParseNode::Styling { style: StyleStr::Script, .. })) => Kind::Subarray,
            // `dcases`.
            (_, Some(ParseNode::Styling { style: StyleStr::Display, .. }))
                if !has_outer_margins =>
            {
                Kind::Equations
            }
            _ => Kind::Array { stretch: *arraystretch, has_outer_margins },
        };
        let mut rows = Vec::new();
        for (index, cells) in body.iter().enumerate() {
            let cells = cells
                .iter()
                .map(|cell| self.boxed(cell, context.in_box()))
                .collect::<Result<_>>()?;
            let gap = row_gaps.get(index).and_then(Option::as_ref);
            let tag = match tags.as_ref().and_then(|tags| tags.get(index)) {
                Some(ArrayTag::Explicit(tag)) => Some(self.tag(tag, context)?),
                _ => None,
            };
            rows.push(Row { cells, extra_depth: gap.map_or(0.0, |gap| context.length(gap)), tag });
        }
        // The parser takes a closing `\\` for the start of a row, where the cells are small.
        if matches!(kind, Kind::SmallMatrix | Kind::Subarray) {
            rows.pop_if(|row| matches!(&row.cells[..], [cell] if cell.width == 0.0));
        }
        let preamble = cols.as_deref().unwrap_or_default();
        Ok(Table { kind, rows, preamble, rules: hlines_before_row }.set(context))
    }

    pub fn proof(self, branch: &ProofBranch, context: Context) -> Result<Proof> {
        let label = |nodes: &Option<Vec<_>>| {
            nodes.as_ref().map(|nodes| self.row(nodes, context)).transpose()
        };
        let inference = Inference {
            premises: branch
                .premises
                .iter()
                .map(|premise| self.proof(premise, context))
                .collect::<Result<_>>()?,
            conclusion: self.row(&branch.conclusion, context)?,
            labels: [label(&branch.left_label)?, label(&branch.right_label)?],
            line: &branch.line_style,
            grows_downwards: branch.root_at_top,
        };
        Ok(inference.set(context))
    }

    pub fn tag(self, nodes: &[ParseNode], context: Context) -> Result<MathBox> {
        self.row(nodes, context.in_box().with_alphabet(Alphabet::OperatorName))
    }
}

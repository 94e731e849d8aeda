//! A dashed stroke as a solid one.

use kurbo::Cap;

use crate::figure::sheet::Stroked;
use crate::prelude::*;

impl Stroked {
    pub(super) fn has_round_caps(&self) -> bool {
        [self.style.start_cap, self.style.end_cap] == [Cap::Round; 2]
    }

    /// The solid stroke of its dashes. `None` if one of them is a dot that needs its path to know
    /// which way it faces.
    pub(super) fn cut_into_dashes(&self) -> Result<Option<Self>> {
        let path = self.path.dashed(self.style.dash_offset, &self.style.dash_pattern)?;
        if !self.has_round_caps() && path.subpaths().any(|dash| dash.is_point()) {
            return Ok(None);
        }
        let style = self.style.clone().with_dashes(0.0, [0.0; 0]);
        Ok(Some(Self { path, style, source: self.source.clone(), map: self.map }))
    }
}

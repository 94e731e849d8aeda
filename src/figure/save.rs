//! Writing a file.

use std::path::Path;

use super::{Figure, Page};
use crate::prelude::*;

impl Figure {
    /// Writes the figure to `file`, in the format that its extension names: `svg`, `eps`, `png`
    /// (feature `raster`) or `pdf` (feature `pdf`).
    ///
    /// # Errors
    /// If the format is not one of these or the file cannot be written; otherwise as that format's
    /// method, such as [`to_svg`](Self::to_svg).
    pub fn save(&self, file: impl AsRef<Path>, page: &Page) -> Result<()> {
        let file = file.as_ref();
        let name = file.display();
        let bytes = match file.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("svg") => self.to_svg(page)?.into_bytes(),
            Some("eps") => self.to_eps(page)?.into_bytes(),
            #[cfg(feature = "raster")]
            Some("png") => self.to_png(page)?,
            #[cfg(feature = "pdf")]
            Some("pdf") => self.to_pdf(page)?,
            _ => {
                let formats =
                    ".svg, .eps, .png (with the feature `raster`) or .pdf (with the feature `pdf`)";
                return Err(Error::new(
                    ErrorKind::Unsupported,
                    format!("{name} must end in {formats}"),
                ));
            }
        };
        std::fs::write(file, bytes).map_err(|cause| {
            Error::new(ErrorKind::Io, format!("{name} cannot be written: {cause}"))
        })
    }
}

//! Writing a file.

use core::iter::successors;
use std::fs::{self, File, OpenOptions, Permissions};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::{Figure, Page};
use crate::prelude::*;

/// The most symbolic links in a row that Linux follows.
const MAX_LINKS: usize = 40;

/// How a rename fails where the file may be written, but its folder may not, or it is mounted alone.
const FOLDER_REFUSES: [io::ErrorKind; 3] = [
    io::ErrorKind::PermissionDenied,
    io::ErrorKind::ReadOnlyFilesystem,
    io::ErrorKind::ResourceBusy,
];

impl Figure {
    /// Writes the figure to `file`, in the format that its extension names: `svg`, `eps`, `png`
    /// (feature `raster`) or `pdf` (feature `pdf`).
    ///
    /// An old file is replaced only once the new one is whole. Its permissions stay, and a symbolic
    /// link is followed.
    ///
    /// # Errors
    /// If the format is not one of these, or the file cannot be written, for which the error's
    /// `source()` is the [`io::Error`]. Otherwise as that format's method, such as
    /// [`to_svg`](Self::to_svg).
    ///
    /// ```
    /// use osculate::{Color, Figure, NormPath, Page};
    ///
    /// let mut figure = Figure::new();
    /// figure.fill(&NormPath::circle((0.0, 0.0), 20.0)?, Color::TEAL);
    /// figure.save(std::env::temp_dir().join("disc.svg"), &Page::new())?;
    /// # Ok::<(), osculate::Error>(())
    /// ```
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
        replace(file, &bytes)
            .map_err(|cause| Error::io(&format!("{name} cannot be written"), cause))
    }
}

/// Gives `file` new contents, or leaves it as it was.
fn replace(file: &Path, bytes: &[u8]) -> io::Result<()> {
    // Opening the old file shows that it may be written, which a rename would not ask.
    let mut old = match OpenOptions::new().write(true).open(file) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            return write_beside(&link_target(file), bytes, None);
        }
        opened => opened?,
    };
    let metadata = old.metadata()?;
    if !metadata.is_file() {
        // A pipe or a device has no contents to lose, and must stay what it is.
        return old.write_all(bytes);
    }
    match write_beside(&link_target(file), bytes, Some(metadata.permissions())) {
        Err(error) if FOLDER_REFUSES.contains(&error.kind()) => {
            overwrite(&mut old, metadata.len(), bytes)
        }
        outcome => outcome,
    }
}

/// Where `file` leads, whether or not anything is there yet.
fn link_target(file: &Path) -> PathBuf {
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    successors(Some(file.into()), follow).take(MAX_LINKS + 1).last().unwrap_or_default()
}

/// Writes a draft in the same folder, and renames it to `file` once it is whole.
fn write_beside(file: &Path, bytes: &[u8], permissions: Option<Permissions>) -> io::Result<()> {
    let (name, mut draft) = create_draft(file)?;
    let outcome = permissions
        .filter(|wanted| draft.metadata().is_ok_and(|draft| draft.permissions() != *wanted))
        .map_or(Ok(()), |permissions| draft.set_permissions(permissions))
        .and_then(|()| draft.write_all(bytes))
        .and_then(|()| draft.sync_data());
    drop(draft);
    // The error to report is the first.
    outcome.and_then(|()| fs::rename(&name, file)).inspect_err(|_| _ = fs::remove_file(&name))
}

fn create_draft(file: &Path) -> io::Result<(PathBuf, File)> {
    let mut attempt = 0_u64;
    loop {
        let name = file.with_file_name(format!(".osculate-{attempt}.tmp"));
        match File::create_new(&name) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => attempt += 1,
            created => return created.map(|draft| (name, draft)),
        }
    }
}

/// Writes in place. The file grows first, so that a lack of space shows before any old byte is lost.
fn overwrite(file: &mut File, old_length: u64, bytes: &[u8]) -> io::Result<()> {
    let (head, growth) = bytes.split_at(old_length.min(bytes.len() as u64) as usize);
    file.seek(SeekFrom::End(0))?;
    file.write_all(growth).inspect_err(|_| _ = file.set_len(old_length))?;
    file.rewind()?;
    file.write_all(head)?;
    file.set_len(bytes.len() as u64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn overwriting_leaves_just_the_new_bytes_whether_they_are_fewer_or_more() {
        let (name, mut file) = create_draft(&std::env::temp_dir().join("figure.svg")).unwrap();
        for text in ["four", "more than four", "two"] {
            let old_length = file.metadata().unwrap().len();
            overwrite(&mut file, old_length, text.as_bytes()).unwrap();
            assert_eq!(fs::read_to_string(&name).unwrap(), text);
        }
        fs::remove_file(name).unwrap();
    }
}

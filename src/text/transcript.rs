//! The words of a label and their places, which make it searchable in a file.

use crate::prelude::*;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Transcript {
    pub lines: Vec<TranscriptLine>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct TranscriptLine {
    /// In the order of reading.
    pub whole: Passage,
    /// The words and the spaces between them. They and their characters go from left to right,
    /// whichever way they are read.
    pub words: Vec<Passage>,
}

/// Characters along a straight baseline.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Passage {
    pub text: String,
    /// In em.
    pub width: f64,
    /// From ems, counted from the start of its baseline.
    pub frame: Affine,
}

impl Passage {
    pub(super) fn new(text: String, start: Point, width: f64, size: f64) -> Self {
        Self {
            text,
            width: width / size,
            frame: Affine::scale(size).then_translate(start.to_vec2()),
        }
    }

    /// The point of the baseline at this `share` of its length.
    fn at(&self, share: f64) -> Point {
        self.frame * Point::new(share * self.width, 0.0)
    }
}

impl TranscriptLine {
    /// Each word as a line of its own.
    pub fn into_words(self) -> impl Iterator<Item = Self> {
        self.words.into_iter().map(|word| {
            // One that is read from the right is spelt the other way round in the whole.
            let is_backwards = unicode_bidi::get_base_direction(word.text.as_str())
                == unicode_bidi::Direction::Rtl;
            let text =
                if is_backwards { word.text.chars().rev().collect() } else { word.text.clone() };
            Self { whole: Passage { text, ..word }, words: vec![word] }
        })
    }
}

impl Transcript {
    /// One word from the origin on.
    #[cfg(feature = "math")]
    pub(super) fn of_word(text: String, width: f64, size: f64) -> Self {
        let whole = Passage::new(text, Point::ZERO, width, size);
        Self { lines: vec![TranscriptLine { words: vec![whole.clone()], whole }] }
    }

    pub fn transformed(&self, map: Affine) -> Self {
        let mut moved = self.clone();
        for line in &mut moved.lines {
            line.words
                .iter_mut()
                .chain([&mut line.whole])
                .for_each(|part| part.frame = map * part.frame);
        }
        moved
    }

    /// With each word under the map that `map_at` gives for the x of its middle.
    pub(super) fn bent(&self, map_at: impl Fn(f64) -> Result<Affine>) -> Result<Self> {
        let mut bent = self.clone();
        for word in bent.lines.iter_mut().flat_map(|line| &mut line.words) {
            word.frame = map_at(word.at(0.5).x)? * word.frame;
        }
        Ok(bent)
    }

    /// This and then `next` moved by `shift`, whose first line goes on from this one's first.
    pub(super) fn followed_by(&self, next: &Self, shift: Vec2) -> Self {
        let mut joined = self.clone();
        let mut lines = next.transformed(Affine::translate(shift)).lines.into_iter();
        if let Some(own) = joined.lines.first_mut()
            && let Some(more) = lines.next()
        {
            let em = own.whole.frame.as_coeffs()[3];
            own.whole.width += (more.whole.at(1.0).x - own.whole.at(1.0).x) / em;
            own.whole.text += &more.whole.text;
            own.words.extend(more.words);
        }
        joined.lines.extend(lines);
        joined
    }
}

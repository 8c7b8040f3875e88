//! The files that a rename must read.

use std::path::Path;

use super::{Rename, RenameError, refusal};
use crate::names::scan::Words;
use crate::names::survey::Contexts;
use crate::names::unit::Place;
use crate::text::Dialect;

const LONGEST_PATH: usize = 1024;

impl Rename<'_> {
    /// The main files in which either name may mean something.
    pub(super) fn contexts(&self, here: &Place) -> Result<Contexts, RenameError> {
        let (resolver, naming) = (self.resolver, self.resolver.naming);
        if self.region.is_some() {
            return Ok(Contexts::new());
        } else if !resolver.project.sources().is_complete {
            let reason = format!("{} holds too many files to read them all", resolver.project.root().display());
            return Err(refusal(here, reason));
        }
        let words = Words::new(naming, [&self.family.old[..], self.new]);
        let link_words = |including: bool| {
            let chosen = naming.link_words.iter().filter(|(_, is_include)| *is_include == including);
            Words::new(naming, chosen.map(|(word, _)| word))
        };
        let includes = link_words(true);
        let dialect = resolver.dialect;
        let includes_unlisted = |text: &[u8]| {
            includes.find(text, 0..usize::MAX).any(|word| names_unlisted_file(dialect, &text[word.end..]))
        };
        let mut contexts = resolver.files_where(self.progress, |text| words.are_in(text) || includes_unlisted(text))?;
        contexts.insert(self.target.unit.path().clone());
        contexts.insert(self.target.file().path.clone());
        contexts.extend(resolver.includers(&contexts, self.progress)?);
        if self.is_virtual() {
            // A program that inherits twice joins functions of one name without naming them.
            let words = link_words(false);
            contexts
                .extend(resolver.files_where(self.progress, |text| words.find(text, 0..usize::MAX).nth(1).is_some())?);
        }
        Ok(contexts)
    }
}

/// Whether `code` starts with the path of a file that is not among a project's sources, and so was not searched.
fn names_unlisted_file(dialect: Dialect, code: &[u8]) -> bool {
    let [b'"' | b'<', rest @ ..] = code[..code.len().min(LONGEST_PATH)].trim_ascii_start() else { return false };
    let path = String::from_utf8_lossy(&rest[..memchr::memchr3(b'"', b'>', b'\n', rest).unwrap_or(rest.len())]);
    let is_hidden = |part: &str| part.starts_with('.') && !matches!(part, "." | "..");
    !dialect.claims(Path::new(&*path)) || path.split('/').any(is_hidden)
}

//! The files that a rename must read. It searches their text afresh, and so trusts no index of words.

use std::collections::HashSet;
use std::path::Path;
use std::sync::Arc;

use regex::bytes::{Regex, RegexBuilder};

use super::Rename;
use super::outcome::{RenameError, refusal};
use crate::names::place::Place;
use crate::names::scan::scan;
use crate::names::survey::Contexts;
use crate::names::words::Words;

impl Rename<'_> {
    /// The main files in which either name may mean something.
    pub(super) fn contexts(&self, here: &Place) -> Result<Contexts, RenameError> {
        let (resolver, naming) = (self.resolver, self.resolver.naming);
        if self.region.is_some() {
            return Ok(Contexts::new());
        } else if !resolver.project.sources().is_complete || !resolver.project.hidden_sources().is_complete {
            let reason = format!("{} holds too many files to read them all", resolver.project.root().display());
            return Err(refusal(here, reason));
        }
        let (words, pieces) = (Words::new(naming, [&self.family.old[..], self.new]), self.pieces());
        // What stands before each program can bring the name into any of them.
        let is_in_prelude = self.prelude_files().any(|text| words.are_in(text));
        let mut contexts = self.files_where(|text| is_in_prelude || words.are_in(text) || pieces.is_match(text))?;
        contexts.extend([self.target.unit.path(), &self.target.file().path].map(Arc::clone));
        contexts.extend(resolver.project.includers_of_unlisted_files());
        contexts.extend(resolver.includers(&contexts));
        if self.is_virtual() {
            contexts.extend(resolver.with_dependencies(&self.target.unit).iter().map(|unit| unit.path().clone()));
            contexts.extend(self.programs_with_several_parents()?);
        }
        contexts.retain(|path| path.is_absolute());
        Ok(contexts)
    }

    /// The programs that may inherit twice. Such a one joins the names of its parents without naming them.
    pub(super) fn programs_with_several_parents(&self) -> Result<Contexts, RenameError> {
        let (resolver, naming) = (self.resolver, self.resolver.naming);
        let inherits = naming.link_words.iter().filter(|(_, is_include)| !is_include);
        let words = Words::new(naming, inherits.map(|(word, _)| word));
        let mut programs = self.files_where(|text| {
            let starts: Vec<_> = words.find(text, 0..usize::MAX).take(2).map(|word| word.start).collect();
            match starts[..] {
                // A macro with the word may be used twice.
                [only] => is_in_directive(text, only),
                _ => !starts.is_empty(),
            }
        })?;
        programs.extend(resolver.includers(&self.files_where(|text| words.are_in(text))?));
        Ok(programs)
    }

    /// The macros of all files whose definitions hold the old or the new name.
    pub(super) fn macros_with_either_name(&self) -> Result<&HashSet<Vec<u8>>, RenameError> {
        if let Some(known) = self.macros_with_either_name.get() {
            return Ok(known);
        }
        let (project, words) =
            (&self.resolver.project, Words::new(self.resolver.naming, [&self.family.old[..], self.new]));
        let definition = Regex::new(r"(?m-u)^#[ \t]*define[ \t]+(\w+)((?:\\\r?\n|.)*)").expect("it is valid");
        let macros_in = |text: &[u8]| -> Vec<_> {
            let definitions = definition.captures_iter(text);
            definitions.filter(|found| words.are_in(&found[2])).map(|found| found[1].to_vec()).collect()
        };
        let files = self.files_where(|text| words.are_in(text) && !macros_in(text).is_empty())?;
        let macros = files.iter().flat_map(|path| macros_in(&project.load(path).text));
        Ok(self.macros_with_either_name.get_or_init(|| macros.collect()))
    }

    /// The files whose text passes a test, those in hidden and linked folders too. The main file is always among them.
    pub(super) fn files_where(&self, test: impl Fn(&[u8]) -> bool + Sync) -> Result<Contexts, RenameError> {
        let project = &*self.resolver.project;
        let paths = [project.sources().paths, project.hidden_sources().paths].concat();
        let found =
            scan(&paths, self.progress, |path| test(&project.load(path).text).then(|| Arc::<Path>::from(&**path)))?;
        Ok(found.into_iter().chain([self.resolver.main_file.path.clone()]).collect())
    }

    /// The texts of the main file's unit that the project has put before it.
    fn prelude_files(&self) -> impl Iterator<Item = &[u8]> {
        let unit = &self.resolver.unit;
        let settings = unit.project.settings();
        let is_start = move |part: usize| {
            let path = &unit.parts[part].file.path;
            !path.is_absolute() || settings.auto_include.as_deref() == Some(path)
        };
        let parts = (0..unit.parts.len()).filter(move |&part| unit.outwards(part, 0).any(|(outer, _)| is_start(outer)));
        let own = settings.auto_include.is_some() || unit.project.setup().auto_include.is_some();
        parts.filter(move |_| own).map(|part| &unit.parts[part].file.text.bytes[..])
    }

    /// Finds code that may put either name together: by pasting in a macro, or from a string that starts or ends it.
    fn pieces(&self) -> Regex {
        let escaped = |bytes: &[u8]| bytes.iter().map(|byte| format!("\\x{byte:02x}")).collect::<String>();
        let (naming, mut patterns) = (self.resolver.naming, vec![String::from(r"[^\s\S]")]);
        for name in [&self.family.old[..], self.new].into_iter().filter(|_| naming.is_preprocessed) {
            let ends: Vec<_> = (1..name.len()).map(|start| escaped(&name[start..])).collect();
            patterns.extend(ends.iter().map(|end| format!(r"(\)|\*/){end}\b")));
            patterns.push(r"(?m)^#\s*define.*(\w/\*\*/\w|[A-Z]\w*\([\w, ]*\)\w)".into());
        }
        if self.is_virtual() {
            let name = &self.family.old;
            for (start, end) in (1..name.len()).map(|middle| name.split_at(middle)) {
                patterns.push(format!(r#""{}("\s*[+"]|%)"#, escaped(start)));
                patterns.push(format!(r#"\+\s*"{}""#, escaped(end)));
            }
        }
        RegexBuilder::new(&patterns.join("|"))
            .unicode(false)
            .size_limit(usize::MAX)
            .build()
            .expect("the bytes are escaped")
    }
}

/// Whether the line at `offset` is a directive, or continues one.
fn is_in_directive(text: &[u8], offset: usize) -> bool {
    let mut lines = text[..offset].rsplit(|&byte| byte == b'\n');
    lines.next().is_some_and(|own| own.starts_with(b"#"))
        || lines.next().is_some_and(|above| above.trim_ascii_end().ends_with(b"\\"))
}

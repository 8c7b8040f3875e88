//! What a file's directives have defined, included and switched off.

use std::collections::HashMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::PreprocessedFile;
use crate::expansion::constants;
use crate::literal::Stored;
use crate::preprocess::{Action, Binding, JournalAccess, MacroRole, Mode, Origin};
use crate::project::IncludeContext;
use crate::text::Encoding;

/// A `#define`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MacroDefinition<'a> {
    /// What it defines.
    pub name: &'a str,
    /// The included file that holds it, or `None` for the document itself. It is empty for a macro of the settings.
    pub path: Option<&'a Path>,
    /// The bytes of the name in that file.
    pub range: Range<usize>,
    /// `None` if it takes no arguments.
    pub parameters: Option<&'a [String]>,
    /// Without comments, line splices and the blanks around it.
    pub body: String,
    /// False if a branch that cannot be decided may have given the name another definition, or none.
    pub is_sure: bool,
}

/// One reading of an included file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Inclusion {
    /// The file.
    pub path: PathBuf,
    /// The inclusion that holds the directive, or `None` for the document itself.
    pub parent: Option<usize>,
    /// Where the directive starts there; 0 for the auto-include.
    pub offset: usize,
    /// The branches of the file that are known to be off this time.
    pub skipped: Vec<Range<usize>>,
    /// As in an `Origin`.
    file: u32,
}

/// An include that was not found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MissingInclude<'a> {
    /// `"name"` or `<name>`, or the directive's text if that gives no name.
    pub name: &'a str,
    /// The included file that holds the directive, or `None` for the document itself.
    pub path: Option<&'a Path>,
    /// The text of that included file.
    pub source: Option<&'a [u8]>,
    /// The directive in that file.
    pub range: Range<usize>,
}

impl PreprocessedFile {
    /// In the order in which they were read.
    pub fn inclusions(&self) -> Vec<Inclusion> {
        let (mut inclusions, mut by_file) = (Vec::new(), HashMap::new());
        for (file, event) in (1..).zip(&self.journal.events) {
            let parent = || by_file.get(&event.file).copied();
            match &event.action {
                Action::Enter(header) if header.fault.is_none() && header.path.parent().is_some() => {
                    let (path, offset) = (header.path.clone(), event.range.start);
                    inclusions.push(Inclusion { path, parent: parent(), offset, skipped: Vec::new(), file });
                    by_file.insert(file, inclusions.len() - 1);
                }
                Action::Skip => {
                    parent().into_iter().for_each(|at: usize| inclusions[at].skipped.push(event.range.clone()))
                }
                _ => {}
            }
        }
        inclusions
    }

    pub(super) fn missing(&self) -> Vec<MissingInclude<'_>> {
        let missed = self.journal.events.iter().filter_map(|event| match &event.action {
            Action::Miss(name) => Some(MissingInclude {
                name,
                path: self.path_of(event.file),
                source: self.journal.header(event.file).map(|header| &*header.text),
                range: event.range.clone(),
            }),
            _ => None,
        });
        missed.collect()
    }

    /// The branches of the main file that are known to be off.
    pub fn skipped(&self) -> Vec<Range<usize>> {
        let skips = self
            .journal
            .events
            .iter()
            .filter(|event| event.file == Origin::MAIN && matches!(event.action, Action::Skip));
        skips.map(|event| event.range.clone()).filter(|range| !range.is_empty()).collect()
    }

    pub fn macro_at(&self, name: &str, offset: usize) -> Option<MacroDefinition<'_>> {
        self.described(self.journal.binding(name.as_bytes(), self.step_at(offset))?)
    }

    fn described<'a>(&'a self, binding: Binding<'a>) -> Option<MacroDefinition<'a>> {
        let (definition, origin) = binding.definition.filter(|(found, _)| found.role == MacroRole::Written)?;
        let start = origin.offset as usize;
        Some(MacroDefinition {
            name: &definition.name,
            path: self.path_of(origin.file),
            range: start + definition.name_range.start..start + definition.name_range.end,
            parameters: definition.parameters.as_deref(),
            body: Encoding::UTF_8.display(definition.body.bytes.trim_ascii()).to_string(),
            is_sure: binding.is_sure,
        })
    }

    /// Sorted by name.
    pub fn macros_at(&self, offset: usize) -> Vec<MacroDefinition<'_>> {
        let mut found: Vec<_> =
            self.journal.bindings(self.step_at(offset)).filter_map(|found| self.described(found)).collect();
        found.sort_by_key(|definition| definition.name);
        found
    }

    /// The value of `range` as one constant, such as the path after `inherit`. It lies in an inclusion, or else in
    /// the main file's `source`.
    pub fn text_of(&self, source: &[u8], inclusion: Option<&Inclusion>, range: Range<usize>) -> Option<String> {
        let header = inclusion.and_then(|inclusion| self.journal.header(inclusion.file));
        let host = IncludeContext::new(
            self.host.project.clone(),
            header.map_or(&self.host.path, |header| &header.path).clone(),
        );
        let (source, encoding) = header.map_or((source, self.encoding), |header| (&header.text, header.encoding));
        let spec = host.project.dialect().spec();
        let mut scan =
            spec.scan(source.get(..range.end)?, encoding, Mode::Argument, JournalAccess::Replay(&self.journal));
        let step =
            inclusion.map_or_else(|| self.step_at(range.start), |inclusion| self.step_in(inclusion.file, range.start));
        (scan.host, scan.rest, scan.state.step) = (Some(&host as _), Some(range.start.min(range.end)), step);
        let joined = constants::whole(scan, range)?;
        match joined.stored {
            Stored::Narrow(units) => Some(units.iter().map(|&unit| char::from(unit)).collect()),
            Stored::Wide(units) => units.iter().map(|&unit| char::from_u32(unit)).collect(),
            _ => None,
        }
    }

    pub(super) fn step_at(&self, offset: usize) -> u32 {
        self.journal.events.partition_point(|event| event.site.end <= offset) as u32
    }

    /// The events of an included file, and of what it includes, follow the one that entered it.
    fn step_in(&self, file: u32, offset: usize) -> u32 {
        let events = self.journal.events.iter().skip(file as usize);
        file + events.take_while(|event| event.file > file || event.file == file && event.range.start < offset).count()
            as u32
    }

    fn path_of(&self, file: u32) -> Option<&Path> {
        self.journal.header(file).map(|header| &*header.path)
    }
}

//! What a file's directives have defined, included and switched off.

use std::collections::HashMap;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::constants;
use super::preprocessed::PreprocessedFile;
use crate::literal::Stored;
use crate::preprocess::{Action, Binding, Event, JournalAccess, MacroRole, Mode, Origin, SourceFile};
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
    conditionals: Conditionals,
    /// The number of the file in an `Origin`.
    file: u32,
}

/// What the preprocessor has made of the conditionals of one file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Conditionals {
    /// The branches that are known to be off.
    pub skipped: Vec<Range<usize>>,
    /// Where each directive starts whose branch cannot be decided.
    pub undecided: Vec<usize>,
}

impl Conditionals {
    fn add(&mut self, event: &Event) {
        match event.action {
            Action::Skip => self.skipped.push(event.range.clone()),
            Action::Branch(branch) if branch.is_undecided => self.undecided.push(event.range.start),
            _ => {}
        }
    }
}

impl Inclusion {
    pub(crate) fn conditionals(&self) -> &Conditionals {
        &self.conditionals
    }

    pub(crate) fn number(&self) -> u32 {
        self.file
    }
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
    /// The files that it includes, in the order in which they were read.
    pub(super) fn inclusions(&self) -> Vec<Inclusion> {
        self.inclusions_where(|header| header.path.is_absolute())
    }

    /// The same, with the texts that the project puts before each program.
    pub fn all_inclusions(&self) -> Vec<Inclusion> {
        self.inclusions_where(|_| true)
    }

    fn inclusions_where(&self, is_wanted: impl Fn(&SourceFile) -> bool) -> Vec<Inclusion> {
        let (mut inclusions, mut by_file) = (Vec::<Inclusion>::new(), HashMap::new());
        for (file, event) in (1..).zip(&self.journal.events) {
            match &event.action {
                Action::Enter(header) if header.fault.is_none() && is_wanted(header) => {
                    let (path, parent) = (header.path.clone(), by_file.get(&event.file).copied());
                    let offset = if parent.is_some() || event.file == Origin::MAIN { event.range.start } else { 0 };
                    let (skipped, conditionals) = Default::default();
                    inclusions.push(Inclusion { path, parent, offset, skipped, conditionals, file });
                    by_file.insert(file, inclusions.len() - 1);
                }
                Action::Skip | Action::Branch(_) => {
                    by_file.get(&event.file).into_iter().for_each(|&at| inclusions[at].conditionals.add(event));
                }
                _ => {}
            }
        }
        inclusions.iter_mut().for_each(|inclusion| inclusion.skipped.clone_from(&inclusion.conditionals.skipped));
        inclusions
    }

    /// The included file with this number.
    pub fn source_of(&self, file: u32) -> Option<&Arc<SourceFile>> {
        match &self.journal.event(file.checked_sub(1)?)?.action {
            Action::Enter(header) => Some(header),
            _ => None,
        }
    }

    /// Those of the main file.
    pub fn conditionals(&self) -> Conditionals {
        let mut conditionals = Conditionals::default();
        self.journal.events.iter().filter(|event| event.file == Origin::MAIN).for_each(|event| conditionals.add(event));
        conditionals
    }

    /// The names of the macros at an offset of the main file, in any order.
    pub fn macro_names(&self, offset: usize) -> impl Iterator<Item = &str> {
        let defined = self.journal.bindings(self.step_at(offset)).filter(|binding| binding.definition.is_some());
        defined.map(|binding| &**binding.name)
    }

    /// Whether a name is or may be a macro at an offset of the main file.
    pub fn may_be_macro(&self, name: &[u8], offset: usize) -> bool {
        let binding = self.journal.binding(name, self.step_at(offset));
        binding.is_some_and(|binding| binding.definition.is_some() || !binding.is_sure)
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
        self.conditionals().skipped.into_iter().filter(|range| !range.is_empty()).collect()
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

    /// The value of `code` as one constant, such as the path after `inherit`. It is UTF-8, and is read with the macros
    /// that hold at `offset` of an inclusion, or else of the main file.
    pub fn value_of(&self, code: &[u8], inclusion: Option<&Inclusion>, offset: usize) -> Option<String> {
        let header = inclusion.and_then(|inclusion| self.journal.header(inclusion.file));
        let path = header.map(|header| &header.path).filter(|path| path.is_absolute()).unwrap_or(&self.host.path);
        let host = IncludeContext::new(self.host.project.clone(), path.clone());
        let spec = host.project.dialect().spec();
        let mut scan = spec.scan(code, Encoding::UTF_8, Mode::Argument, JournalAccess::Replay(&self.journal));
        let step = inclusion.map_or_else(|| self.step_at(offset), |inclusion| self.step_in(inclusion.file, offset));
        (scan.host, scan.state.step) = (Some(&host as _), step);
        let joined = constants::whole(scan, 0..code.len())?;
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

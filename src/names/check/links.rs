//! Inherits, imports and includes whose files cannot be there.

use std::ops::Range;
use std::path::Path;

use super::broken::BrokenCode;
use super::nearest::slips;
use super::{Finding, Report};
use crate::dialect::{ArgumentMeaning, Receiver};
use crate::names::kind::NameKind;
use crate::names::mention::{Mention, Role};
use crate::names::resolver::Resolver;
use crate::names::table::{LinkKind, Use};
use crate::names::unit::{Branch, Edge};
use crate::project::Link;
use crate::text::{Code, Diagnostic, Severity};

impl Resolver<'_> {
    /// `others` are the diagnostics of the earlier stages, which have reported some includes already.
    pub(super) fn missing_files(&self, broken: &BrokenCode, others: &[Diagnostic]) -> Vec<Diagnostic> {
        let is_reported = |edge: &Edge| {
            let node = self.main_file.text.source_range(edge.link.node.range());
            others.iter().any(|other| {
                other.range.start <= node.end
                    && node.start <= other.range.end
                    && matches!(other.code, Code::MissingInclude | Code::UnreadableInclude)
            })
        };
        let is_lost =
            |edge: &&Edge| edge.part == 0 && edge.target.is_none() && !edge.is_local && edge.branch == Branch::On;
        let lost =
            self.unit.edges.iter().filter(is_lost).filter(|edge| !broken.touches(edge.link.node) && !is_reported(edge));
        lost.filter_map(|edge| self.missing_file(edge, edge.name.as_deref()?)).collect()
    }

    fn missing_file(&self, edge: &Edge, name: &str) -> Option<Diagnostic> {
        let (project, layout, file) = (&self.project, self.project.layout(), &self.main_file);
        let is_elsewhere = layout.nearest.is_some_and(|(sign, _)| name.starts_with(sign)) || name.contains(':');
        let is_known = match (layout.rooted_paths, edge.link.kind) {
            (true, LinkKind::Include) => !project.setup().include_folders.is_empty() && !self.is_compiler_header(edge),
            (true, _) => project.is_mudlib(),
            // What an included file names may be declared by the file that includes it, or lie beside that.
            (false, _) => !self.is_included(&self.unit),
        };
        if !is_known || is_elsewhere || !project.has_folder(file.path.parent()?) {
            return None;
        }
        let range = file.text.source_range(edge.link.path.range());
        if let Some(near) = self.misspelt_import(edge) {
            let message = format_args!("`{name}` is not declared, and no file has that name; did you mean `{near}`?");
            return Some(Diagnostic {
                fix: Some(near.clone()),
                ..Diagnostic::new(self.naming.checks.undeclared, Code::UndeclaredName, range, message)
            });
        }
        let near = self.nearest_file(edge, name);
        let advice = near.as_ref().map(|near| format!("; did you mean `{near}`?")).unwrap_or_default();
        let message = format_args!("there is no file for `{name}`{advice}");
        let written = file.text.string(edge.link.path.range());
        let fix = near.filter(|_| written.matches(name).count() == 1).map(|near| written.replace(name, &near));
        Some(Diagnostic { fix, ..Diagnostic::new(self.naming.checks.missing_file, Code::MissingFile, range, message) })
    }

    /// A call that loads a program which does not exist, though its folder does. The master may still make one up.
    pub(super) fn check_path(&self, call: &Use) -> Option<Finding> {
        let specials = self.special_arguments(&self.place(call.name.start()), &call.name.range());
        let position = specials.iter().filter(|_| call.is_called()).find_map(|special| match special.meaning {
            ArgumentMeaning::Program => Some(special.position),
            ArgumentMeaning::Function(Receiver::Argument(position)) if position < special.position => Some(position),
            _ => None,
        })?;
        self.check_loaded_path(self.main_file.arguments(call.related.start()).into_iter().nth(position)?)
    }

    /// Whether some code is a constant path whose folder exists, and whose file does not.
    pub(super) fn check_loaded_path(&self, code: Range<usize>) -> Option<Finding> {
        let (project, file) = (&self.project, &self.main_file);
        // Most objects are variables, and this is far quicker than to work out a value.
        file.tokens_in(code.clone()).find(|(_, token)| file.is_string(token))?;
        let name = self.unit.path_at(0, code)?;
        let (folder, last) =
            name.rsplit_once('/').filter(|(folder, last)| !folder.starts_with('.') && !last.contains('#'))?;
        let folder_path = project.root().join(folder.trim_start_matches('/'));
        let is_missing = project.is_mudlib()
            && project.has_folder(&folder_path)
            && project.resolve(&self.main_file.path, Link::Program, &name).is_none();
        is_missing.then(|| {
            let near = self.nearest_entry(&folder_path, last).map(|near| format!("; did you mean `{folder}/{near}`?"));
            Finding::Certain(Report::new(
                Severity::Hint,
                Code::MissingFile,
                format!("there is no file for `{name}`{}", near.unwrap_or_default()),
            ))
        })
    }

    /// A module or routine imports the names around it, and not only files.
    fn misspelt_import(&self, edge: &Edge) -> Option<String> {
        let used = self.main_file.table.use_at(edge.link.path.start()).filter(|_| edge.link.is_name)?;
        let mention = Mention::new(used.name.range(), Role::Plain(NameKind::Variable));
        self.nearest_name(&self.place(used.name.start()), &mention, used)
    }

    /// The path with its last part mended, if its folder has a file whose name is near.
    fn nearest_file(&self, edge: &Edge, name: &str) -> Option<String> {
        let (project, (folder, last)) = (&self.project, name.split_at(name.rfind('/').map_or(0, |slash| slash + 1)));
        let is_rooted = project.layout().rooted_paths && (name.starts_with('/') || edge.link.kind != LinkKind::Include);
        let start = if is_rooted { project.root() } else { self.main_file.path.parent()? };
        self.nearest_entry(&start.join(folder.trim_start_matches('/')), last).map(|entry| format!("{folder}{entry}"))
    }

    /// The file of a folder whose name is near to `last`. It has its extension only if `last` has one.
    fn nearest_entry(&self, folder: &Path, last: &str) -> Option<String> {
        let entries = self.project.list(folder).into_iter().filter_map(|(entry, _)| entry.into_string().ok());
        let spelled = |entry: String| match last.contains('.') {
            true => Some(entry),
            false => {
                Some(Path::new(&entry).file_stem().filter(|_| self.dialect.claims(Path::new(&entry)))?.to_str()?.into())
            }
        };
        let near =
            entries.filter_map(spelled).filter_map(|entry| Some((slips(last.as_bytes(), entry.as_bytes())?, entry)));
        near.filter(|(_, entry)| entry != last).min().map(|(_, entry)| entry)
    }
}

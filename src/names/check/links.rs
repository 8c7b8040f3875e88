//! Inherits, imports and includes whose files cannot be there.

use std::path::Path;

use super::broken::BrokenCode;
use super::nearest::slips;
use crate::names::kind::NameKind;
use crate::names::mention::{Mention, Role};
use crate::names::resolver::Resolver;
use crate::names::table::LinkKind;
use crate::names::unit::{Branch, Edge};
use crate::text::{Code, Diagnostic};

impl Resolver<'_> {
    /// `others` are the diagnostics of the earlier stages, which have reported some includes already.
    pub(super) fn missing_files(&self, broken: &BrokenCode, others: &[Diagnostic]) -> Vec<Diagnostic> {
        let is_reported = |edge: &Edge| {
            let node = self.focus.text.source_range(edge.link.node.range());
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
        let (project, layout, file) = (&self.project, self.project.layout(), &self.focus);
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

    /// A module or routine imports the names around it, and not only files.
    fn misspelt_import(&self, edge: &Edge) -> Option<String> {
        let used = self.focus.table.use_at(edge.link.path.start()).filter(|_| edge.link.is_name)?;
        let mention = Mention::new(used.name.range(), Role::Plain(NameKind::Variable));
        self.nearest_name(&self.place(used.name.start()), &mention, used)
    }

    /// The path with its last part mended, if its folder has a file whose name is near.
    fn nearest_file(&self, edge: &Edge, name: &str) -> Option<String> {
        let (project, (folder, last)) = (&self.project, name.split_at(name.rfind('/').map_or(0, |slash| slash + 1)));
        let is_rooted = project.layout().rooted_paths && (name.starts_with('/') || edge.link.kind != LinkKind::Include);
        let start = if is_rooted { project.root() } else { self.focus.path.parent()? };
        let entries = project
            .list(&start.join(folder.trim_start_matches('/')))
            .into_iter()
            .filter_map(|(entry, _)| entry.into_string().ok());
        let spelled = |entry: String| match last.contains('.') {
            true => Some(entry),
            false => {
                Some(Path::new(&entry).file_stem().filter(|_| self.dialect.claims(Path::new(&entry)))?.to_str()?.into())
            }
        };
        let near =
            entries.filter_map(spelled).filter_map(|entry| Some((slips(last.as_bytes(), entry.as_bytes())?, entry)));
        near.filter(|(_, entry)| entry != last).min().map(|(_, entry)| format!("{folder}{entry}"))
    }
}

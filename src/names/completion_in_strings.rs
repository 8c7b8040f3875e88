//! What may be typed in a string: a path, or the name of a function of some object.

use std::collections::HashSet;
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::completion::{Completion, Completions, matches};
use super::cursor::Cursor;
use super::kind::NameKind;
use super::mention::Receiver;
use super::place::Object;
use super::query::Query;
use super::strings::StringRole;
use crate::dialect::Visibility;
use crate::lexer::Class;
use crate::project::{FileKind, absolute};

const MAX_LINK: usize = 300;
/// No path is put together from more tokens than this.
const MAX_PIECES: usize = 16;

impl Cursor<'_> {
    /// The entries of the folder whose path is being typed after `include`, `inherit` or the like.
    pub(super) fn completions_in_link(&self) -> Option<Completions> {
        let (main_file, project) = (&self.resolver.main_file, &self.resolver.project);
        let line = main_file.text.line_at(self.offset).start;
        let (start, typed, is_include) = (line..self.offset.min(line + MAX_LINK))
            .find_map(|start| Some((start, self.unfinished_path(start)?, self.is_after_include(line..start)?)))?;
        let (folder, name) = typed.split_at(typed.iter().rposition(|&byte| byte == b'/').map_or(0, |slash| slash + 1));
        let (folder, beside) = (main_file.text.decoded(folder), main_file.path.parent()?.to_path_buf());
        let bases: Vec<PathBuf> = match main_file.text.bytes[start] {
            _ if folder.starts_with('/') => vec![project.root().into()],
            b'<' => project.include_folders(&main_file.path),
            _ if is_include && project.layout().rooted_paths => {
                [vec![beside], project.include_folders(&main_file.path)].concat()
            }
            _ if project.layout().rooted_paths => vec![project.root().into(), beside],
            _ => vec![beside],
        };
        let folders: Vec<_> = bases.iter().map(|base| base.join(folder.trim_start_matches('/'))).collect();
        Some(self.entries_of(&folders, name, false))
    }

    /// The path that is typed from `start` up to the cursor, if it is still open there.
    fn unfinished_path(&self, start: usize) -> Option<&[u8]> {
        let code = self.bytes(&(start..self.offset));
        let typed = (self.resolver.naming.path_in)(code).filter(|typed| code.ends_with(typed))?;
        (!typed.is_empty() || code.len() == 1 || code.ends_with(b" ")).then_some(typed)
    }

    /// Whether the word that ends some code includes a file, or links to it otherwise. `None` if it does neither.
    fn is_after_include(&self, code: Range<usize>) -> Option<bool> {
        let (naming, code) = (self.resolver.naming, self.bytes(&code).trim_ascii_end());
        if naming.link_words.is_empty() {
            return Some(true);
        }
        let word = naming.words(code).last().filter(|word| code.ends_with(word))?;
        naming.link_words.iter().find(|(own, _)| own.as_bytes() == word).map(|&(_, is_include)| is_include)
    }

    /// What may be typed in a string that is a path or names a function. Its closing quote may be missing.
    pub(super) fn completions_in_string(&self) -> Option<Completions> {
        let (resolver, main_file) = (&self.resolver, &self.resolver.main_file);
        let (Class::Literal(_), literal) =
            main_file.token_at(self.offset.checked_sub(1)?).filter(|_| resolver.naming.calls_by_name)?
        else {
            return None;
        };
        let typed =
            self.bytes(&(literal.start..self.offset)).strip_prefix(b"\"").filter(|typed| !typed.contains(&b'"'))?;
        let place = resolver.place(literal.start);
        if let StringRole::Name { receiver, kind: NameKind::Function, .. } = resolver.string_role(&place, &literal) {
            return Some(self.functions_of(&receiver, literal.start + 1..self.offset));
        }
        let is_piece = |token: &Range<usize>| main_file.is_string(token) || main_file.text.is_among(token, &["+"]);
        let before: Vec<_> = main_file.tokens_before(literal.start).take(MAX_PIECES).take_while(is_piece).collect();
        let start = match (before.last(), before.iter().find(|token| main_file.is_string(token))) {
            (None, _) => String::new(),
            (Some(first), last) => resolver.unit.constant_at(0, first.start..last?.end)?,
        };
        let (path, code) =
            (start + &main_file.text.decoded(typed), before.last().unwrap_or(&literal).start..literal.end);
        let wants_program = resolver.wants_program(&place, &code);
        let name = typed.rsplit(|&byte| byte == b'/').next()?;
        let folder = path
            .strip_suffix(&main_file.text.decoded(name))
            .filter(|folder| folder.is_empty() || folder.ends_with('/'))?;
        let (root, beside) = (resolver.project.root(), main_file.path.parent().filter(|_| !path.starts_with('/')));
        let bases = Some(root).filter(|_| !path.starts_with('.')).into_iter().chain(beside);
        let folders = bases.map(|base| absolute(&base.join(folder.trim_start_matches('/'))));
        let folders: Vec<_> = folders.filter(|folder| folder.starts_with(root)).collect();
        (wants_program || path.starts_with('/')).then(|| self.entries_of(&folders, name, true))
    }

    /// The folders and source files in some folders that fit the name before the cursor.
    fn entries_of(&self, folders: &[PathBuf], name: &[u8], is_program: bool) -> Completions {
        let (project, dialect) = (&self.resolver.project, self.resolver.dialect);
        let mut entries: Vec<_> = folders.iter().flat_map(|folder| project.list(folder)).collect();
        entries.sort_by(|one, other| one.0.cmp(&other.0));
        entries.dedup();
        let suffix = project.layout().program_suffixes[0];
        let items = entries.iter().filter_map(|(entry, kind)| {
            let entry = entry.to_str().filter(|entry| !entry.starts_with('.') && matches(name, entry.as_bytes()))?;
            match kind {
                FileKind::File if is_program => {
                    Some(Completion::new(entry.strip_suffix(suffix).unwrap_or(entry), NameKind::File, entry))
                }
                FileKind::File => dialect.claims(Path::new(entry)).then(|| Completion::new(entry, NameKind::File, "")),
                _ => Some(Completion::new(&format!("{entry}/"), NameKind::Folder, "")),
            }
        });
        Completions::new(self.offset - name.len()..self.offset, name, items)
    }

    /// The functions that an object can be asked for. For one that is not known they are the project's, the most
    /// called first.
    pub(super) fn functions_of(&self, receiver: &Receiver, range: Range<usize>) -> Completions {
        let (resolver, typed) = (&self.resolver, self.bytes(&range));
        let (place, mut seen) = (resolver.place(self.offset), HashSet::new());
        let object = resolver.object(&place, receiver);
        let mut is_wanted = |name: &[u8]| matches(typed, name) && seen.insert(name.to_vec());
        let (mut items, mut is_whole) = (Vec::new(), true);
        if object == Object::Unknown
            && let Ok((functions, is_indexed)) =
                resolver.shared.index.public_functions(&resolver.project, self.progress)
        {
            let wanted = functions.iter().filter(|function| is_wanted(function.name.as_bytes()));
            items.extend(wanted.map(|function| {
                let files =
                    if function.definitions == 1 { "1 file".into() } else { format!("{} files", function.definitions) };
                Completion::new(&function.name, NameKind::Function, &format!("in {files}"))
            }));
            is_whole = is_indexed;
        }
        // Until the index is whole, the best guess at an unknown object is that it is like this one.
        let known = if object == Object::Unknown { &Object::This } else { &object };
        let mut own = resolver.in_object(&place, known, Query::EVERYTHING.of(NameKind::Function)).found;
        own.retain(|found| {
            (object == Object::This || found.visibility().1 == Visibility::Public) && is_wanted(found.name())
        });
        for part in own.chunk_by_mut(|one, next| one.file().path == next.file().path) {
            part.sort_by_key(|found| found.index);
        }
        items.extend(own.iter().map(Completion::of));
        let found = Completions::new(range, typed, items);
        Completions { is_complete: found.is_complete && is_whole, ..found }
    }
}

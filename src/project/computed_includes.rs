//! Which files an `#include` may name through a macro. Nothing is expanded, as a macro may have another body in each
//! program: a file counts if its name is spelt in any definition that the line leads to.

use std::path::Path;
use std::sync::{Arc, LazyLock};

use foldhash::{HashMap, HashSet};
use regex::bytes::Regex;

use super::include_lines::include_lines;
use super::paths::folder_of;
use crate::text::{Dialect, Encoding};

/// Some text with the file that it stands in.
type Snippet = (Arc<Path>, String);

#[derive(Default)]
pub(super) struct ComputedIncludes {
    /// The rest of each `#include` whose path ends in a macro.
    lines: Vec<Snippet>,
    /// What follows the name in each definition of each macro.
    macros: HashMap<String, Vec<Snippet>>,
    /// Each line with all the definitions that it leads to, in lower case. It is made when it is first needed.
    spellings: Option<Vec<Snippet>>,
}

impl ComputedIncludes {
    pub fn add_file(&mut self, dialect: Dialect, from: &Arc<Path>, text: &[u8]) {
        static DEFINITION: LazyLock<Regex> = LazyLock::new(|| {
            Regex::new(r"(?m-u)^#[ \t]*define[ \t]+(?:\\\r?\n|.)*").expect("the pattern is a valid regex")
        });
        // Only a mudlib has macros in its includes.
        if !dialect.spec().layout.rooted_paths {
            return;
        }
        self.spellings = None;
        for line in include_lines(dialect, text).filter(|line| !line.starts_with(b"<")) {
            let last = dialect.spec().lexer().tokens(line, 0..line.len(), Encoding::UTF_8).last();
            if let Some((_, last)) = last.filter(|(_, last)| !matches!(line[last.start], b'"' | b';')) {
                self.lines.push((from.clone(), String::from_utf8_lossy(&line[..last.end]).into()));
            }
        }
        for found in DEFINITION.find_iter(text) {
            let line = String::from_utf8_lossy(found.as_bytes());
            let rest = line.split_once("define").map_or("", |(_, rest)| rest.trim_start());
            let (name, body) = rest.split_at(rest.find(is_separator).unwrap_or(rest.len()));
            self.macros.entry(name.into()).or_default().push((from.clone(), body.into()));
        }
    }

    pub fn forget(&mut self, files: &HashSet<Arc<Path>>) {
        for snippets in self.macros.values_mut().chain([&mut self.lines]) {
            snippets.retain(|(from, _)| !files.contains(from));
        }
        self.spellings = None;
    }

    /// The files with a line that may name this one.
    pub fn includers(&mut self, path: &Path) -> Vec<Arc<Path>> {
        if self.spellings.is_none() {
            self.spellings = Some(self.lines.iter().map(|(from, line)| (from.clone(), self.spelling(line))).collect());
        }
        // An argument may give the stem, and the macro's body the extension.
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let may_name = |(from, text): &&Snippet| {
            if text.contains(is_separator) {
                words(&name).all(|part| text.contains(part) && words(text).any(|word| word == part))
            } else {
                // No file defines the macro. To suspect all files would end the checks for the whole project.
                path.starts_with(folder_of(from))
            }
        };
        self.spellings.iter().flatten().filter(may_name).map(|(from, _)| from.clone()).collect()
    }

    fn spelling(&self, line: &str) -> String {
        let (mut text, mut waiting, mut seen) = (String::new(), vec![line], HashSet::default());
        while let Some(part) = waiting.pop() {
            text += part;
            let bodies = words(part).filter(|word| seen.insert(*word)).filter_map(|word| self.macros.get(word));
            waiting.extend(bodies.flatten().map(|(_, body)| body.as_str()));
        }
        text.to_lowercase()
    }
}

fn is_separator(letter: char) -> bool {
    !letter.is_alphanumeric() && letter != '_'
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(is_separator).filter(|word| !word.is_empty())
}

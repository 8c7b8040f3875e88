//! Each case is a few lines of source. `$0` is the cursor, `«` and `»` enclose the places that are expected, and a line
//! `== path` starts another file.

mod checks;
mod completion;
mod definition;
mod editing;
mod hover;
mod objects;
mod preprocessed;
mod references;
mod rename;
mod rename_in_projects;
mod rename_property;
mod samples;
mod symbols;

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use tree_sitter_unquote::{
    Analysis, Cursor, Dialect, Document, Location, Names, Overlay, Project, Settings, Workspace,
};

struct Fixture {
    names: Names,
    files: Arc<Overlay>,
    workspace: Workspace,
    project: Arc<Project>,
    path: PathBuf,
    document: Document,
    offset: usize,
    marked: Vec<(PathBuf, Range<usize>)>,
}

impl Fixture {
    fn new(dialect: Dialect, case: &str) -> Self {
        let (files, mut marked, mut focus) = (Arc::new(Overlay::default()), Vec::new(), None);
        let extension = dialect.shared_extensions().iter().chain(dialect.extensions()).next().unwrap();
        for file in format!("main.{extension}\n{case}").split("== /") {
            let (name, marked_text) = file.split_once('\n').unwrap();
            let (path, mut text, mut cursor) = (Path::new("/p").join(name), String::new(), None);
            for character in marked_text.replace("$0", "‸").chars() {
                match character {
                    '‸' => cursor = Some(text.len()),
                    '«' => marked.push((path.clone(), text.len()..text.len())),
                    '»' => marked.last_mut().unwrap().1.end = text.len(),
                    _ => text.push(character),
                }
            }
            files.insert(&path, text.as_str());
            focus = focus.or(cursor.map(|offset| (path, text, offset)));
        }
        let (path, text, offset) = focus.unwrap();
        let mut settings = Settings::default();
        settings.root = Some("/p".into());
        let workspace = Workspace::new(files.clone(), settings);
        let project = workspace.project(&path, dialect, text.as_bytes()).unwrap();
        let document = Document::new(dialect, text).unwrap();
        Self { names: Names::default(), files, workspace, project, path, document, offset, marked }
    }

    fn analysis(&self) -> Analysis {
        Analysis::new(&self.workspace, &self.path, &self.document).unwrap()
    }

    fn cursor(&self) -> Cursor<'_> {
        self.names.at(&self.project, &self.path, &self.document, self.offset)
    }
}

/// What makes the files of a case a whole mudlib.
const MUDLIB: &str =
    "\n== /secure/master.c\n== /secure/simul_efun.c\nvoid shout(string text) {}\nstatic void hidden() {}\n";

/// Holds what `ask` finds in each case to its marks, in any order.
#[track_caller]
fn finds(dialect: Dialect, cases: &[&str], ask: impl Fn(&Cursor<'_>) -> Vec<Location>) {
    let wrong = cases.iter().filter_map(|case| {
        let fixture = Fixture::new(dialect, case);
        let found = ask(&fixture.cursor()).into_iter().map(|location| (location.path, location.range));
        let [found, marked] = [found.collect(), fixture.marked].map(|mut places: Vec<_>| {
            places.sort_by_key(|(path, range)| (path.clone(), range.start));
            places
        });
        (found != marked).then(|| format!("{case}\nfound  {found:?}\nmarked {marked:?}\n\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn tree_sitter_compiles_each_query_too() {
    for &dialect in Dialect::ALL {
        let query = std::fs::read_to_string(crate::support::path(&format!("src/dialect/{}/names.scm", dialect.name())));
        assert!(tree_sitter::Query::new(&dialect.language(), &query.unwrap()).unwrap().pattern_count() > 10);
    }
}

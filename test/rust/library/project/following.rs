//! An expansion follows edits, and changes to other files.

use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use proptest::prelude::*;
use proptest::sample::select;
use tree_sitter_unquote::{Dialect, Document, Expansion, FileKind, FileSystem, Overlay, Workspace};

use super::invariants::Edited;
use super::{expand, named, workspace};
use crate::properties::fragments;
use crate::support::{example, for_all};

const HEADER: &str = "#ifndef H\n#define H\n#define DIR \"/d/\"\n#define AT(x) (DIR + x)\nint f();\n#endif\n\
                      #ifdef TWICE\n\"h\"\n#endif\n";

const LINES: &[&str] = &[
    "#include <h>\n",
    "#include <gone>\n",
    "#define A \"a\" B\n",
    "#define B \"b\"\n",
    "#define F(x, n) \"x\\n\" + n\n",
    "#define BEGIN {\n",
    "#define TWICE\n",
    "#undef B\n",
    "#ifdef B\nint b = 1 1;\n#else\nstring b = A + 'b';\n#endif\n",
    "#ifdef __TLS__\n#define T \"t\"\n#endif\n",
    "#if __LINE__ > 20\n#define LATE\n#endif\n",
    "#ifndef G\n#define G\n",
    "#endif\n",
    "void f() {\n    write(AT(\"hall\") + __LINE__);\n    say(F(one, 2) + __FUNCTION__, T);\n}\n",
    "void g() BEGIN\n    x = A \"c\" + (1 + 2);\n}\n",
    "void h() {\n    /* a remark that is long enough to keep what stands before it apart from the rest */\n}\n",
];

const TYPED: &[&str] =
    &["AT(", "F(", "A", "B", " + ", "{", "}\n", ",", "\n#if 0\n", "\n#else\n", "\n#endif\n", "\n#undef A\n"];

fn edits(dialect: Dialect) -> impl Strategy<Value = Vec<(usize, usize, Vec<u8>, bool)>> {
    let typed = prop_oneof![fragments(dialect), select(TYPED).prop_map(Vec::from)];
    let removed = prop_oneof![4 => 0..2usize, 1 => 0..60usize];
    prop::collection::vec((any::<usize>(), removed, typed, prop::bool::weighted(0.8)), 1..10)
}

fn assert_follows(dialect: Dialect, source: &[u8], edits: Vec<(usize, usize, Vec<u8>, bool)>) {
    let mut edited = Edited::new(dialect, source, HEADER.as_bytes()).unwrap();
    for (start, removed, typed, is_looked_at) in edits {
        edited.edit(start, removed, &typed);
        if is_looked_at {
            edited.assert_follows();
        }
    }
    edited.assert_follows();
}

#[test]
fn edits_among_macros_give_what_a_fresh_read_gives() {
    let source = prop::collection::vec(select(LINES), 5..30).prop_map(|lines| lines.concat());
    for_all(100, (source, edits(Dialect::Lpc)), |(source, edits)| {
        assert_follows(Dialect::Lpc, source.as_bytes(), edits)
    });
}

#[test]
fn edits_in_each_dialect_give_what_a_fresh_read_gives() {
    for &dialect in Dialect::ALL {
        let source = example(dialect).repeat(3);
        for_all(15, edits(dialect), |edits| assert_follows(dialect, &source, edits));
    }
}

fn last_text(document: &Document, expansion: &Expansion) -> Option<String> {
    Some(expansion.constants(document).last()?.value()?.text().into())
}

#[test]
fn a_header_that_changes_comes_or_goes_reaches_the_file() {
    let (workspace, files) = workspace(&[("/m/sys/a.h", "#include <b.h>\n#define A \"a\" B")], named());
    let (document, mut expansion) = expand(&workspace, Dialect::Lpc, "/m/r.c", "#include <a.h>\nstring s = A;");
    let mut after = |path: &str, content: Option<&str>| {
        content.map_or_else(|| files.remove(path), |content| files.insert(path, content));
        workspace.forget(Path::new(path));
        (expansion.update(&document).unwrap(), last_text(&document, &expansion))
    };
    assert_eq!(after("/m/sys/b.h", Some("#define B \"1\"")), (true, Some("a1".into())));
    assert_eq!(after("/m/sys/b.h", Some("#define B \"2\"")), (true, Some("a2".into())));
    assert_eq!(after("/m/sys/other.h", Some("")), (false, Some("a2".into())));
    assert_eq!(after("/m/sys/b.h", None), (true, None));
    assert_eq!(after("/m/unquote.toml", Some("define = 'B=\"3\"'")), (true, Some("a3".into())));
}

#[derive(Default)]
struct Counting(Overlay, AtomicUsize);

impl FileSystem for Counting {
    fn kind(&self, path: &Path) -> Option<FileKind> {
        self.0.kind(path)
    }

    fn read(&self, path: &Path, limit: usize) -> io::Result<Vec<u8>> {
        self.1.fetch_add(1, Ordering::Relaxed);
        self.0.read(path, limit)
    }

    fn list(&self, folder: &Path) -> Vec<(OsString, FileKind)> {
        self.0.list(folder)
    }
}

#[test]
fn a_header_is_read_once_for_all_files_and_edits() {
    let files = Arc::new(Counting::default());
    files.0.insert("/m/sys/h", HEADER);
    let workspace = Workspace::new(files.clone(), named());
    for path in ["/m/a.c", "/m/d/b.c"] {
        let (mut document, mut expansion) = expand(&workspace, Dialect::Lpc, path, "#include <h>\nf() { AT(\"\"); }");
        document.edit(23..23, "x").unwrap();
        workspace.forget(Path::new(path));
        expansion.update(&document).unwrap();
        assert_eq!(last_text(&document, &expansion).unwrap(), "/d/x");
    }
    assert_eq!(files.1.load(Ordering::Relaxed), 1);
}

#[test]
fn constants_are_right_for_an_edit_that_was_not_followed() {
    let (workspace, _) = workspace(&[], named());
    let (mut document, expansion) = expand(&workspace, Dialect::Lpc, "/m/a.c", "#define A \"a\"\nstring s = A \"b\";");
    for (typed, value) in [("1", "1ab"), ("2", "21ab")] {
        document.edit(11..11, typed).unwrap();
        assert_eq!(expansion.constants(&document).last().unwrap().value().unwrap().text(), value);
    }
}

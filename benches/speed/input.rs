//! What the measurements run on.

use std::path::Path;

use tree_sitter_unquote::{Detection, Dialect, Document};

pub const MEGABYTE: usize = 1_000_000;

/// Error-free files of one dialect.
pub struct Corpus {
    pub dialect: Dialect,
    pub files: Vec<Vec<u8>>,
}

/// About `size` bytes of ordinary code.
pub fn generate(dialect: Dialect, size: usize) -> Vec<u8> {
    let (head, unit, tail) = match dialect {
        Dialect::Bar => ("", include_str!("units/bar.txt"), ""),
        Dialect::IriePascal => ("program bench;\n", include_str!("units/irie_pascal.txt"), "begin\nend.\n"),
        Dialect::Lpc => ("", include_str!("units/lpc.txt"), ""),
        Dialect::Turing => ("", include_str!("units/turing.txt"), ""),
        _ => ("", include_str!("units/yoix.txt"), ""),
    };
    let mut text = String::from(head);
    for number in 0..size.div_ceil(unit.len()) {
        text += &unit.replace("NUMBER", &number.to_string());
    }
    (text + tail).into_bytes()
}

fn parses(dialect: Dialect, source: &[u8]) -> bool {
    Document::new(dialect, source).is_ok_and(|document| !document.tree().root_node().has_error())
}

impl Corpus {
    pub fn generated(dialect: Dialect) -> Self {
        Self { dialect, files: (1..=100).map(|at| generate(dialect, at * 200)).collect() }
    }

    pub fn read(dialect: Dialect, folder: &Path) -> Self {
        let paths =
            ignore::WalkBuilder::new(folder).standard_filters(false).sort_by_file_name(Ord::cmp).build().flatten();
        let claimed = paths.filter(|entry| dialect.claims(entry.path()));
        let files = claimed.filter_map(|entry| {
            let source = std::fs::read(entry.path()).ok()?;
            (Dialect::detect(entry.path(), &source) == Detection::Dialect(dialect) && parses(dialect, &source))
                .then_some(source)
        });
        Self { dialect, files: files.collect() }
    }

    /// A megabyte of the files end to end, if the language allows that and there are enough.
    pub fn joined(&self) -> Option<Vec<u8>> {
        let mut text = Vec::new();
        for file in self.files.iter().filter(|file| file.len() < MEGABYTE / 10 && file.is_ascii()) {
            let piece = [file.as_slice(), b"\n"].concat();
            // After a Pascal program's last dot, a second program is mere text.
            let nodes = |source: &[u8]| {
                Document::new(self.dialect, source).map_or(0, |read| read.tree().root_node().descendant_count())
            };
            if parses(self.dialect, &piece.repeat(2)) && nodes(&piece.repeat(2)) + 1 == 2 * nodes(&piece) {
                text.extend(piece);
            }
            if text.len() >= MEGABYTE {
                return parses(self.dialect, &text).then_some(text);
            }
        }
        None
    }
}

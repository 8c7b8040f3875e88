//! Finds the lines that include a file, and their paths, without a parse.

use std::sync::OnceLock;

use regex::bytes::{Regex, RegexBuilder};

use crate::text::{Dialect, Encoding};

/// The rest of each line that includes a file, from where its path starts.
pub(super) fn include_lines(dialect: Dialect, text: &[u8]) -> impl Iterator<Item = &[u8]> {
    static PATTERNS: [OnceLock<Option<Regex>>; Dialect::ALL.len()] = [const { OnceLock::new() }; Dialect::ALL.len()];
    let build = |pattern| RegexBuilder::new(pattern).unicode(false).build().expect("the pattern is a valid regex");
    let pattern = PATTERNS[dialect as usize].get_or_init(|| dialect.spec().layout.include_line.map(build));
    pattern.iter().flat_map(move |pattern| pattern.find_iter(text)).map(move |found| {
        let rest = &text[found.end()..];
        rest[..memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len())].trim_ascii()
    })
}

/// The paths or pieces of a path at the start of such a line, and whether the line has just one whole path.
pub(super) fn paths_in(dialect: Dialect, line: &[u8]) -> (Vec<String>, bool) {
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes.trim_ascii()).into_owned();
    let has_bare_paths = dialect.spec().layout.has_bare_paths;
    match line {
        [b'<', rest @ ..] => (rest.split(|&byte| byte == b'>').next().map(text).into_iter().collect(), true),
        _ if has_bare_paths => {
            let path = line.split(|byte| b"'}*".contains(byte)).find(|piece| !piece.is_empty());
            (path.map(text).into_iter().collect(), true)
        }
        _ => {
            let tokens: Vec<_> = dialect.spec().lexer().tokens(line, 0..line.len(), Encoding::UTF_8).collect();
            let quoted = tokens.iter().filter_map(|(_, token)| line[token.clone()].strip_prefix(b"\""));
            let paths = quoted.map(|path| text(path.strip_suffix(b"\"").unwrap_or(path)));
            let count = tokens.iter().take_while(|(_, token)| line[token.start] != b';').count();
            (paths.collect(), count == 1)
        }
    }
}

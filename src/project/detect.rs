//! Tells a file's dialect from its name and content.

use std::path::Path;
use std::sync::LazyLock;

use regex::bytes::{Regex, RegexBuilder};

use crate::document::Document;
use crate::text::{Dialect, Encoding, Severity, UTF8_MARK};

/// Enough for a long licence and the first code after it.
const SAMPLE_BYTES: usize = 32 * 1024;

/// What a file's name and content say about its language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Detection {
    /// It is this dialect, or nothing says otherwise.
    Dialect(Dialect),
    /// It has this dialect's extension, but is plainly in another language, such as C or Perl.
    Foreign(Dialect),
    /// It has this dialect's extension, but is not text.
    Binary(Dialect),
    /// No dialect has its extension, or several do and the content does not decide.
    Unknown,
}

struct Signs {
    own: Option<Regex>,
    foreign: Option<Regex>,
}

static SIGNS: LazyLock<Vec<Signs>> = LazyLock::new(|| {
    let any_of = |patterns: &[&str]| {
        let regex = RegexBuilder::new(&patterns.join("|")).multi_line(true).unicode(false).build();
        (!patterns.is_empty()).then(|| regex.expect("the signs are valid regexes"))
    };
    let signs = |dialect: &Dialect| Signs { own: any_of(dialect.signs()), foreign: any_of(dialect.foreign_signs()) };
    Dialect::ALL.iter().map(signs).collect()
});

impl Dialect {
    /// Whether the file's extension, in any letter case, is one of this dialect's own or shared ones.
    pub fn claims(self, path: &Path) -> bool {
        has_extension(path, self.extensions()) || has_extension(path, self.shared_extensions())
    }

    /// Tells a file's dialect from its extension, and from its content where the extension is shared.
    ///
    /// ```
    /// use std::path::Path;
    /// use tree_sitter_unquote::{Detection, Dialect};
    ///
    /// let path = Path::new("main.c");
    /// assert_eq!(Dialect::detect(path, b"inherit \"room\";"), Detection::Dialect(Dialect::Lpc));
    /// assert_eq!(Dialect::detect(path, b"int main(int argc, char **argv);"), Detection::Foreign(Dialect::Lpc));
    /// ```
    pub fn detect(path: &Path, content: &[u8]) -> Detection {
        let claimants: Vec<_> = Self::ALL.iter().copied().filter(|dialect| dialect.claims(path)).collect();
        let Some(&first) = claimants.first() else { return Detection::Unknown };
        let mut sample = content[..content.len().min(SAMPLE_BYTES)].to_vec();
        if Encoding::detect(&sample[..sample.len().min(2)], Some(Encoding::UTF_8)).is_utf16() {
            sample.retain(|&byte| byte != 0 && byte < 0xfe);
        }
        if is_binary(&sample) {
            return Detection::Binary(first);
        }
        if has_extension(path, first.extensions()) {
            return Detection::Dialect(first);
        }
        let sample = sample.strip_prefix(UTF8_MARK).unwrap_or(&sample);
        let shows = |regex: &Option<Regex>| regex.as_ref().is_some_and(|regex| regex.is_match(sample));
        let marked = claimants.iter().copied().find(|&dialect| shows(&SIGNS[dialect as usize].own));
        let foreign = claimants.iter().copied().find(|&dialect| shows(&SIGNS[dialect as usize].foreign));
        let fits = |dialect: &Self| {
            let is_clean =
                |document: Document| document.diagnostics().iter().all(|found| found.severity == Severity::Hint);
            Document::new(*dialect, content).is_ok_and(is_clean)
        };
        match (marked, foreign) {
            // A driver's C source talks of LPC, so where the signs disagree the grammar decides.
            (Some(dialect), Some(other)) if dialect == other && !parses(dialect, content) => {
                Detection::Foreign(dialect)
            }
            (Some(dialect), _) => Detection::Dialect(dialect),
            (None, Some(dialect)) => Detection::Foreign(dialect),
            (None, None) if claimants.len() == 1 => Detection::Dialect(first),
            (None, None) => claimants.iter().copied().find(fits).map_or(Detection::Unknown, Detection::Dialect),
        }
    }
}

fn parses(dialect: Dialect, content: &[u8]) -> bool {
    Document::new(dialect, content).is_ok_and(|document| !document.tree().root_node().has_error())
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|found| extensions.iter().any(|known| found.eq_ignore_ascii_case(known)))
}

/// A NUL alone proves nothing, as several dialects allow one in a literal.
fn is_binary(sample: &[u8]) -> bool {
    let controls =
        sample.iter().filter(|&&byte| byte < 9 || (14..26).contains(&byte) || (28..32).contains(&byte)).count();
    sample.contains(&0) && controls > 1 && controls * 50 > sample.len()
}

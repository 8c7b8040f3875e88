//! The start of something that may be huge.

use std::fmt::{self, Display, Write};

use super::Encoding;

/// How much source a message shows.
const MESSAGE_CHARS: usize = 24;

/// The first `max_chars` characters of `item`, and `…` if there are more. The rest is never formatted.
///
/// ```
/// assert_eq!(tree_sitter_unquote::shortened("abcdef", 3), "abc…");
/// ```
#[doc(hidden)]
pub fn shortened(item: impl Display, max_chars: usize) -> String {
    struct Bounded(String, usize);

    impl Write for Bounded {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            for character in text.chars() {
                self.1 = self.1.checked_sub(1).ok_or(fmt::Error)?;
                self.0.push(character);
            }
            Ok(())
        }
    }

    let mut bounded = Bounded(String::new(), max_chars);
    if write!(bounded, "{item}").is_err() {
        bounded.0.push('…');
    }
    bounded.0
}

/// The start of some source text, short enough for a message. It is read only if it is shown.
pub(crate) fn excerpt(text: &[u8], encoding: Encoding) -> impl Display + Copy {
    #[derive(Clone, Copy)]
    struct Excerpt<'a>(&'a [u8], Encoding);

    impl Display for Excerpt<'_> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str(&shortened(self.1.display(self.0), MESSAGE_CHARS))
        }
    }

    Excerpt(text, encoding)
}

//! How a file's bytes spell characters.

use std::fmt;
use std::str::FromStr;

use oem_cp::code_table::{DECODING_TABLE_CP_MAP, ENCODING_TABLE_CP_MAP};

use super::Error;

pub(crate) const UTF8_MARK: &[u8] = b"\xef\xbb\xbf";

/// A file's character encoding: UTF-8, UTF-16, a code page of DOS, Windows or ISO, or an East Asian one such as GBK.
///
/// ```
/// use tree_sitter_unquote::Encoding;
///
/// let encoding: Encoding = "windows-1252".parse()?;
/// assert_eq!(encoding.first_char(b"\x80"), Some(('€', 1)));
/// # Ok::<(), tree_sitter_unquote::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(Kind);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Utf8,
    Utf16Le,
    Utf16Be,
    Latin1,
    CodePage(&'static encoding_rs::Encoding),
    /// A code page of DOS, by its number.
    Dos(u16),
    MultiByte(&'static encoding_rs::Encoding),
    /// A multi-byte encoding whose text a document has converted to UTF-8.
    Converted(&'static encoding_rs::Encoding),
}

impl Encoding {
    /// UTF-8.
    pub const UTF_8: Self = Self(Kind::Utf8);
    /// UTF-16, little-endian.
    pub const UTF_16LE: Self = Self(Kind::Utf16Le);
    /// UTF-16, big-endian.
    pub const UTF_16BE: Self = Self(Kind::Utf16Be);
    /// ISO 8859-1, in which each byte is its own code point.
    pub const LATIN_1: Self = Self(Kind::Latin1);

    /// The encoding that `bytes` have: the one that a byte order mark names, else `declared`, else UTF-8 if they
    /// are valid as that, else Latin-1.
    pub fn detect(bytes: &[u8], declared: Option<Self>) -> Self {
        match (bytes, declared) {
            ([0xef, 0xbb, 0xbf, ..], _) => Self::UTF_8,
            ([0xff, 0xfe, ..], _) => Self::UTF_16LE,
            ([0xfe, 0xff, ..], _) => Self::UTF_16BE,
            (_, Some(declared)) => declared,
            _ if encoding_rs::Encoding::utf8_valid_up_to(bytes) == bytes.len() => Self::UTF_8,
            _ => Self::LATIN_1,
        }
    }

    /// Whether this is UTF-16, which a [`Document`](crate::Document) converts to UTF-8.
    pub fn is_utf16(self) -> bool {
        matches!(self.0, Kind::Utf16Le | Kind::Utf16Be)
    }

    /// The first character of a document's text, with its length in bytes. A malformed sequence gives U+FFFD.
    pub fn first_char(self, text: &[u8]) -> Option<(char, usize)> {
        let &first = text.first()?;
        Some(match self.0 {
            _ if first.is_ascii() => (first.into(), 1),
            Kind::Latin1 => (first.into(), 1),
            Kind::Dos(page) => {
                let decoded = DECODING_TABLE_CP_MAP[&page].decode_char_checked(first);
                (decoded.unwrap_or(char::REPLACEMENT_CHARACTER), 1)
            }
            Kind::CodePage(page) | Kind::MultiByte(page) => {
                let decode = |length| {
                    let decoded = page.decode_without_bom_handling_and_without_replacement(text.get(..length)?)?;
                    Some((decoded.chars().next()?, length))
                };
                (1..=4).find_map(decode).unwrap_or((char::REPLACEMENT_CHARACTER, 1))
            }
            Kind::Utf8 | Kind::Utf16Le | Kind::Utf16Be | Kind::Converted(_) => {
                let chunk = text[..text.len().min(4)].utf8_chunks().next()?;
                match chunk.valid().chars().next() {
                    Some(character) => (character, character.len_utf8()),
                    None => (char::REPLACEMENT_CHARACTER, chunk.invalid().len()),
                }
            }
        })
    }

    /// The characters of a document's text, each with its length in bytes.
    pub fn chars(self, mut text: &[u8]) -> impl Iterator<Item = (char, usize)> {
        std::iter::from_fn(move || {
            let (character, length) = self.first_char(text)?;
            text = &text[length..];
            Some((character, length))
        })
    }

    /// The characters of a document's text, for formatting.
    pub fn display(self, text: &[u8]) -> impl fmt::Display {
        struct Characters<'a>(Encoding, &'a [u8]);

        impl fmt::Display for Characters<'_> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.chars(self.1).try_for_each(|(character, _)| fmt::Write::write_char(f, character))
            }
        }

        Characters(self, text)
    }

    /// Text in this encoding as a string. Except in UTF-16, a malformed sequence gives U+FFFD.
    ///
    /// # Errors
    /// If the text is malformed UTF-16.
    pub fn decode(self, bytes: &[u8]) -> Result<String, Error> {
        let encoding = self.as_stored();
        Ok(encoding.display(&encoding.to_document_text(bytes.to_vec())?).to_string())
    }

    /// The bytes that a file in this encoding has for `text`, or `None` if the encoding lacks one of its characters.
    ///
    /// ```
    /// use tree_sitter_unquote::Encoding;
    ///
    /// assert_eq!(Encoding::LATIN_1.encode("é").as_deref(), Some(&b"\xe9"[..]));
    /// assert_eq!(Encoding::LATIN_1.encode("€"), None);
    /// ```
    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        match self.0 {
            Kind::Utf8 => Some(text.into()),
            Kind::Utf16Le => Some(text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            Kind::Utf16Be => Some(text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
            Kind::Latin1 => text.chars().map(|character| character.try_into().ok()).collect(),
            Kind::Dos(page) => text
                .chars()
                .map(|character| oem_cp::encode_char_checked(character, ENCODING_TABLE_CP_MAP[&page]))
                .collect(),
            Kind::CodePage(page) | Kind::MultiByte(page) | Kind::Converted(page) => {
                // Shift_JIS writes a few characters as others, such as `¥` as a backslash.
                let (bytes, ..) = page.encode(text);
                (page.decode_without_bom_handling(&bytes).0 == text).then(|| bytes.into_owned())
            }
        }
    }

    pub(crate) fn is_single_byte(self) -> bool {
        matches!(self.0, Kind::Latin1 | Kind::CodePage(_) | Kind::Dos(_))
    }

    /// Whether a document's text is not the file's own bytes, but their UTF-8.
    pub(crate) fn is_converted(self) -> bool {
        self.is_utf16() || matches!(self.0, Kind::Converted(_))
    }

    pub(crate) fn has_utf8_text(self) -> bool {
        self.0 == Kind::Utf8 || self.is_converted()
    }

    /// Returns the encoding as a document has it. The second byte of a character may look like a backslash. If the
    /// compiler reads text, the document converts it too. If it reads bytes, both take that byte for a backslash.
    pub(crate) fn for_document(self, reads_text: bool) -> Self {
        match self.0 {
            Kind::MultiByte(page) | Kind::Converted(page) if reads_text => Self(Kind::Converted(page)),
            _ => self.as_stored(),
        }
    }

    fn as_stored(self) -> Self {
        if let Kind::Converted(page) = self.0 { Self(Kind::MultiByte(page)) } else { self }
    }

    /// How many bytes the file has for a character that has `length` in the document's text.
    pub(crate) fn stored_length(self, character: char, length: usize) -> usize {
        match self.0 {
            Kind::Utf16Le | Kind::Utf16Be => 2 * character.len_utf16(),
            // Big5 has characters that can be decoded but not encoded. They all have two bytes.
            Kind::Converted(_) => self.encode(character.encode_utf8(&mut [0; 4])).map_or(2, |bytes| bytes.len()),
            _ => length,
        }
    }

    /// Converts the bytes to UTF-8, byte order mark included, if a document keeps this encoding converted.
    pub(crate) fn to_document_text(self, bytes: Vec<u8>) -> Result<Vec<u8>, Error> {
        let (stored, malformed) = match self.0 {
            Kind::Utf16Le => (encoding_rs::UTF_16LE, Error::MalformedUtf16),
            Kind::Utf16Be => (encoding_rs::UTF_16BE, Error::MalformedUtf16),
            Kind::Converted(page) => {
                let is_sound = |line| page.decode_without_bom_handling_and_without_replacement(line).is_some();
                let line = bytes.split(|&byte| byte == b'\n').take_while(|line| is_sound(line)).count() + 1;
                (page, Error::MalformedText { encoding: page.name(), line })
            }
            _ => return Ok(bytes),
        };
        let text = stored.decode_without_bom_handling_and_without_replacement(&bytes).ok_or(malformed)?;
        Ok(text.into_owned().into_bytes())
    }
}

impl FromStr for Encoding {
    type Err = Error;

    fn from_str(label: &str) -> Result<Self, Error> {
        let bare = label.to_ascii_lowercase().replace(['-', '_'], "");
        // The web's labels, which encoding_rs follows, take Latin-1 to mean Windows-1252.
        if matches!(bare.as_str(), "latin1" | "l1" | "iso88591") {
            return Ok(Self::LATIN_1);
        }
        let number = ["cp", "ibm", "dos"].iter().find_map(|prefix| bare.strip_prefix(prefix)?.parse::<u16>().ok());
        let by_number = match number {
            Some(932) => "shift_jis",
            Some(936) => "gbk",
            Some(949) => "euc-kr",
            Some(950) => "big5",
            _ => "",
        };
        let known =
            [label, &bare, by_number].into_iter().find_map(|label| encoding_rs::Encoding::for_label(label.as_bytes()));
        match known {
            Some(known) if known == encoding_rs::UTF_8 => Ok(Self::UTF_8),
            Some(known) if known == encoding_rs::UTF_16LE => Ok(Self::UTF_16LE),
            Some(known) if known == encoding_rs::UTF_16BE => Ok(Self::UTF_16BE),
            Some(known) if known.is_single_byte() => Ok(Self(Kind::CodePage(known))),
            Some(known) if known.is_ascii_compatible() => Ok(Self(Kind::MultiByte(known))),
            _ => {
                let page = number.filter(|page| DECODING_TABLE_CP_MAP.contains_key(page));
                page.map(|page| Self(Kind::Dos(page))).ok_or_else(|| Error::UnknownEncoding(label.into()))
            }
        }
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.0 {
            Kind::Utf8 => "UTF-8",
            Kind::Utf16Le => "UTF-16LE",
            Kind::Utf16Be => "UTF-16BE",
            Kind::Latin1 => "Latin-1",
            Kind::Dos(page) => return write!(f, "cp{page}"),
            Kind::CodePage(page) | Kind::MultiByte(page) | Kind::Converted(page) => page.name(),
        })
    }
}

//! What a dialect supplies to the preprocessor.

use std::sync::Arc;

use super::Preprocessor;
use super::condition::{ConditionError, Value};
use super::directive::DirectiveLine;
use super::include::NameError;
use crate::lexer::Lexer;
use crate::preprocess::{Macro, Origin, TokenKind};
use crate::text::{Encoding, Severity};

/// One compiler's rules for spelling directives and expanding macros. A value of it is its state during one pass.
pub(crate) trait Expander: Default {
    const MAX_INCLUDE_DEPTH: usize;

    fn lexer() -> Lexer;

    /// The kind of a word that is no macro.
    fn kind_of_word(word: &[u8]) -> TokenKind;

    /// The value of a number's token, unless it is a float or too large.
    fn integer(token: &[u8]) -> Option<i64>;

    /// Whether the `#` of a directive stands at this offset.
    fn starts_directive(text: &[u8], at: usize) -> bool;

    /// Reads the directive at the start of `source`. The result is cached, so it must not depend on what is defined.
    fn read_directive(source: &[u8], encoding: Encoding) -> DirectiveLine;

    /// The compiler's own definition of a name. It is `Some(None)` if only some installations define the name.
    fn predefined(name: &[u8]) -> Option<Option<&'static Arc<Macro>>>;

    /// The severity of defining a macro again, and the words that say how the two differ. `None` if it is allowed.
    fn redefinition(earlier: &Macro, later: &Macro) -> Option<(Severity, &'static str)>;

    /// Reads the arguments of the macro whose name was just read, and puts its text in front of the input. Returns
    /// whether that text is the real value and not a placeholder, or `None` if the macro cannot be expanded.
    fn expand(pass: &mut Preprocessor<'_, '_, Self>, definition: &Macro, origin: Origin) -> Option<bool>;

    /// Skips what would be the arguments of a macro whose definition is not known.
    fn skip_arguments(pass: &mut Preprocessor<'_, '_, Self>);

    /// The value and length of the literal at the start of the text of an `#if`, or `None` if there is no literal.
    fn condition_literal(text: &[u8]) -> Result<Option<(Value, usize)>, ConditionError>;

    /// Reads the input as the operand of an `#include`. Returns the file's name, and whether it stood in `<>`.
    fn include_name(pass: &mut Preprocessor<'_, '_, Self>) -> Result<(String, bool), NameError>;
}

//! What each change costs. The cost says how unlikely the slip is that the change undoes, and the cheapest change that
//! makes the code parse explains the error. A difference of ten stands for a factor of about three.

// A token is missing.

/// The `;` at the end of a line is what people forget most.
pub const MISSING_TERMINATOR: usize = 10;
/// Before an indented line, the line is more likely the head of a statement than a whole one.
pub const MISSING_TERMINATOR_BEFORE_BODY: usize = 16;
/// Some languages need no `;` before a closer.
pub const MISSING_TERMINATOR_BEFORE_CLOSER: usize = 18;
/// Few lines hold two statements.
pub const MISSING_TERMINATOR_IN_LINE: usize = 27;
/// Where `;` is optional, it fits anywhere and so explains nothing.
pub const MISSING_OPTIONAL_TERMINATOR: usize = 60;
/// Words such as `then` and `do` add no meaning, and other languages lack them.
pub const MISSING_HEAD_WORD: usize = 12;
/// People lose count of nested brackets.
pub const MISSING_CLOSING_BRACKET: usize = 20;
/// After a name, an opening bracket starts a call or an index, which are common.
pub const MISSING_BRACKET_AFTER_NAME: usize = 21;
/// A bracket that only groups is rarer than a call.
pub const MISSING_GROUPING_BRACKET: usize = 28;
/// Two opening brackets in a row are rarer still.
pub const MISSING_SECOND_BRACKET: usize = 34;
/// The code just before uses the name without a bracket, so it is no function.
pub const MISSING_BRACKET_AFTER_VARIABLE: usize = 34;
/// Nobody puts brackets right around brackets.
pub const MISSING_NEEDLESS_BRACKET: usize = 34;
/// Indentation reminds people of `begin` and `end`.
pub const MISSING_BLOCK_WORD: usize = 24;
/// It does so for braces too, and editors type the closing one.
pub const MISSING_BRACE: usize = 26;
/// The indentation shows that a block starts here.
pub const MISSING_OPENER_BY_INDENTATION: usize = 23;
/// Nobody writes an empty block, or one that holds only another.
pub const MISSING_OPENER_OF_NEEDLESS_BLOCK: usize = 50;
/// Any other keyword carries the meaning of its statement, so it is seldom left out.
pub const MISSING_KEYWORD: usize = 33;
/// Assignments are the most common statements.
pub const MISSING_ASSIGNMENT: usize = 22;
/// `=` and `:` are the most common marks in declarations.
pub const MISSING_EQUALS_OR_COLON: usize = 25;
/// A literal is never assigned to, and seldom compared from the left.
pub const MISSING_EQUALS_AFTER_LITERAL: usize = 36;
/// Two literals, or two arguments, are more often the items of a list than a pair.
pub const MISSING_PAIR_MARK_IN_LIST: usize = 29;
/// Lists are a little rarer than assignments.
pub const MISSING_COMMA: usize = 27;
/// Strings are joined about as often as they are listed.
pub const MISSING_PLUS_BESIDE_LITERAL: usize = 27;
/// Two names are more often listed than added.
pub const MISSING_PLUS: usize = 30;
/// A `.` or `->` has no blanks around it, so its loss seldom leaves two tokens.
pub const MISSING_MEMBER_MARK: usize = 31;
/// Nothing speaks for one of the other operators above the rest.
pub const MISSING_OTHER_MARK: usize = 43;
/// A value fits nearly anywhere, so the marks that people do forget come first.
pub const MISSING_VALUE: usize = 31;
/// Where a name and a value both fit, "a value" is the better message.
pub const MISSING_NAME: usize = 32;
/// This is taken off for a separator that the code just before uses too.
pub const USED_NEARBY_DISCOUNT: usize = 5;
/// This is added for an operator at the end of a line, as most lines end a statement.
pub const OPERATOR_AT_LINE_END: usize = 4;

// A token is too many.

/// A key bounces, or a word is typed again after a pause.
pub const DOUBLED_TOKEN: usize = 9;
/// Two brackets in a row are often right, and another one is missing.
pub const DOUBLED_BRACKET: usize = 15;
/// An item may be missing between two commas.
pub const DOUBLED_COMMA: usize = 23;
/// A blank between the commas makes that likelier.
pub const DOUBLED_COMMA_WITH_BLANK: usize = 34;
/// Several blanks between two equal tokens show that something stood there.
pub const DOUBLED_WITH_WIDE_GAP: usize = 26;
/// The first key of an operator has bounced, as in `<<>`.
pub const STUTTERED_MARK: usize = 17;
/// In C a `;` must stand before `else`.
pub const SEMICOLON_BEFORE_ELSE: usize = 10;
/// In other languages `end` takes a keyword.
pub const KEYWORD_AFTER_END: usize = 12;
/// A character that is no token was hit by accident.
pub const STRAY_CHARACTER: usize = 24;
/// A bracket more often lacks its partner than is too many.
pub const STRAY_BRACKET: usize = 32;
/// The same holds for a closer that stands too far right.
pub const STRAY_BLOCK_CLOSER: usize = 34;
/// People seldom type a keyword or a mark that they do not mean.
pub const STRAY_TOKEN: usize = 35;
/// A name or a value is nearly always meant.
pub const STRAY_OPERAND: usize = 45;

// Two tokens are swapped.

/// One hand is faster than the other.
pub const SWAP: usize = 25;
/// The blanks give it away, as in `a ,b`.
pub const SWAP_WITH_ODD_BLANKS: usize = 12;
/// This is added for a name that ends up beside a literal. That parses if the name is a macro, but it rarely is.
pub const NAME_BESIDE_LITERAL: usize = 25;

// A token is wrong.

/// A word processor has replaced the character, and nothing else explains it.
pub const LOOKALIKE: usize = 2;
/// The word is a keyword but for its capitals.
pub const WRONG_CASE: usize = 6;
/// The token is another language's spelling of one that fits.
pub const FOREIGN_SPELLING: usize = 8;
/// Few names are one edit from a long keyword by chance.
pub const MISSPELT_KEYWORD: usize = 8;
/// More names are one edit from a keyword of two or three letters.
pub const MISSPELT_SHORT_KEYWORD: usize = 14;
/// Any name of one or two letters is one edit from some keyword.
pub const SHORTENED_SHORT_KEYWORD: usize = 19;
/// Two slips in one word are rare, and only a long word is still recognised.
pub const TWICE_MISSPELT_KEYWORD: usize = 22;
/// This is added if the word is another keyword, which a slip seldom gives.
pub const MISSPELT_AS_KEYWORD: usize = 12;
/// People lose track of which block an `end` closes.
pub const WRONG_WORD_AFTER_END: usize = 14;
/// Languages differ in `=`, `:=` and `==`.
pub const WRONG_EQUALS: usize = 16;
/// People lose track of which bracket is open.
pub const WRONG_CLOSER: usize = 16;
/// Languages differ in which brackets they use for what.
pub const WRONG_OPENER: usize = 18;
/// `,` and `;` both separate, and look alike.
pub const WRONG_SEPARATOR: usize = 18;
/// A key has bounced and made another operator, as in `::`.
pub const DOUBLED_CHARACTER: usize = 19;
/// `then`, `do` and `of` all end the head of a statement.
pub const WRONG_HEAD_WORD: usize = 20;
/// The two keywords do the same to a block, as `end` and `until` do.
pub const WRONG_BLOCK_WORD: usize = 22;
/// `:` and `;` share a key.
pub const COLON_FOR_SEMICOLON: usize = 26;
/// `:` and `=` are the halves of `:=`.
pub const COLON_FOR_EQUALS: usize = 28;
/// `.` and `,` are neighbours on the keyboard, but mean very different things.
pub const POINT_FOR_COMMA: usize = 32;
/// Nothing links the two keywords.
pub const WRONG_KEYWORD: usize = 44;
/// Nothing links the two marks.
pub const WRONG_MARK: usize = 50;
/// This is added for an operator that starts a line, where it is more likely stray than mistyped.
pub const OPERATOR_AT_LINE_START: usize = 20;

/// This is added for a change that lies some lexemes before the error, as most errors show at once.
pub fn distance(lexemes: usize) -> usize {
    lexemes.min(3) + lexemes / 4
}

// A quote is missing.

/// A quote follows text and comes before what follows a value, so it closes a literal that nothing opens.
pub const MISSING_OPENING_QUOTE: usize = 9;
/// Without such signs the lone quote is more likely an opening one.
pub const DOUBTFUL_OPENING_QUOTE: usize = 22;
/// The end of a long text is where a quote is forgotten.
pub const MISSING_CLOSING_QUOTE: usize = 12;
/// This is added where the quotes of the line pair up, as then none is likely to be missing.
pub const QUOTES_PAIR_UP: usize = 30;
/// The line is being typed, so more than the quote may be missing.
pub const HALF_TYPED_LITERAL: usize = 24;
/// This is added for each token that such a line needs after the quote.
pub const TOKEN_AFTER_LITERAL: usize = 2;

/// This is added for a quote that is some steps from the end of the line that it is nearest to. The longest string is
/// the likeliest.
pub fn shorter_literal(steps: usize) -> usize {
    steps.min(8)
}

// A line or a block is unfinished.

/// The indentation shows that a block ends here.
pub const UNCLOSED_BLOCK: usize = 16;
/// People type from left to right, so it is the end of a line that is missing.
pub const UNFINISHED_LINE: usize = 17;
/// An unfinished line usually shows on the very next.
pub const UNFINISHED_EARLIER_LINE: usize = 19;
/// Less is typed in the middle of a line than at its end.
pub const UNFINISHED_WITHIN_LINE: usize = 26;
/// This is added if a name must be made up, since that mends nearly anything.
pub const INVENTED_NAME: usize = 9;

/// This is added for the tokens that finish it. Beyond a few, their number says nothing more.
pub const fn finishing(tokens: usize) -> usize {
    3 * if tokens < 8 { tokens } else { 8 }
}

// Nothing mends the text.

/// Passing text over explains nothing, so any change that holds is better.
pub const SKIP: usize = 70;

/// This is added for the text that is passed over, so that as much as possible is still checked.
pub fn skipped(bytes: usize) -> usize {
    (bytes / 8).min(25)
}

// What speaks against a change once it is made.

/// Most people indent what they mean, so each line that contradicts the parse counts.
pub const MISINDENTED_LINE: usize = 16;
/// A change after which the code never gets back to the top level has probably opened a block too many.
pub const LEAVES_BLOCK_OPEN: usize = 30;
/// An error far on may be a second slip.
pub const FAILS_LATER: usize = 40;
/// An error right after the change is probably the same one.
pub const FAILS_SOON: usize = 70;
/// Someone who brings one habit from another language brings several, so an error after it means little.
pub const FAILS_AFTER_PLAIN_SLIP: usize = 10;

// Limits on the scale.

/// No cause far from the error can beat a change that costs at most this.
pub const OBVIOUS: usize = 15;
/// A change that costs less than this more than the best is about as likely, and so is its rival.
pub const RIVAL_MARGIN: usize = 11;
/// A rarer slip is too unlikely to be taken for granted, even if nothing else fits.
pub const MAX_SURE: usize = 32;
/// A change that costs this much parses by chance more often than it is right, so it is not named.
pub const MERE_GUESS: usize = 43;

#include "../../common/recovery.h"

// `if` fits wherever a statement can start, and `procedure` wherever a declaration or a parameter can.
enum Token {
    SEMICOLON = FIRST_OWN_TOKEN,
    IF,
    CASE,
    BEGIN,
    END,
    PROCEDURE,
    UNTERMINATED,
    HIGH_BYTE,
    APOSTROPHE_HIGH_TEXT,
    QUOTE_HIGH_TEXT,
    TRAILING_TEXT,
};

// A byte that is not UTF-8 reaches the lexer as a negative character, which no regex can name. Alone between quotes
// it makes a character.
static bool scan_from_high_byte(TSLexer *lexer, int32_t quote, enum Token text) {
    advance(lexer);
    if (lexer->lookahead == quote || at_line_break(lexer)) return yield(lexer, HIGH_BYTE);
    while (lexer->lookahead != quote && !at_line_break(lexer)) advance(lexer);
    return yield(lexer, text);
}

// Comments after the final dot stay comments; from anything else on, the file is plain text.
static bool scan_trailing_text(TSLexer *lexer) {
    // After a syntax error, the dot of `a.b` could pass for the final one.
    if (is_ascii_letter(lexer->lookahead)) return false;
    while (is_space(lexer->lookahead)) lexer->advance(lexer, true);
    if (at_end(lexer) || lexer->lookahead == '{') return false;
    if (accept(lexer, '(') ? lexer->lookahead == '*' : accept(lexer, '/') && lexer->lookahead == '/') return false;
    while (!at_end(lexer)) advance(lexer);
    return yield(lexer, TRAILING_TEXT);
}

static Word read_lower_word(TSLexer *lexer) {
    Word word = read_word(lexer);
    for (char *c = word.text; *c; c++) *c = is_ascii_letter(*c) ? (char)(*c | 0x20) : *c;
    return word;
}

// After a name: tells whether it starts a statement for certain. Among declarations a call does too, and so
// does a word alone on its line, such as a misspelt `begin`.
static bool name_starts_statement(TSLexer *lexer, Word name, bool among_declarations) {
    bool ends_line = false;
    for (; is_space(lexer->lookahead); advance(lexer)) ends_line |= lexer->lookahead == '\n';
    if (accept(lexer, ':')) return lexer->lookahead == '=';
    if (!among_declarations || is_among(name, "forward external program")) return false;
    if (is_ascii_letter(lexer->lookahead)) return ends_line;
    return accept(lexer, '(') ? lexer->lookahead != '*' : lexer->lookahead == ';' || lexer->lookahead == '[';
}

// A gap stands for the `;` after a statement, for a `begin` or `program` among declarations, or for the final dot.
static bool scan_word_anchor(TSLexer *lexer, const bool *valid) {
    Word word = read_lower_word(lexer);
    bool among_declarations = fits(valid, PROCEDURE) && valid[GAP];
    bool after_program = fits(valid, GAP) && !valid[SEMICOLON] && !valid[PROCEDURE];
    bool misfits, wants_gap = true;
    if (is_among(word, "procedure function")) {
        misfits = !fits(valid, PROCEDURE);
        wants_gap = after_program;
    } else if (is_among(word, "var const type label")) {
        misfits = !fits(valid, PROCEDURE) && (after_program || !fits(valid, GAP));
    } else if (is_among(word, "end")) {
        misfits = !fits(valid, END);
        wants_gap = among_declarations || after_program;
    } else if (is_among(word, "until")) {
        misfits = !fits(valid, SEMICOLON);
    } else if (is_among(word, "begin")) {
        misfits = !fits(valid, BEGIN);
    } else if (is_among(word, "case")) {
        misfits = !fits(valid, CASE);
    } else if (is_among(word, "if for while repeat with goto")) {
        misfits = !fits(valid, IF);
    } else {
        bool is_between_items = fits(valid, GAP) && !valid[IF];
        misfits = is_between_items && word.text[0] && name_starts_statement(lexer, word, among_declarations);
    }
    return misfits && (wants_gap && fits(valid, GAP) ? gap(lexer, valid) : cut(lexer, valid));
}

static bool scan_anchor(TSLexer *lexer, const bool *valid) {
    Place place = skip_space(lexer);
    if (at_end(lexer)) return cut_at_end(lexer, valid);
    // Open blocks reach up to the next routine, which is then still the first word of its line.
    if (fits(valid, IF)) lexer->mark_end(lexer);
    if (lexer->lookahead != ';') return (place != IN_LINE || fits(valid, AFTER_CUT)) && scan_word_anchor(lexer, valid);
    if (valid[SEMICOLON] || valid[PROCEDURE]) return false;
    return valid[GAP] ? gap(lexer, valid) : semicolon_ends_statement(lexer) && cut(lexer, valid);
}

static bool scan(TSLexer *lexer, const bool *valid) {
    if (fits(valid, TRAILING_TEXT)) return !valid[AFTER_CUT] && scan_trailing_text(lexer);
    if (!fits(valid, UNTERMINATED)) return scan_anchor(lexer, valid);
    if (at_line_break(lexer)) return yield(lexer, UNTERMINATED);
    if (lexer->lookahead >= 0) return false;
    return valid[QUOTE_HIGH_TEXT] ? scan_from_high_byte(lexer, '"', QUOTE_HIGH_TEXT)
                                  : scan_from_high_byte(lexer, '\'', APOSTROPHE_HIGH_TEXT);
}

SCANNER(irie_pascal, scan, end_cut)

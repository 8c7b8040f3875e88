#include "../../common/scanner.h"

enum Token { UNTERMINATED, HIGH_BYTE, APOSTROPHE_HIGH_TEXT, QUOTE_HIGH_TEXT, TRAILING_TEXT, ERROR_RECOVERY };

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
    while (lexer->lookahead == ' ' || (lexer->lookahead >= '\t' && lexer->lookahead <= '\r')) {
        lexer->advance(lexer, true);
    }
    if (at_end(lexer) || lexer->lookahead == '{') return false;
    if (accept(lexer, '(') ? lexer->lookahead == '*' : accept(lexer, '/') && lexer->lookahead == '/') return false;
    while (!at_end(lexer)) advance(lexer);
    return yield(lexer, TRAILING_TEXT);
}

static bool scan(TSLexer *lexer, const bool *valid) {
    if (valid[ERROR_RECOVERY]) return false;
    if (valid[TRAILING_TEXT]) return scan_trailing_text(lexer);
    if (at_line_break(lexer)) return yield(lexer, UNTERMINATED);
    if (lexer->lookahead >= 0) return false;
    return valid[QUOTE_HIGH_TEXT] ? scan_from_high_byte(lexer, '"', QUOTE_HIGH_TEXT)
                                  : scan_from_high_byte(lexer, '\'', APOSTROPHE_HIGH_TEXT);
}

STATELESS_SCANNER(irie_pascal, scan)

#include "../../common/scanner.h"

enum Token { UNTERMINATED, HIGH_BYTE, TRAILING_TEXT, ERROR_RECOVERY };

// A byte that is not UTF-8 reaches the lexer as a negative character.
static bool at_high_byte(const TSLexer *lexer) { return lexer->lookahead < 0; }

// Comments after the final dot stay comments; from anything else on, the file is plain text.
static bool scan_trailing_text(TSLexer *lexer) {
    // After a syntax error, the dot of `a.b` could pass for the final one.
    if ((lexer->lookahead | 0x20) >= 'a' && (lexer->lookahead | 0x20) <= 'z') return false;
    while (lexer->lookahead == ' ' || (lexer->lookahead >= '\t' && lexer->lookahead <= '\r')) lexer->advance(lexer, true);
    if (at_end(lexer) || lexer->lookahead == '{') return false;
    if (accept(lexer, '(') ? lexer->lookahead == '*' : accept(lexer, '/') && lexer->lookahead == '/') return false;
    while (!at_end(lexer)) advance(lexer);
    return yield(lexer, TRAILING_TEXT);
}

static bool scan(TSLexer *lexer, const bool *valid) {
    if (valid[ERROR_RECOVERY]) return false;
    if (valid[TRAILING_TEXT]) return scan_trailing_text(lexer);
    if (at_line_break(lexer)) return yield(lexer, UNTERMINATED);
    if (!valid[HIGH_BYTE] || !at_high_byte(lexer)) return false;
    // One byte alone is a character, which no regex can tell from a character of several bytes.
    advance(lexer);
    return (lexer->lookahead == '\'' || lexer->lookahead == '"') && yield(lexer, HIGH_BYTE);
}

STATELESS_SCANNER(irie_pascal, scan)

#include "../../common/scanner.h"

enum Token { UNTERMINATED, UNTERMINATED_BLOCK, CDATA_TEXT, DIRECTIVE_END, HIGH_BYTE, ERROR_RECOVERY };

static bool scan_directive_end(TSLexer *lexer) {
    lexer->mark_end(lexer);
    while (!at_line_feed(lexer) && lexer->lookahead >= 0 && lexer->lookahead <= ' ') advance(lexer);
    return at_line_feed(lexer) && yield(lexer, DIRECTIVE_END);
}

static bool scan_between_quotes(TSLexer *lexer) {
    if (at_line_break(lexer)) return yield(lexer, UNTERMINATED);
    // A byte that is not UTF-8 is a negative character, which no regex can name.
    if (lexer->lookahead >= 0) return false;
    advance(lexer);
    return yield(lexer, HIGH_BYTE);
}

static bool scan(TSLexer *lexer, const bool *valid) {
    if (valid[ERROR_RECOVERY]) return false;
    if (valid[UNTERMINATED]) return scan_between_quotes(lexer);
    if (valid[DIRECTIVE_END]) return scan_directive_end(lexer);
    if (at_end(lexer)) return yield(lexer, UNTERMINATED_BLOCK);
    return scan_to_closer(lexer, (Closer){']', true, '>'}, false) && yield(lexer, CDATA_TEXT);
}

STATELESS_SCANNER(bar, scan)

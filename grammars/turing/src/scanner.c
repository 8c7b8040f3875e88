#include "../../common/scanner.h"

enum Token { UNTERMINATED, DIRECTIVE_END, ERROR_RECOVERY };

static bool scan(TSLexer *lexer, const bool *valid) {
    if (valid[ERROR_RECOVERY]) return false;
    if (valid[UNTERMINATED]) return at_line_feed(lexer) && yield(lexer, UNTERMINATED);
    lexer->mark_end(lexer);
    while (lexer->lookahead == ' ' || lexer->lookahead == '\t' || lexer->lookahead == '\r') advance(lexer);
    return at_line_feed(lexer) && yield(lexer, DIRECTIVE_END);
}

STATELESS_SCANNER(turing, scan)

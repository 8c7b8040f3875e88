#include "../../common/scanner.h"

enum Token { UNTERMINATED, UNTERMINATED_BLOCK, MULTILINE_TEXT, VERBATIM_TEXT, ERROR_RECOVERY };

static bool scan(TSLexer *lexer, const bool *valid) {
    if (valid[ERROR_RECOVERY]) return false;
    if (valid[UNTERMINATED]) return at_line_break(lexer) && yield(lexer, UNTERMINATED);
    if (at_end(lexer)) return yield(lexer, UNTERMINATED_BLOCK);
    if (valid[MULTILINE_TEXT]) {
        return scan_to_closer(lexer, (Closer){'>', false, '@'}, true) && yield(lexer, MULTILINE_TEXT);
    }
    return valid[VERBATIM_TEXT] && scan_to_closer(lexer, (Closer){'>', true, '@'}, false) && yield(lexer, VERBATIM_TEXT);
}

STATELESS_SCANNER(yoix, scan)

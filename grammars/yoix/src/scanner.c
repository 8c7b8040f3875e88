#include "../../common/scanner.h"

enum Token { UNTERMINATED, UNTERMINATED_BLOCK, MULTILINE_TEXT, VERBATIM_TEXT, PARAMETERS_OPENER, ERROR_RECOVERY };

static bool is_space(int32_t c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r' || c == '\f'; }

static bool is_name_start(int32_t c) { return is_ascii_letter(c) || c == '_' || c == '$'; }

// Skips white space and comments, and fails at a `/` that starts none.
static bool skip_gap(TSLexer *lexer) {
    for (;;) {
        while (is_space(lexer->lookahead)) advance(lexer);
        if (!accept(lexer, '/')) return true;
        if (accept(lexer, '/')) {
            while (!at_line_break(lexer)) advance(lexer);
        } else if (!skip_block_comment(lexer)) {
            return false;
        }
    }
}

// A `(` with only names, commas and `...` up to its `)`, and then `{` or `=`.
static bool scan_parameters_opener(TSLexer *lexer) {
    while (is_space(lexer->lookahead)) lexer->advance(lexer, true);
    if (!accept(lexer, '(')) return false;
    lexer->mark_end(lexer);
    for (;;) {
        if (!skip_gap(lexer)) return false;
        if (accept(lexer, ')')) break;
        if (is_name_start(lexer->lookahead)) {
            while (is_name_start(lexer->lookahead) || is_digit(lexer->lookahead)) advance(lexer);
        } else if (!accept(lexer, ',') && !(accept(lexer, '.') && accept(lexer, '.') && accept(lexer, '.'))) {
            return false;
        }
    }
    if (!skip_gap(lexer)) return false;
    bool has_body = accept(lexer, '=') ? lexer->lookahead != '=' && lexer->lookahead != '~' : lexer->lookahead == '{';
    return has_body && yield(lexer, PARAMETERS_OPENER);
}

static bool scan(TSLexer *lexer, const bool *valid) {
    if (valid[ERROR_RECOVERY]) return false;
    if (valid[PARAMETERS_OPENER]) return scan_parameters_opener(lexer);
    if (valid[UNTERMINATED]) return at_line_break(lexer) && yield(lexer, UNTERMINATED);
    if (at_end(lexer)) return yield(lexer, UNTERMINATED_BLOCK);
    if (valid[MULTILINE_TEXT]) {
        return scan_to_closer(lexer, (Closer){'>', false, '@'}, true) && yield(lexer, MULTILINE_TEXT);
    }
    return valid[VERBATIM_TEXT] && scan_to_closer(lexer, (Closer){'>', true, '@'}, false) && yield(lexer, VERBATIM_TEXT);
}

STATELESS_SCANNER(yoix, scan)

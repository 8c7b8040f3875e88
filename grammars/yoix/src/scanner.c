#include "../../common/c_anchors.h"

// `this` fits wherever an lvalue can start. BRACE_FITS is never given.
enum Token {
    THIS = FIRST_DIALECT_TOKEN,
    BRACE_FITS,
    UNTERMINATED,
    UNTERMINATED_BLOCK,
    MULTILINE_TEXT,
    VERBATIM_TEXT,
    PARAMETERS_OPENER,
    NO_CAST,
};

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
    advance(lexer);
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

// At a `(`: what it holds has no operator between two operands, and starts with no literal.
static bool lvalue_is_grouped(TSLexer *lexer) {
    while (accept(lexer, '(') || accept(lexer, '*') || accept(lexer, '&')) skip_gap(lexer);
    if (!is_name_start(lexer->lookahead)) return false;
    for (int depth = 0, length = 0; length < MAX_LOOKAHEAD; length++, advance(lexer)) {
        int32_t c = lexer->lookahead;
        if (c == '(' || c == '[') {
            depth++;
        } else if (c == ')' || c == ']') {
            if (depth-- == 0) break;
        } else if (depth == 0 && !is_word_part(c) && !is_space(c) && c != '.') {
            return false;
        }
    }
    return true;
}

// After `(a)`, at `+`, `-`, `*` or `&`. A step belongs to `(a)`, and the other two are prefixes only to an lvalue.
static bool operand_follows(TSLexer *lexer) {
    int32_t prefix = lexer->lookahead;
    advance(lexer);
    if (prefix == '+' || prefix == '-') return lexer->lookahead != prefix;
    skip_gap(lexer);
    int32_t next = lexer->lookahead;
    if (next == '(') return prefix == '*' || lvalue_is_grouped(lexer);
    if (next == '+' || next == '-') return prefix == '*' && accept(lexer, next) && lexer->lookahead == next;
    return next == '*' || next == '&' || (is_name_start(next) && !is_among(read_word(lexer), "new"));
}

static bool scan_in_literal(TSLexer *lexer, const bool *valid) {
    if (valid[UNTERMINATED]) return at_line_break(lexer) && yield(lexer, UNTERMINATED);
    if (at_end(lexer)) return yield(lexer, UNTERMINATED_BLOCK);
    if (valid[MULTILINE_TEXT]) {
        return scan_to_closer(lexer, (Closer){'>', false, '@'}, true) && yield(lexer, MULTILINE_TEXT);
    }
    if (!valid[VERBATIM_TEXT]) return false;
    return scan_to_closer(lexer, (Closer){'>', true, '@'}, false) && yield(lexer, VERBATIM_TEXT);
}

static bool anchor_misfits(TSLexer *lexer, const bool *valid, Place place) {
    if (lexer->lookahead == ';') return !valid[SEMICOLON] && semicolon_ends_statement(lexer);
    if (place == IN_LINE) return false;
    if (lexer->lookahead == '}') return !valid[BRACE_FITS];
    if (fits(valid, WHILE) || !is_name_start(lexer->lookahead)) return false;
    Word word = read_word(lexer);
    if (statement_misfits(word, valid)) return true;
    // Only a declared name may follow an operand, and that takes neither of these suffixes.
    return !valid[THIS] && valid[CUT] && (lexer->lookahead == '(' || lexer->lookahead == '.') &&
           !is_among(word, "by catch in instanceof") && !line_continues_list(lexer);
}

static bool scan(TSLexer *lexer, const bool *valid) {
    if (fits(valid, UNTERMINATED) || fits(valid, UNTERMINATED_BLOCK)) return scan_in_literal(lexer, valid);
    Place place = skip_space(lexer);
    if (at_end(lexer)) return cut_at_end(lexer, valid);
    int32_t c = lexer->lookahead;
    if (c == '(') return fits(valid, PARAMETERS_OPENER) && scan_parameters_opener(lexer);
    if (c == '+' || c == '-' || c == '*' || c == '&') {
        return fits(valid, NO_CAST) && !operand_follows(lexer) && yield(lexer, NO_CAST);
    }
    return anchor_misfits(lexer, valid, place) && cut(lexer, valid);
}

SCANNER(yoix, scan, end_cut)

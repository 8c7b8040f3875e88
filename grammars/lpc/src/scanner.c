#include "anchors.h"
#include "preprocessor.h"

enum Token {
    UNTERMINATED = FIRST_LPC_TOKEN,
    JOINING_QUOTE,
    MACRO_JOINING_QUOTE,
    LONE_CHARACTER,
    SYMBOL_NAME,
    ARRAY_QUOTES,
    CLOSURE_COLON,
    DECIMAL_POINT,
    CAST_AHEAD,
    FUNCTION_MACRO_NAME,
    DIRECTIVE_END,
    ZERO,
    DISABLED_TEXT,
    WHOLE_BRANCH,
    PARTIAL_BRANCH,
    BRANCH_END,
};

// Without a bound, each quote of a long run would look to the run's end.
enum { MAX_SYMBOL_QUOTES = 64 };

enum { BROKEN_DIRECTIVES_KEPT = 4 };

// Tells whether another chunk follows a closing quote, after nothing but what the lexer skips.
static bool chunk_follows(TSLexer *lexer, bool in_macro) {
    for (bool line_start = false;;) {
        if (line_start && accept(lexer, '#')) {
            if (!skip_plain_directive(lexer)) return false;
        } else if (accept(lexer, '\n')) {
            if (in_macro) return false;
            line_start = true;
            continue;
        } else if (in_macro && accept(lexer, '\\')) {
            accept(lexer, '\r');
            if (!accept(lexer, '\n')) return false;
        } else if (accept(lexer, '/')) {
            if (!skip_comment(lexer)) return false;
        } else if (is_blank(lexer->lookahead)) {
            advance(lexer);
        } else {
            accept(lexer, 'b');
            return lexer->lookahead == '"';
        }
        line_start = false;
    }
}

static bool scan_joining_quote(TSLexer *lexer, bool in_macro) {
    if (!accept(lexer, '"')) return false;
    lexer->mark_end(lexer);
    return chunk_follows(lexer, in_macro) && yield(lexer, in_macro ? MACRO_JOINING_QUOTE : JOINING_QUOTE);
}

// After a `'`: the one character of a constant, the name of a symbol, or the quotes of a quoted array.
static bool scan_after_apostrophe(TSLexer *lexer) {
    int32_t first = lexer->lookahead;
    if (first == '\\') return false;
    if (at_end(lexer)) return yield(lexer, UNTERMINATED);
    lexer->mark_end(lexer);
    advance(lexer);
    if (lexer->lookahead == '\'') {
        lexer->mark_end(lexer);
        advance(lexer);
        bool goes_on = is_name_part(lexer->lookahead) || lexer->lookahead == '(' || lexer->lookahead == '\'';
        if (first != '\'' || !goes_on) return yield(lexer, LONE_CHARACTER);
    }
    if (first == '\n') return yield(lexer, UNTERMINATED);
    if (first == '\'') {
        for (unsigned quotes = 2; quotes < MAX_SYMBOL_QUOTES && accept(lexer, '\'');) quotes++;
        lexer->mark_end(lexer);
        first = lexer->lookahead;
        advance(lexer);
    }
    if (first == '(') return lexer->lookahead == '{' && yield(lexer, ARRAY_QUOTES);
    if (!is_name_start(first)) return false;
    while (is_name_part(lexer->lookahead)) advance(lexer);
    lexer->mark_end(lexer);
    return yield(lexer, SYMBOL_NAME);
}

// `(::f()` calls an inherited function, while `(::)` and `(:::f():)` are closures.
static bool scan_closure_colon(TSLexer *lexer) {
    if (!accept(lexer, ':')) return false;
    lexer->mark_end(lexer);
    if (accept(lexer, ':') && lexer->lookahead != ':' && lexer->lookahead != ')') return false;
    return yield(lexer, CLOSURE_COLON);
}

static bool scan_decimal_point(TSLexer *lexer) {
    advance(lexer);
    return lexer->lookahead != '.' && yield(lexer, DECIMAL_POINT);
}

// A name on the same line, and then `;`, `,` or `=`.
static bool scan_declarator_ahead(TSLexer *lexer) {
    if (is_among(read_word(lexer), "return break continue")) return false;
    skip_blanks(lexer);
    bool declares = accept(lexer, '=') ? lexer->lookahead != '=' : lexer->lookahead == ';' || lexer->lookahead == ',';
    return declares && yield(lexer, DECLARATOR_AHEAD);
}

// After `(MACRO` or `({MACRO`: stars or the closers, and then on the same line what can only start an operand.
static bool scan_cast_ahead(TSLexer *lexer) {
    bool has_star = false;
    for (; accept(lexer, '*'); skip_blanks(lexer)) has_star = true;
    if (accept(lexer, '}')) skip_blanks(lexer);
    if (!accept(lexer, ')')) return false;
    skip_blanks(lexer);
    int32_t c = lexer->lookahead;
    bool is_operand = is_name_part(c)    ? !is_among(read_word(lexer), "in")
                      : accept(lexer, '!') ? lexer->lookahead != '='
                                           : c == '(' || c == '"' || c == '\'' || c == '#' || c == '~';
    return (has_star || is_operand) && yield(lexer, CAST_AHEAD);
}

// A macro has parameters only if the `(` touches its name.
static bool scan_function_macro_name(TSLexer *lexer) {
    while (is_blank(lexer->lookahead)) lexer->advance(lexer, true);
    if (!is_name_start(lexer->lookahead)) return false;
    read_word(lexer);
    return lexer->lookahead == '(' && yield(lexer, FUNCTION_MACRO_NAME);
}

static bool scan_zero(TSLexer *lexer) {
    while (is_blank(lexer->lookahead)) lexer->advance(lexer, true);
    if (!accept(lexer, '0')) return false;
    lexer->mark_end(lexer);
    skip_blanks(lexer);
    if (accept(lexer, '/') ? lexer->lookahead != '*' && lexer->lookahead != '/' : !at_line_feed(lexer)) return false;
    return yield(lexer, ZERO);
}

static bool scan_branch_end(TSLexer *lexer) {
    lexer->mark_end(lexer);
    while (is_space(lexer->lookahead)) advance(lexer);
    if (at_end(lexer)) return yield(lexer, BRANCH_END);
    if (!accept(lexer, '#')) return false;
    Directive directive = read_directive(lexer);
    return (directive == ALTERNATIVE || directive == ENDIF) && yield(lexer, BRANCH_END);
}

static bool scan_directive_end(TSLexer *lexer, const bool *valid) {
    lexer->mark_end(lexer);
    skip_blanks(lexer);
    if (!at_line_feed(lexer)) return false;
    if (valid[DIRECTIVE_END]) return yield(lexer, DIRECTIVE_END);
    return yield(lexer, branch_is_whole(lexer) ? WHOLE_BRANCH : PARTIAL_BRANCH);
}

// At each error tree-sitter goes back over all the directives since the last code, so a run of broken ones would take
// quadratic time. A line of such a run becomes a hidden extra, unless it is among the last, which keep their errors.
static bool scan_broken_directive(TSLexer *lexer) {
    if (!skip_broken_directive(lexer)) return false;
    lexer->mark_end(lexer);
    for (int line = 0; line < BROKEN_DIRECTIVES_KEPT; line++) {
        while (is_space(lexer->lookahead)) advance(lexer);
        if (!skip_broken_directive(lexer)) return false;
    }
    return yield(lexer, ANYWHERE);
}

static bool scan_in_code(TSLexer *lexer, const bool *valid) {
    if (lexer->lookahead == ':') return fits(valid, CLOSURE_COLON) && scan_closure_colon(lexer);
    if (lexer->lookahead == '.') return fits(valid, DECIMAL_POINT) && scan_decimal_point(lexer);
    // This is asked before every token, and most follow the last one at once.
    bool looks_ahead = valid[CAST_AHEAD] || valid[DECLARATOR_AHEAD];
    if (lexer->lookahead > ' ' && lexer->lookahead != ';' && !looks_ahead) return false;
    Place place = skip_space(lexer);
    if (place != IN_LINE && lexer->lookahead == '#') return scan_broken_directive(lexer);
    if (place != IN_LINE || lexer->lookahead == ';' || at_end(lexer)) return scan_anchor(lexer, valid, place);
    if (is_name_start(lexer->lookahead)) return fits(valid, DECLARATOR_AHEAD) && scan_declarator_ahead(lexer);
    return fits(valid, CAST_AHEAD) && scan_cast_ahead(lexer);
}

static bool scan(TSLexer *lexer, const bool *valid) {
    if (valid[ERROR_RECOVERY]) return scan_in_code(lexer, valid);
    if (valid[SYMBOL_NAME]) return scan_after_apostrophe(lexer);
    if (valid[UNTERMINATED]) {
        if (at_line_feed(lexer)) return yield(lexer, UNTERMINATED);
        return (valid[JOINING_QUOTE] || valid[MACRO_JOINING_QUOTE]) && scan_joining_quote(lexer, !valid[JOINING_QUOTE]);
    }
    if (valid[FUNCTION_MACRO_NAME]) return scan_function_macro_name(lexer);
    if (valid[ZERO]) return scan_zero(lexer);
    if (valid[DISABLED_TEXT]) return scan_disabled_text(lexer) && yield(lexer, DISABLED_TEXT);
    if (valid[BRANCH_END]) return scan_branch_end(lexer);
    if (valid[DIRECTIVE_END] || valid[WHOLE_BRANCH]) return scan_directive_end(lexer, valid);
    return scan_in_code(lexer, valid);
}

SCANNER(lpc, scan, end_cut)

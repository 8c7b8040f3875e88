#include "../../common/scanner.h"
#include "preprocessor.h"

enum Token {
    UNTERMINATED,
    JOINING_QUOTE,
    MACRO_JOINING_QUOTE,
    LONE_CHARACTER,
    SYMBOL_NAME,
    ARRAY_QUOTES,
    CLOSURE_COLON,
    DECLARATOR_AHEAD,
    FUNCTION_MACRO_NAME,
    DIRECTIVE_END,
    ZERO,
    DISABLED_TEXT,
    WHOLE_BRANCH,
    PARTIAL_BRANCH,
    BRANCH_END,
    ERROR_RECOVERY,
};

// Without a bound, each quote of a long run would look to the run's end.
enum { MAX_SYMBOL_QUOTES = 64 };

// Tells whether another chunk follows a closing quote, behind nothing but what the lexer skips.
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

// Behind a `'`: the one character of a constant, the name of a symbol, or the quotes of a quoted array.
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

// A name on the same line, and then `;`, `,` or `=`.
static bool scan_declarator_ahead(TSLexer *lexer) {
    lexer->mark_end(lexer);
    skip_blanks(lexer);
    if (!is_name_start(lexer->lookahead)) return false;
    Word word = read_word(lexer);
    if (is_word(word, "return") || is_word(word, "break") || is_word(word, "continue")) return false;
    skip_blanks(lexer);
    bool declares = accept(lexer, '=') ? lexer->lookahead != '=' : lexer->lookahead == ';' || lexer->lookahead == ',';
    return declares && yield(lexer, DECLARATOR_AHEAD);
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
    while (is_blank(lexer->lookahead) || lexer->lookahead == '\n') advance(lexer);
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

static bool scan(TSLexer *lexer, const bool *valid) {
    if (valid[ERROR_RECOVERY]) return false;
    if (valid[SYMBOL_NAME]) return scan_after_apostrophe(lexer);
    if (valid[UNTERMINATED]) {
        if (at_line_feed(lexer)) return yield(lexer, UNTERMINATED);
        return (valid[JOINING_QUOTE] || valid[MACRO_JOINING_QUOTE]) && scan_joining_quote(lexer, !valid[JOINING_QUOTE]);
    }
    if (valid[CLOSURE_COLON]) return scan_closure_colon(lexer);
    if (valid[DECLARATOR_AHEAD]) return scan_declarator_ahead(lexer);
    if (valid[FUNCTION_MACRO_NAME]) return scan_function_macro_name(lexer);
    if (valid[ZERO]) return scan_zero(lexer);
    if (valid[DISABLED_TEXT]) return scan_disabled_text(lexer) && yield(lexer, DISABLED_TEXT);
    if (valid[BRANCH_END]) return scan_branch_end(lexer);
    return scan_directive_end(lexer, valid);
}

STATELESS_SCANNER(lpc, scan)

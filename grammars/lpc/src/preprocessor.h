// Looks ahead over directives and conditional branches.

#ifndef UNQUOTE_LPC_PREPROCESSOR_H_
#define UNQUOTE_LPC_PREPROCESSOR_H_

#include "../../common/scanner.h"

// Every branch is read once more for each conditional around it, so the depth must be bounded.
enum { MAX_CONDITIONAL_DEPTH = 8 };

static inline bool is_blank(int32_t c) { return is_space(c) && c != '\n'; }

// The same letters as `identifier` in literals.js.
static inline bool is_name_start(int32_t c) {
    return is_ascii_letter(c) || c == '_' || (c >= 0xC0 && c <= 0x1FFF && c != 0xD7 && c != 0xF7) ||
           (c >= 0x3040 && c <= 0xD7FF);
}

static inline bool is_name_part(int32_t c) { return is_name_start(c) || is_digit(c); }

static inline void skip_blanks(TSLexer *lexer) {
    while (is_blank(lexer->lookahead)) advance(lexer);
}

// Stops before the line feed, and goes on over one that a backslash hides.
static inline void skip_spliced_line(TSLexer *lexer) {
    while (!at_line_feed(lexer)) {
        if (accept(lexer, '\\')) {
            accept(lexer, '\n');
        } else {
            advance(lexer);
        }
    }
}

// After a `/`: skips a comment, if that is what it starts.
static inline bool skip_comment(TSLexer *lexer) {
    if (!accept(lexer, '/')) return skip_block_comment(lexer);
    skip_spliced_line(lexer);
    return true;
}

typedef enum { NOT_A_DIRECTIVE, CONDITIONAL, ALTERNATIVE, ENDIF, OTHER_DIRECTIVE } Directive;

// After a `#`.
static inline Directive read_directive(TSLexer *lexer) {
    skip_blanks(lexer);
    Word word = read_word(lexer);
    if (is_among(word, "if ifdef ifndef")) return CONDITIONAL;
    if (is_among(word, "else elif")) return ALTERNATIVE;
    if (is_among(word, "endif")) return ENDIF;
    return word.text[0] ? OTHER_DIRECTIVE : NOT_A_DIRECTIVE;
}

// After a `#`: skips a directive that cannot change what the chunks around it join to, and holds no literal.
static inline bool skip_plain_directive(TSLexer *lexer) {
    skip_blanks(lexer);
    if (!is_among(read_word(lexer), "define undef pragma echo line")) return false;
    for (; !at_line_feed(lexer); advance(lexer)) {
        int32_t c = lexer->lookahead;
        if (c == '"' || c == '\'' || c == '\\' || c == '/') return false;
    }
    return true;
}

// At a `#`: skips a line that is an error whatever surrounds it, and tells whether it is one. That is an unknown
// directive, or an `#include` whose path is never closed.
static inline bool skip_broken_directive(TSLexer *lexer) {
    if (!accept(lexer, '#')) return false;
    skip_blanks(lexer);
    Word word = read_word(lexer);
    int32_t closer = '\n';
    if (is_among(word, "include")) {
        skip_blanks(lexer);
        if (lexer->lookahead != '<' && lexer->lookahead != '"') return false;
        closer = lexer->lookahead == '<' ? '>' : '"';
        advance(lexer);
    } else if (!word.text[0] ||
               is_among(word, "define if ifdef ifndef else elif endif undef pragma echo line error warning")) {
        return false;
    }
    for (; !at_line_feed(lexer); advance(lexer)) {
        // A splice or a comment may lead to another line.
        if (lexer->lookahead == closer || lexer->lookahead == '\\' || lexer->lookahead == '*') return false;
    }
    return true;
}

// The driver skips a false branch line by line, blind to its quotes and comments.
static inline bool scan_disabled_text(TSLexer *lexer) {
    for (size_t depth = 0;;) {
        while (!at_line_feed(lexer)) advance(lexer);
        lexer->mark_end(lexer);
        if (!accept(lexer, '\n')) return true;
        if (!accept(lexer, '#')) continue;
        Directive directive = read_directive(lexer);
        if (directive == CONDITIONAL) depth++;
        if (depth == 0 && (directive == ALTERNATIVE || directive == ENDIF)) return true;
        if (directive == ENDIF) depth--;
    }
}

// After an opening `"`.
static inline void skip_string(TSLexer *lexer) {
    while (!at_line_feed(lexer) && !accept(lexer, '"')) {
        accept(lexer, '\\');
        advance(lexer);
    }
}

// After a `'`: skips a character that could pass for a bracket or a quote.
static inline void skip_character(TSLexer *lexer, long *parentheses) {
    accept(lexer, '\\');
    int32_t first = lexer->lookahead;
    advance(lexer);
    if (!accept(lexer, '\'') && first == '(') ++*parentheses;
}

// After `#'`: the operator that a closure names opens no bracket.
static inline void skip_closure_operator(TSLexer *lexer) {
    if (accept(lexer, '(')) {
        advance(lexer);
    } else if (accept(lexer, '[')) {
        accept(lexer, ',');
        while (accept(lexer, '<') || accept(lexer, '>') || accept(lexer, '.')) {}
        accept(lexer, ']');
    }
}

// What has been seen of a branch's code.
typedef struct {
    long parentheses;
    long brackets;
    bool started;
    bool complete;
} Branch;

// Reads one token, and tells whether the branch can still be whole.
static inline bool read_branch_token(TSLexer *lexer, Branch *branch) {
    int32_t c = lexer->lookahead;
    bool first = !branch->started;
    branch->started = true;
    branch->complete = c == ';' || c == '}' || c == ':';
    if (is_name_start(c)) return !is_among(read_word(lexer), "else") || !first;
    if (first && c != ':' && c != '"' && c != ';') return false;
    advance(lexer);
    if (c == '"') skip_string(lexer);
    if (c == '#' && accept(lexer, '\'')) skip_closure_operator(lexer);
    if (c == '\'') skip_character(lexer, &branch->parentheses);
    branch->parentheses += (c == '(') - (c == ')');
    branch->brackets += (c == '[' || c == '{') - (c == ']' || c == '}');
    if (first && c == '"') {
        skip_blanks(lexer);
        return lexer->lookahead == '-' || lexer->lookahead == '.' || lexer->lookahead == ':';
    }
    return branch->parentheses >= 0 && branch->brackets >= 0;
}

// After `#endif`: an `else` there means that each branch is the body of one `if`.
static inline bool else_follows(TSLexer *lexer) {
    for (skip_spliced_line(lexer); is_space(lexer->lookahead);) advance(lexer);
    return is_among(read_word(lexer), "else");
}

// Tells whether the `#else` or `#elif` branch ahead is a run of whole statements or definitions, which can be
// parsed after the first branch. Of the conditionals nested in it, only first branches count.
static inline bool branch_is_whole(TSLexer *lexer) {
    Branch branch = {0, 0, false, true};
    unsigned depth = 0, ignored_from = 0;
    while (!at_end(lexer)) {
        if (accept(lexer, '\n')) {
            skip_blanks(lexer);
            if (!accept(lexer, '#')) continue;
            if (accept(lexer, '\'')) {
                skip_closure_operator(lexer);
                continue;
            }
            Directive directive = read_directive(lexer);
            if (directive == CONDITIONAL && ++depth > MAX_CONDITIONAL_DEPTH) return true;
            if (depth == 0 && directive == ENDIF && else_follows(lexer)) return false;
            if (depth == 0 && (directive == ALTERNATIVE || directive == ENDIF)) break;
            if (directive == ALTERNATIVE && !ignored_from) ignored_from = depth;
            if (directive == ENDIF && depth-- == ignored_from) ignored_from = 0;
            skip_spliced_line(lexer);
        } else if (ignored_from || is_blank(lexer->lookahead)) {
            advance(lexer);
        } else if (accept(lexer, '/')) {
            if (!skip_comment(lexer) && !branch.started) return false;
        } else if (!read_branch_token(lexer, &branch)) {
            return false;
        }
    }
    // A `(` that is still open at a closing `;` is a typo, which the parser should get to see.
    return branch.brackets == 0 && branch.complete;
}

#endif

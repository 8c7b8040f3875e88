// What the external scanners share. None keeps state, so any node can be reused after an edit.

#ifndef UNQUOTE_SCANNER_H_
#define UNQUOTE_SCANNER_H_

#include "tree_sitter/parser.h"

static inline void advance(TSLexer *lexer) { lexer->advance(lexer, false); }

// NUL is an ordinary character in these languages, so a zero lookahead alone proves nothing.
static inline bool at_end(const TSLexer *lexer) { return lexer->lookahead == 0 && lexer->eof(lexer); }

static inline bool at_line_feed(const TSLexer *lexer) { return lexer->lookahead == '\n' || at_end(lexer); }

static inline bool at_line_break(const TSLexer *lexer) { return lexer->lookahead == '\r' || at_line_feed(lexer); }

static inline bool accept(TSLexer *lexer, int32_t character) {
    if (lexer->lookahead != character) return false;
    advance(lexer);
    return true;
}

static inline bool yield(TSLexer *lexer, TSSymbol symbol) {
    lexer->result_symbol = symbol;
    return true;
}

static inline bool is_ascii_letter(int32_t c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

static inline bool is_digit(int32_t c) { return c >= '0' && c <= '9'; }

// Behind a `/`: skips a block comment, if that is what it starts.
static inline bool skip_block_comment(TSLexer *lexer) {
    if (!accept(lexer, '*')) return false;
    while (!at_end(lexer)) {
        if (!accept(lexer, '*')) {
            advance(lexer);
        } else if (accept(lexer, '/')) {
            break;
        }
    }
    return true;
}

// A closing delimiter that is one or two of `mark` and then `last`: `>@`, `>>@` or `]]>`.
typedef struct {
    int32_t mark;
    bool doubled;
    int32_t last;
} Closer;

// Scans text up to the closer or the end of the input, and tells whether there was any. With `escapes` it also
// stops at a backslash, unless a one-mark closer comes right behind that.
//
// The lexer cannot step back, so in a run like `]]]>` each surplus mark is a token of its own.
static inline bool scan_to_closer(TSLexer *lexer, Closer closer, bool escapes) {
    for (bool found = false;; found = true) {
        lexer->mark_end(lexer);
        if (at_end(lexer)) return found;
        if (escapes && accept(lexer, '\\')) {
            if (found) return true;
            lexer->mark_end(lexer);
            return accept(lexer, closer.mark) && lexer->lookahead == closer.last;
        }
        if (!accept(lexer, closer.mark)) {
            advance(lexer);
            continue;
        }
        if (closer.doubled) {
            if (!found) lexer->mark_end(lexer);
            if (!accept(lexer, closer.mark)) continue;
            if (lexer->lookahead == closer.mark) return true;
        }
        if (lexer->lookahead == closer.last) return found;
    }
}

// Defines the five functions that tree-sitter calls, around `bool scan(TSLexer *, const bool *valid)`.
#define STATELESS_SCANNER(language, scan)                                                                        \
    void *tree_sitter_##language##_external_scanner_create(void) { return NULL; }                                \
    void tree_sitter_##language##_external_scanner_destroy(void *payload) { (void)payload; }                     \
    unsigned tree_sitter_##language##_external_scanner_serialize(void *payload, char *buffer) {                  \
        (void)payload;                                                                                           \
        (void)buffer;                                                                                            \
        return 0;                                                                                                \
    }                                                                                                            \
    void tree_sitter_##language##_external_scanner_deserialize(void *payload, const char *buffer,                \
                                                               unsigned length) {                                \
        (void)payload;                                                                                           \
        (void)buffer;                                                                                            \
        (void)length;                                                                                            \
    }                                                                                                            \
    bool tree_sitter_##language##_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {      \
        (void)payload;                                                                                           \
        return scan(lexer, valid);                                                                               \
    }

#endif

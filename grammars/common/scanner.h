// What the external scanners share.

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

static inline bool is_space(int32_t c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

// Wide enough for the names of every dialect.
static inline bool is_word_part(int32_t c) {
    return is_ascii_letter(c) || is_digit(c) || c == '_' || c == '$' || c >= 0xC0;
}

typedef struct {
    char text[12];
} Word;

// Consumes a name and keeps enough of it to tell the keywords apart.
static inline Word read_word(TSLexer *lexer) {
    Word word = {{0}};
    for (size_t length = 0; is_word_part(lexer->lookahead); advance(lexer)) {
        if (length + 1 < sizeof word.text) word.text[length++] = lexer->lookahead < 0x80 ? (char)lexer->lookahead : '?';
    }
    return word;
}

// `words` has a space between each two.
static inline bool is_among(Word word, const char *words) {
    for (const char *rest = word.text;; words++) {
        if (*words == ' ' || !*words) {
            if (rest && !*rest) return true;
            if (!*words) return false;
            rest = word.text;
        } else {
            rest = rest && *rest == *words ? rest + 1 : NULL;
        }
    }
}

// After a `/`: skips a block comment, if that is what it starts.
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
// stops at a backslash, unless a one-mark closer comes right after that.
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

#endif

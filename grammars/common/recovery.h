// Ends unfinished code where it stands.
//
// Left alone, tree-sitter makes up one token at most, and else skips whatever is cheapest, be it the `}` that the rest
// of the file depends on. So the scanners watch for anchors: tokens that show the structure, such as a `;` that ends a
// line, a keyword that starts one, or the end of the file. An anchor that the parser cannot take is an error for
// certain, and the scanner puts empty tokens before it until it fits:
//
//     write(f(a  CUT  MISSING ")"  CUT_END  CUT_AGAIN  CUT_END  CUT_AGAIN  CUT_END  return
//
// After CUT the grammar wants the closer and the scanner gives CUT_END, so the parser has to make the closer up. That
// is the error; each CUT_AGAIN then closes one more construct at no cost. Where nothing can be closed, as after an
// operator, the parser goes back to the last place that takes a CUT and puts the rest into an ERROR.
//
// Indentation decides nothing that could be valid. To see if an anchor fits, a grammar lists it among its externals, or
// a token that fits wherever it does. That must also hold after a whole reused node, where less fits than after its
// last token: a block's statements take `}` and no longer `while`.

#ifndef UNQUOTE_RECOVERY_H_
#define UNQUOTE_RECOVERY_H_

#include "scanner.h"
#include "tree_sitter/alloc.h"

// GAP is a CUT for a token that closes nothing. AFTER_CUT, NO_CUT and ERROR_RECOVERY are never given: they show where
// the parser is. ANYWHERE, an extra, has the scanner called in every state, and is given only for text to pass over.
enum { CUT, CUT_AGAIN, GAP, GAP_AGAIN, CUT_END, AFTER_CUT, NO_CUT, ANYWHERE, ERROR_RECOVERY, FIRST_OWN_TOKEN };

// So that no look ahead costs more than a line does.
enum { MAX_LOOKAHEAD = 400 };

typedef enum { IN_LINE, AT_MARGIN, INDENTED } Place;

// Moves to the next token and tells where it stands. A token that is given next is empty and lies before the space.
static inline Place skip_space(TSLexer *lexer) {
    Place place = IN_LINE;
    lexer->mark_end(lexer);
    // Not every dialect takes a vertical tab for space.
    for (; is_space(lexer->lookahead) && lexer->lookahead != '\v'; lexer->advance(lexer, true)) {
        place = lexer->lookahead == '\n' ? AT_MARGIN : place == IN_LINE ? IN_LINE : INDENTED;
    }
    return place;
}

// In tree-sitter's own recovery every token counts as valid. No keyword fits there, so that each one ends it. For
// punctuation ask `valid`: the lexer also falls back on that mode at a stray `}`, which must be skipped.
static inline bool fits(const bool *valid, int token) { return valid[token] && !valid[ERROR_RECOVERY]; }

static inline bool cut(TSLexer *lexer, const bool *valid) {
    return !fits(valid, NO_CUT) && yield(lexer, fits(valid, AFTER_CUT) ? CUT_AGAIN : CUT);
}

// At the end of the file, what is open reaches to there. Editors look for it around the cursor.
static inline bool cut_at_end(TSLexer *lexer, const bool *valid) {
    lexer->mark_end(lexer);
    return cut(lexer, valid);
}

static inline bool gap(TSLexer *lexer, const bool *valid) { return yield(lexer, valid[AFTER_CUT] ? GAP_AGAIN : GAP); }

static inline bool end_cut(TSLexer *lexer, const bool *valid) {
    (void)valid;
    return yield(lexer, CUT_END);
}

// Tells whether the line ahead goes on with a list: it ends in a comma, or closes a bracket that it did not open.
static inline bool line_continues_list(TSLexer *lexer) {
    int32_t last = 0, quote = 0;
    int depth = 0;
    for (int length = 0; !at_line_feed(lexer) && length < MAX_LOOKAHEAD; length++, advance(lexer)) {
        int32_t c = lexer->lookahead;
        if (quote) {
            if (c == quote && last != '\\') quote = 0;
        } else if (c == '"' || c == '\'') {
            quote = c;
        } else if ((depth += (c == '(' || c == '[') - (c == ')' || c == ']')) < 0) {
            return true;
        }
        if (!is_space(c)) last = c;
    }
    return last == ',' && depth == 0;
}

// At a `;` that does not fit: it is an anchor if it ends its line, and is no slip for the comma of a list.
static inline bool semicolon_ends_statement(TSLexer *lexer) {
    bool ends_line = false;
    for (advance(lexer); is_space(lexer->lookahead); advance(lexer)) ends_line |= lexer->lookahead == '\n';
    if (at_end(lexer) || lexer->lookahead == '/') return true;
    return ends_line && !line_continues_list(lexer);
}

// Tree-sitter takes an empty token after an error, and stops skipping at it, only if the scanner's state changes.
// So there is a state, though it lasts for just one token and the nodes after that can be reused.
typedef enum {
    READING,
    // A cut or a gap came last.
    CUTTING,
    // A CUT_END that did not fit came last, so this is the rival that skips it and makes nothing up.
    SKIPPING,
} State;

typedef bool Scan(TSLexer *lexer, const bool *valid);

static inline bool scan_in_state(State state, TSLexer *lexer, const bool *valid, Scan *scan, Scan *finish) {
    if (state == READING) return scan(lexer, valid);
    // The rival is sent back to a state from which it fails at once.
    if (state == SKIPPING) return yield(lexer, valid[ERROR_RECOVERY] ? CUT : CUT_END);
    if (!valid[ERROR_RECOVERY]) return finish(lexer, valid);
    // No state took the cut. After the space, the anchor no longer starts a line.
    skip_space(lexer);
    lexer->mark_end(lexer);
    return !at_end(lexer) && yield(lexer, CUT_END);
}

// Without a state there are no cuts, and the tables take exactly the valid files.
static inline bool scan_with_cuts(State *state, TSLexer *lexer, const bool *valid, Scan *scan, Scan *finish) {
    if (!state) return scan(lexer, valid) && lexer->result_symbol >= FIRST_OWN_TOKEN;
    if (!scan_in_state(*state, lexer, valid, scan, finish)) return false;
    bool misfits = *state == CUTTING && !valid[lexer->result_symbol];
    *state = lexer->result_symbol < CUT_END ? CUTTING : misfits ? SKIPPING : READING;
    return true;
}

// Defines the five functions that tree-sitter calls. `finish` may give another token than CUT_END after a cut.
#define SCANNER(language, scan, finish)                                                                          \
    void *tree_sitter_##language##_external_scanner_create(void) { return ts_calloc(1, sizeof(State)); }         \
    void tree_sitter_##language##_external_scanner_destroy(void *payload) { ts_free(payload); }                  \
    unsigned tree_sitter_##language##_external_scanner_serialize(void *payload, char *buffer) {                  \
        buffer[0] = (char)*(State *)payload;                                                                     \
        return buffer[0] != READING;                                                                             \
    }                                                                                                            \
    void tree_sitter_##language##_external_scanner_deserialize(void *payload, const char *buffer,                \
                                                               unsigned length) {                                \
        *(State *)payload = length ? (State)buffer[0] : READING;                                                 \
    }                                                                                                            \
    bool tree_sitter_##language##_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {      \
        return scan_with_cuts(payload, lexer, valid, scan, finish);                                              \
    }

#endif

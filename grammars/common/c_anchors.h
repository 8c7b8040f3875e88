// The anchors that BAR, LPC and Yoix share. recovery.h tells what an anchor is.

#ifndef UNQUOTE_C_ANCHORS_H_
#define UNQUOTE_C_ANCHORS_H_

#include "recovery.h"

// `while` fits wherever a statement can start or has ended.
enum { SEMICOLON = FIRST_OWN_TOKEN, WHILE, FIRST_DIALECT_TOKEN };

static inline bool statement_misfits(Word word, const bool *valid) {
    if (fits(valid, WHILE)) return false;
    // After a macro that heads a statement, nothing but `else` fits.
    if (is_among(word, "else")) return valid[CUT];
    return is_among(word, "break case continue do for if return switch while");
}

// After the first word of a type: more words and stars, and then `(`.
static inline bool function_head_follows(TSLexer *lexer) {
    bool has_name = false;
    for (int length = 0; length < MAX_LOOKAHEAD; length++, advance(lexer)) {
        int32_t c = lexer->lookahead;
        if (is_word_part(c)) {
            has_name = true;
        } else if (!is_space(c) && c != '*') {
            return has_name && c == '(';
        }
    }
    return false;
}

#endif

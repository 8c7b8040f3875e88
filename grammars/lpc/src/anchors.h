// LPC's anchors. recovery.h tells what an anchor is.

#ifndef UNQUOTE_LPC_ANCHORS_H_
#define UNQUOTE_LPC_ANCHORS_H_

#include "../../common/c_anchors.h"
#include "preprocessor.h"

// `static` fits wherever a definition or a parameter can start, and `in` after an operand. BRACE_FITS is never given.
enum { STATIC = FIRST_DIALECT_TOKEN, IN_OPERATOR, BRACE_FITS, DECLARATOR_AHEAD, FIRST_LPC_TOKEN };

// At a `}`. An array's has a `)` after it and a struct's a `;`, which a directive or a splice may hide.
static inline bool brace_ends_block(TSLexer *lexer) {
    advance(lexer);
    do {
        while (is_space(lexer->lookahead)) advance(lexer);
    } while (accept(lexer, '/') && skip_comment(lexer));
    return at_end(lexer) || lexer->lookahead == '}' || is_name_start(lexer->lookahead);
}

// After an operand and a name. Macros, declared names and names beside a string may stand there, but take no suffix.
static inline bool name_starts_statement(TSLexer *lexer, Word name, const bool *valid) {
    if (name.text[0] < 'a' && name.text[1] < 'a') return false;
    skip_blanks(lexer);
    bool starts = accept(lexer, '-')   ? lexer->lookahead == '>' || lexer->lookahead == '='
                  : accept(lexer, '+') ? lexer->lookahead == '='
                  : accept(lexer, '=') ? lexer->lookahead != '=' && !valid[DECLARATOR_AHEAD]
                                       : lexer->lookahead == '(' || lexer->lookahead == '[';
    return starts && !is_among(name, "in") && !line_continues_list(lexer);
}

// At the word that starts a line, where no definition fits.
static inline bool word_misfits(TSLexer *lexer, const bool *valid, Place place) {
    bool statement_fits = fits(valid, WHILE);
    if (statement_fits && place == INDENTED) return false;
    Word word = read_word(lexer);
    if (statement_misfits(word, valid) || (!statement_fits && is_among(word, "foreach"))) return true;
    if (place == AT_MARGIN) {
        if (is_among(word, "inherit nomask nosave private protected public static varargs")) return true;
        if (is_among(word, "closure float int mapping mixed object status string symbol void")) {
            return function_head_follows(lexer);
        }
    }
    return !statement_fits && fits(valid, IN_OPERATOR) && valid[CUT] && name_starts_statement(lexer, word, valid);
}

// At the start of a line, a `;` or the end of the file.
static inline bool scan_anchor(TSLexer *lexer, const bool *valid, Place place) {
    if (at_end(lexer)) return cut_at_end(lexer, valid);
    if (lexer->lookahead == ';') return !valid[SEMICOLON] && semicolon_ends_statement(lexer) && cut(lexer, valid);
    if (fits(valid, GAP) && place == INDENTED && is_name_start(lexer->lookahead)) {
        // After a function's head any name shows that the `{` is missing, and among definitions a statement does.
        return (!valid[STATIC] || statement_misfits(read_word(lexer), valid)) && gap(lexer, valid);
    }
    if (fits(valid, STATIC)) return false;
    if (lexer->lookahead == '}') return !valid[BRACE_FITS] && brace_ends_block(lexer) && cut(lexer, valid);
    return is_name_start(lexer->lookahead) && word_misfits(lexer, valid, place) && cut(lexer, valid);
}

#endif

#include "../../common/recovery.h"

// `if` fits wherever a statement can start or has ended, and `bits` wherever an operand can start. Tokens that fit
// only at the end of some statements are no use here: they would keep the next statement from being reused.
enum Token {
    CLOSING_PARENTHESIS = FIRST_OWN_TOKEN,
    THEN,
    BITS,
    IF,
    FOR,
    LOOP,
    CASE,
    PUT,
    VAR,
    PROC,
    // endings.js tells of these.
    END_OF_IF,
    END_OF_LOOP,
    END_OF_FOR,
    END_OF_CASE,
    END_OF_NAME,
    END_OF_OTHER,
    END_OF_WRONG,
    UNTERMINATED,
    DIRECTIVE_END,
};

#define SUBPROGRAMS "proc procedure fcn function"

static void skip_blanks(TSLexer *lexer) {
    while (lexer->lookahead == ' ' || lexer->lookahead == '\t' || lexer->lookahead == '\r') advance(lexer);
}

// After `end`: reads the word on its line, and gives the kind of `end` that it suits.
static TSSymbol read_end_word(TSLexer *lexer) {
    skip_blanks(lexer);
    Word word = read_word(lexer);
    if (!word.text[0] || is_among(word, "include")) return END_OF_OTHER;
    if (is_among(word, "if")) return END_OF_IF;
    if (is_among(word, "loop")) return END_OF_LOOP;
    if (is_among(word, "for")) return END_OF_FOR;
    if (is_among(word, "case")) return END_OF_CASE;
    return is_among(word, SUBPROGRAMS " process module class handler record union") ? END_OF_WRONG : END_OF_NAME;
}

static bool finish_cut(TSLexer *lexer, const bool *valid) {
    skip_space(lexer);
    TSSymbol suited = is_among(read_word(lexer), "end") ? read_end_word(lexer) : CUT_END;
    for (TSSymbol kind = END_OF_IF; suited != CUT_END && kind <= END_OF_WRONG; kind++) {
        // With no word on its line, an `end` may suit any block.
        bool suits = kind == suited || kind >= END_OF_OTHER || suited == END_OF_OTHER;
        if (suits && valid[kind]) return yield(lexer, kind);
    }
    return end_cut(lexer, valid);
}

// After an `end` with no block to close. As one token that fits nowhere, its word cannot open a block.
static bool scan_stray_end(TSLexer *lexer) {
    lexer->mark_end(lexer);
    if (read_end_word(lexer) != END_OF_OTHER) lexer->mark_end(lexer);
    return yield(lexer, CUT_END);
}

static bool scan_before_end(TSLexer *lexer, const bool *valid) {
    if (fits(valid, NO_CUT)) return valid[IF] && scan_stray_end(lexer);
    // Each block that a wrong `end` closes costs an error. Else every one of them would try to close them all.
    return valid[GAP] ? yield(lexer, CUT) : cut(lexer, valid);
}

// After the word that starts a line.
static bool word_misfits(TSLexer *lexer, Word word, const bool *valid) {
    if (fits(valid, IF)) return false;
    if (is_among(word, "if exit result return")) return true;
    if (is_among(word, "else elsif") && valid[BITS]) return true;
    if (is_among(word, "for")) return !fits(valid, FOR);
    if (is_among(word, "loop")) return !fits(valid, LOOP);
    if (is_among(word, "case")) return !fits(valid, CASE);
    if (is_among(word, "put get")) return !fits(valid, PUT);
    if (is_among(word, "var const")) return !fits(valid, VAR);
    if (is_among(word, SUBPROGRAMS)) return !fits(valid, PROC);
    // Statements have no `;`, so any name must end an unclosed bracket or condition.
    bool wants_operator = (fits(valid, CLOSING_PARENTHESIS) || fits(valid, THEN)) && !valid[BITS] && !valid[VAR];
    return (wants_operator || valid[ERROR_RECOVERY]) &&
           !is_among(word, "and or xor not in div mod rem shl shr then include") && !line_continues_list(lexer);
}

static bool scan_anchor(TSLexer *lexer, const bool *valid) {
    Place place = skip_space(lexer);
    if (at_end(lexer)) return cut_at_end(lexer, valid);
    if (!is_ascii_letter(lexer->lookahead)) return false;
    bool is_between_items = fits(valid, GAP), may_be_end = lexer->lookahead == 'e';
    if (place == IN_LINE && !is_between_items && (!may_be_end || valid[ERROR_RECOVERY])) return false;
    // A gap may be the first token of a block, which must not start earlier for it.
    if (is_between_items && !may_be_end) lexer->mark_end(lexer);
    Word word = read_word(lexer);
    if (is_among(word, "end")) return scan_before_end(lexer, valid);
    if (is_between_items) return is_among(word, SUBPROGRAMS " process module monitor class body") && gap(lexer, valid);
    return place != IN_LINE && word_misfits(lexer, word, valid) && cut(lexer, valid);
}

static bool scan(TSLexer *lexer, const bool *valid) {
    if (fits(valid, UNTERMINATED)) return at_line_feed(lexer) && yield(lexer, UNTERMINATED);
    if (!fits(valid, DIRECTIVE_END)) return scan_anchor(lexer, valid);
    lexer->mark_end(lexer);
    skip_blanks(lexer);
    return at_line_feed(lexer) && yield(lexer, DIRECTIVE_END);
}

SCANNER(turing, scan, finish_cut)

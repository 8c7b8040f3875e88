// build.rs puts this in front of each generated parser. The lexer does the same, in fewer steps for each character.

#include "tree_sitter/parser.h"

// A state that accepts a token and loops marks the token's end at every character. Once, on leaving, is enough.
#undef START_LEXER
#define START_LEXER()                                                     \
    bool result = false, skip = false, unmarked = false;                  \
    UNUSED bool eof = false;                                              \
    int32_t lookahead;                                                    \
    goto start;                                                           \
next_state:                                                               \
    lexer->advance(lexer, skip);                                          \
start:                                                                    \
    skip = unmarked = false;                                              \
    lookahead = lexer->lookahead;

#undef ACCEPT_TOKEN
#define ACCEPT_TOKEN(symbol)      \
    result = unmarked = true;     \
    lexer->result_symbol = symbol;

#undef ADVANCE
#define ADVANCE(next)                                             \
    {                                                             \
        if (unmarked && state != (next)) lexer->mark_end(lexer);  \
        state = (next);                                           \
        goto next_state;                                          \
    }

#undef SKIP
#define SKIP(next)                            \
    {                                         \
        if (unmarked) lexer->mark_end(lexer); \
        skip = true;                          \
        state = (next);                       \
        goto next_state;                      \
    }

#undef END_STATE
#define END_STATE()                       \
    if (unmarked) lexer->mark_end(lexer); \
    return result;

// Turns `lexer->eof(lexer)` into a call that is made only at a zero lookahead.
#define eof(lexer) lookahead == 0 && (lexer->eof)(lexer)

// build.rs puts this in front of each generated parser, and has its lexers use these macros. They find the same tokens
// in fewer steps for each character: a state jumps straight to the next, and not back to the `switch`.

#include "tree_sitter/parser.h"

#define FAST_START_LEXER()                 \
    bool result = false, unmarked = false; \
    int32_t lookahead = lexer->lookahead;

// The end of a token is marked once, when the lexer leaves the states that accept one.
#define FAST_MARK_END()                   \
    if (unmarked) lexer->mark_end(lexer); \
    unmarked = false;

#define FAST_STATE(state, accepts)         \
    advance_##state:                       \
    if (!(accepts)) { FAST_MARK_END() }    \
    lexer->advance(lexer, false);          \
    enter_##state:                         \
    lookahead = lexer->lookahead;          \
    case state:

#define FAST_ACCEPT_TOKEN(symbol) \
    result = unmarked = true;     \
    lexer->result_symbol = symbol;

#define FAST_ADVANCE(next) goto advance_##next

#define FAST_SKIP(next)              \
    {                                \
        FAST_MARK_END()              \
        lexer->advance(lexer, true); \
        goto enter_##next;           \
    }

#define FAST_END_STATE() \
    FAST_MARK_END()      \
    return result;

// The call is made only at a zero lookahead.
#define FAST_EOF (lookahead == 0 && lexer->eof(lexer))

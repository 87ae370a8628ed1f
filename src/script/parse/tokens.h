/* Text to tokens: the lexer, then the preprocessor. */
#ifndef SCRIPT_PARSE_TOKENS_H
#define SCRIPT_PARSE_TOKENS_H

#include "script/program.h"

/* These follow on from the characters and from Operator. */
typedef enum {
    TOKEN_END = OP_END,
    TOKEN_NAME,   /* id: symbol; a qualified name such as glm::mat4 is one token */
    TOKEN_NUMBER, /* id: literal */
    TOKEN_STRING, /* id: symbol */
    TOKEN_ASSIGN, /* id: the operator of += and its kin */
    TOKEN_DIRECTIVE_END,
} TokenCode;

typedef struct {
    uint8_t code;
    bool starts_line;
    bool from_macro;
    uint32_t id;
    Span span;
} Token;

typedef ARRAY(Token) Tokens;

/* Appends the tokens of code[range], and then TOKEN_END. A directive that matters comes out as '#',
 * its tokens and TOKEN_DIRECTIVE_END. */
bool lex(Program *program, const char *code, Span range, Tokens *tokens, Error *error);

/* Carries out #define, #undef and the conditionals. */
bool preprocess(Program *program, Tokens *tokens, Error *error);

#endif

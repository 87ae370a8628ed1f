/* The recursive-descent parser's inside, shared by the files of this folder. An error leaves by
 * longjmp; all that was allocated belongs to the program or the parser, so nothing leaks. */
#ifndef SCRIPT_PARSE_PARSER_H
#define SCRIPT_PARSE_PARSER_H

#include "script/limits.h"
#include "script/parse/tokens.h"

#include <setjmp.h>

typedef enum {
    KEYWORD_NONE,
    KEYWORD_IF,
    KEYWORD_ELSE,
    KEYWORD_FOR,
    KEYWORD_WHILE,
    KEYWORD_DO,
    KEYWORD_SWITCH,
    KEYWORD_CASE,
    KEYWORD_DEFAULT,
    KEYWORD_BREAK,
    KEYWORD_CONTINUE,
    KEYWORD_RETURN,
    KEYWORD_SIZEOF,
    KEYWORD_CAST,
    KEYWORD_USING,
    KEYWORD_STREAM,      /* std::cout and the like, and delete: skipped and listed */
    KEYWORD_UNSUPPORTED, /* class, template, goto, new */
    KEYWORD_SHADER,      /* uniform, in, out, layout; they are ordinary names elsewhere */
    KEYWORD_TYPEDEF,     /* this and all that follow may start a declaration */
    KEYWORD_STRUCT,
    KEYWORD_ENUM,
    KEYWORD_CONST,
    KEYWORD_STATIC,
    KEYWORD_IGNORED,   /* inline, volatile, highp */
    KEYWORD_CONTAINER, /* std::vector, std::array */
    KEYWORD_SIZED,     /* unsigned, long, int, char, double: words that combine */
} Keyword;

typedef struct {
    Node *first, *last;
} NodeList;

typedef struct {
    Program *program;
    const Source *source;
    Tokens tokens;
    const Token *next;
    ARRAY(Variable *) scope;
    Function *function; /* being parsed, or NULL */
    NodeList top;
    Text scratch;
    int depth, loop_depth;
    size_t node_count;
    size_t frame_calls; /* glfwSwapBuffers and its kin, seen so far */
    size_t local_uses;  /* names of local variables, seen so far */
    bool saw_shader_declaration;
    Span shader_string; /* strings that hold a gl_Position */
    Error *error;
    jmp_buf escape;
} Parser;

/* parser.c */
_Noreturn void parse_fail(Parser *parser, Span span, const char *format, ...) PRINTF_LIKE(3, 4);
_Noreturn void parse_expected(Parser *parser, const char *what);
const Token *parse_take(Parser *parser);
bool parse_accept(Parser *parser, int code);
const Token *parse_expect(Parser *parser, int code);
void parse_end_of_statement(Parser *parser);
/* Passes over the rest of a statement unread. */
void parse_skip_statement(Parser *parser);
Symbol *parse_symbol(const Parser *parser, const Token *name);
Keyword parse_keyword(const Parser *parser, const Token *token);
void parse_enter(Parser *parser);
void parse_leave(Parser *parser);
/* A copy of `node` that spans from `first` to the last token taken, with its children adopted. */
Node *parse_node(Parser *parser, const Token *first, Node node);
void list_append(NodeList *list, Node *node);
Variable *scope_declare(Parser *parser, uint32_t symbol, const Type *type, bool global);
void scope_close(Parser *parser, size_t mark);

/* expressions.c */
Node *parse_expression(Parser *parser);
Node *parse_assignment(Parser *parser);
Node *parse_arguments(Parser *parser);
/* Whether the node is a whole number known before the scene runs. */
bool parse_constant(const Parser *parser, const Node *node, int64_t *value);

/* statements.c */
Node *parse_statement(Parser *parser);
Node *parse_block(Parser *parser);

/* type_names.c */
typedef struct {
    const Type *type;
    bool is_const, is_static, is_typedef;
    Node *enumerators; /* declarations */
} Specifiers;

bool parse_at_type(const Parser *parser, const Token *token);
Specifiers parse_specifiers(Parser *parser);
const Type *parse_pointers(Parser *parser, const Type *type, bool *reference);
/* An outer length that is not constant goes to `length`, where that is not NULL. */
const Type *parse_dimensions(Parser *parser, const Type *element, Node **length);
const Type *parse_type_name(Parser *parser);
/* An int that does not stand in the text. */
Node *parse_hidden_number(Parser *parser, const Token *at, int64_t value);

/* declarations.c */
bool parse_at_declaration(const Parser *parser);
/* Without the closing semicolon, unless `whole` allows a function, and asks for it. */
Node *parse_declaration(Parser *parser, bool whole);

/* shader_line.c */
bool parse_shader_declaration(Parser *parser);
void parse_shader_line(Parser *parser, Node *assignment);

#endif

/* Types as they are written: specifiers, structs, enums, pointers and dimensions. */
#include "script/parse/parser.h"

#include "base/suggest.h"

static const Type *named_type(const Parser *parser, const Token *name) {
    Symbol *symbol = parse_symbol(parser, name);
    if (!symbol->type_known) {
        symbol->type = type_named(symbol->text, parser->program->uses_cglm_arrays);
        symbol->type_known = true;
    }
    return symbol->type;
}

static void name_type(const Parser *parser, const Token *name, const Type *type) {
    parse_symbol(parser, name)->type = type;
    parse_symbol(parser, name)->type_known = true;
}

bool parse_at_type(const Parser *parser, const Token *token) {
    return parse_keyword(parser, token) >= KEYWORD_TYPEDEF ||
           (token->code == TOKEN_NAME && !parse_symbol(parser, token)->variable &&
            named_type(parser, token));
}

static const Type *array_of(Parser *parser, const Type *element, int64_t length, Span span) {
    const Type *type = program_array_type(parser->program, element, length);
    if (!type) {
        parse_fail(parser, span, "this array passes the limit of %d MiB of memory, or of nesting",
                   LIMIT_MEMORY_MIB);
    }
    if (element->kind >= TYPE_VOID || (element->kind == TYPE_ARRAY && !element->length)) {
        parse_fail(parser, span, "the elements of this array have no known size");
    }
    return type;
}

static int64_t constant_length(Parser *parser, const Node *node) {
    int64_t length = 0;
    if (!parse_constant(parser, node, &length) || !length) {
        parse_fail(parser, node->span,
                   "this length must be a positive whole number, or a const int");
    }
    return length;
}

static uint32_t aligned(uint32_t offset, const Type *type) {
    while (type->kind == TYPE_ARRAY) {
        type = type->element;
    }
    const uint32_t alignment = type_is_number(type) ? type->size : 4;
    return (offset + alignment - 1) / alignment * alignment;
}

static void parse_fields(Parser *parser, Type *type) {
    const Field **link = &type->fields;
    while (!parse_accept(parser, '}')) {
        const Type *base = parse_specifiers(parser).type;
        do {
            const Type *pointed = parse_pointers(parser, base, NULL);
            const Token *name = parser->next;
            if (name->code != TOKEN_NAME || name[1].code == '(' || name[1].code == TOKEN_ASSIGN) {
                parse_fail(parser, name->span,
                           "a scene's struct holds plain fields only, with no functions or default "
                           "values");
            }
            Field *field = arena_new(&parser->program->arena, sizeof *field);
            field->symbol = parse_take(parser)->id;
            field->type = parse_dimensions(parser, pointed, NULL);
            field->offset = aligned(type->size, field->type);
            type->size = field->offset + field->type->size;
            type->depth = field->type->depth >= type->depth ? field->type->depth + 1 : type->depth;
            if (type->size > LIMIT_MEMORY_MIB << 20 || type->depth > LIMIT_NESTING ||
                field->type->kind >= TYPE_VOID || ++type->length > LIMIT_OPERATORS) {
                parse_fail(parser, name->span,
                           "this field has no size, or passes the limit on memory or nesting");
            }
            *link = field;
            link = &field->next;
        } while (parse_accept(parser, ','));
        parse_end_of_statement(parser);
    }
    type->size = type->size ? aligned(type->size, &type_float) : 4;
}

static const Type *parse_struct(Parser *parser) {
    const Token *name = parser->next->code == TOKEN_NAME ? parse_take(parser) : NULL;
    if (!parse_accept(parser, '{')) {
        return name && named_type(parser, name) ? named_type(parser, name) : &type_unknown;
    }
    Type *type = arena_new(&parser->program->arena, sizeof *type);
    *type = (Type){TYPE_STRUCT, name ? parse_symbol(parser, name)->text : "struct"};
    parse_fields(parser, type);
    if (name) {
        name_type(parser, name, type);
    }
    return type;
}

Node *parse_hidden_number(Parser *parser, const Token *at, int64_t value) {
    ARRAY_PUSH(&parser->program->literals, (Literal){.integer = value, .type = &type_int});
    return parse_node(parser, at,
                      (Node){NODE_NUMBER, .id = (uint32_t)parser->program->literals.count - 1});
}

/* Each enumerator becomes a const int. */
static Node *parse_enum(Parser *parser) {
    if (parser->next->code == TOKEN_NAME) {
        name_type(parser, parse_expect(parser, TOKEN_NAME), &type_int);
    }
    if (!parse_accept(parser, '{')) {
        return NULL;
    }
    NodeList list = {0};
    while (!parse_accept(parser, '}')) {
        const Token *name = parse_expect(parser, TOKEN_NAME);
        Node *value = parse_accept(parser, TOKEN_ASSIGN) ? parse_assignment(parser) : NULL;
        int64_t before = -1;
        if (!value && (!list.last || parse_constant(parser, list.last->a, &before))) {
            value = parse_hidden_number(parser, name, before + 1);
        } else if (!value) {
            Node *previous = parse_node(parser, name,
                                        (Node){NODE_NAME, .id = list.last->variable->symbol,
                                               .variable = list.last->variable});
            value = parse_node(
                parser, name,
                (Node){NODE_BINARY, '+', .a = previous, .b = parse_hidden_number(parser, name, 1)});
        }
        Variable *variable = scope_declare(parser, name->id, &type_int, !parser->function);
        variable->constant = true;
        variable->declaration =
            parse_node(parser, name, (Node){NODE_DECLARE, .a = value, .variable = variable});
        list_append(&list, variable->declaration);
        if (parser->next->code != '}') {
            parse_expect(parser, ',');
        }
    }
    return list.first;
}

/* A std::vector is an array as long as its initialiser. */
static const Type *parse_container(Parser *parser) {
    const Span span = parse_expect(parser, '<')->span;
    const Type *element = parse_type_name(parser);
    int64_t length = 0;
    if (parse_accept(parser, ',')) {
        const Token *token = parse_take(parser);
        const Node size = token->code == TOKEN_NAME
                              ? (Node){NODE_NAME, .span = token->span,
                                       .variable = parse_symbol(parser, token)->variable}
                              : (Node){token->code == TOKEN_NUMBER ? NODE_NUMBER : NODE_LIST,
                                       .id = token->id, .span = token->span};
        length = constant_length(parser, &size);
    }
    parse_expect(parser, '>');
    return array_of(parser, element, length, span);
}

static const Type *parse_sized(Parser *parser) {
    static const Type *const whole[][2] = {
        {&type_int, &type_uint},   {&type_char, &type_uchar},    {&type_short, &type_ushort},
        {&type_long, &type_ulong}, {&type_double, &type_double},
    };
    size_t width = 0;
    bool is_unsigned = false;
    while (parse_keyword(parser, parser->next) == KEYWORD_SIZED) {
        const char *word = parse_symbol(parser, parse_take(parser))->text;
        is_unsigned = is_unsigned || !strcmp(word, "unsigned");
        for (size_t i = 1; i < COUNT_OF(whole); i++) {
            width = strcmp(word, whole[i][0]->name) ? width : i;
        }
    }
    return whole[width][is_unsigned];
}

/* Any other name is a type of the user's own, unless it is a slip for one of ours. */
static const Type *parse_unknown_type(Parser *parser) {
    static const char *const usual[] = {"float",     "double",    "GLfloat",   "GLdouble",
                                        "GLuint",    "mat4",      "mat3",      "vec3",
                                        "vec4",      "versor",    "glm::mat4", "glm::mat3",
                                        "glm::vec2", "glm::vec3", "glm::vec4", "glm::quat"};
    const Token *name = parse_expect(parser, TOKEN_NAME);
    Suggestion meant = {.typed = parse_symbol(parser, name)->text};
    for (size_t i = 0; i < COUNT_OF(usual); i++) {
        suggestion_offer(&meant, usual[i]);
    }
    if (meant.best && (meant.distance <= 1 || starts_with(meant.typed, "glm::"))) {
        parse_fail(parser, name->span, "unknown type '%s'; did you mean '%s'?", meant.typed,
                   meant.best);
    }
    if (starts_with(meant.typed, "glm::")) {
        parse_fail(parser, name->span,
                   "unknown type '%s'; scenes have GLM's vec2, vec3, vec4, quat, mat3 and mat4",
                   meant.typed);
    }
    return &type_unknown;
}

static void parse_qualifiers(Parser *parser, Specifiers *specifiers) {
    for (;; parse_take(parser)) {
        const Keyword keyword = parse_keyword(parser, parser->next);
        specifiers->is_const |= keyword == KEYWORD_CONST;
        specifiers->is_static |= keyword == KEYWORD_STATIC;
        specifiers->is_typedef |= keyword == KEYWORD_TYPEDEF;
        if (keyword != KEYWORD_CONST && keyword != KEYWORD_STATIC && keyword != KEYWORD_TYPEDEF &&
            keyword != KEYWORD_IGNORED) {
            return;
        }
    }
}

Specifiers parse_specifiers(Parser *parser) {
    Specifiers specifiers = {.type = &type_int};
    parse_enter(parser);
    parse_qualifiers(parser, &specifiers);
    const Keyword keyword = parse_keyword(parser, parser->next);
    if (keyword == KEYWORD_SIZED) {
        specifiers.type = parse_sized(parser);
    } else if (!parse_at_type(parser, parser->next)) {
        specifiers.type = parse_unknown_type(parser);
    } else if (parse_take(parser) && keyword == KEYWORD_ENUM) {
        specifiers.enumerators = parse_enum(parser);
    } else {
        specifiers.type = keyword == KEYWORD_STRUCT      ? parse_struct(parser)
                          : keyword == KEYWORD_CONTAINER ? parse_container(parser)
                                                         : named_type(parser, parser->next - 1);
    }
    parse_qualifiers(parser, &specifiers);
    parse_leave(parser);
    return specifiers;
}

const Type *parse_pointers(Parser *parser, const Type *type, bool *reference) {
    Specifiers ignored = {0};
    while (parse_accept(parser, '*')) {
        parse_qualifiers(parser, &ignored);
        if (type == &type_char) {
            type = &type_string;
        } else if (type->kind != TYPE_UNKNOWN && type->kind != TYPE_AUTO) {
            Type *pointer = arena_new(&parser->program->arena, sizeof *pointer);
            *pointer = type_pointer;
            pointer->element = type;
            type = pointer;
        }
    }
    if (parse_accept(parser, '&') && reference) {
        *reference = true;
    }
    return type;
}

const Type *parse_dimensions(Parser *parser, const Type *element, Node **length) {
    const Span span = parser->next->span;
    if (!parse_accept(parser, '[')) {
        return element;
    }
    Node *size = parser->next->code == ']' ? NULL : parse_expression(parser);
    parse_expect(parser, ']');
    parse_enter(parser);
    element = parse_dimensions(parser, element, NULL);
    parse_leave(parser);
    int64_t count = 0;
    if (size && length && !parse_constant(parser, size, &count)) {
        *length = size;
        return array_of(parser, element, 0, span);
    }
    return element == &type_char
               ? &type_string
               : array_of(parser, element, size ? constant_length(parser, size) : 0, span);
}

const Type *parse_type_name(Parser *parser) {
    const Type *base = parse_specifiers(parser).type;
    return parse_dimensions(parser, parse_pointers(parser, base, NULL), NULL);
}

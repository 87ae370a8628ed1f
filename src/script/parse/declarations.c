/* Variables, typedefs and functions. */
#include "script/parse/parser.h"

#include "script/builtin.h"

/* Old C leaves out the int before main. */
static bool at_bare_main(const Parser *parser) {
    const Token *token = parser->next;
    return parser->depth == 1 && token->code == TOKEN_NAME && token[1].code == '(' &&
           !strcmp(parse_symbol(parser, token)->text, "main");
}

/* Two names in a row, as in `Shader shader` or `GLFWwindow *window =`, can only be a declaration.
 */
bool parse_at_declaration(const Parser *parser) {
    const Token *token = parser->next;
    if (parse_at_type(parser, token)) {
        return token[1].code != '(' && (token[1].code != '{' || parse_keyword(parser, token));
    }
    if (at_bare_main(parser)) {
        return true;
    }
    if (token->code != TOKEN_NAME || parse_symbol(parser, token)->variable ||
        (token[1].code == '*' && constant_named(parse_symbol(parser, token)))) {
        return false;
    }
    const Token *name = token + 1;
    while (name->code == '*' || name->code == '&') {
        name++;
    }
    return name->code == TOKEN_NAME && !name->starts_line &&
           (name == token + 1 || !parse_symbol(parser, name)->variable ||
            name[1].code == TOKEN_ASSIGN);
}

static Node *declare(Parser *parser, const Token *first, Variable *variable, Node *value,
                     Node *length) {
    variable->declaration = parse_node(
        parser, first, (Node){NODE_DECLARE, .a = value, .b = length, .variable = variable});
    return variable->declaration;
}

static Node *parse_parameter(Parser *parser) {
    const Token *first = parser->next;
    bool reference = false;
    Node *length = NULL;
    const Type *type = parse_pointers(parser, parse_specifiers(parser).type, &reference);
    const uint32_t name = parser->next->code == TOKEN_NAME ? parse_take(parser)->id : 0;
    const bool decays = parser->next->code == '[';
    type = parse_dimensions(parser, type, &length);
    if (decays && type->kind == TYPE_ARRAY) {
        Type *pointer = arena_new(&parser->program->arena, sizeof *pointer);
        *pointer = type_pointer;
        pointer->element = type->element;
        type = pointer;
    }
    Node *fallback = parse_accept(parser, TOKEN_ASSIGN) ? parse_assignment(parser) : NULL;
    Variable *variable = scope_declare(parser, name, type, false);
    variable->parameter = true;
    variable->reference =
        reference || type->flavour == FLAVOUR_CGLM_ARRAY || type->kind == TYPE_ARRAY;
    return declare(parser, first, variable, fallback, NULL);
}

static void parse_parameters(Parser *parser, Function *function) {
    NodeList parameters = {0};
    const Span span = parse_expect(parser, '(')->span;
    while (!parse_accept(parser, ')')) {
        if (parameters.first && !parse_accept(parser, ',')) {
            parse_expected(parser, "',' or ')'");
        }
        Node *parameter = parse_parameter(parser);
        if (parameter->variable->type != &type_void) {
            list_append(&parameters, parameter);
            function->parameter_count++;
        }
        if (function->parameter_count > LIMIT_ARGUMENTS) {
            parse_fail(parser, span, "this function passes the limit of %d arguments",
                       LIMIT_ARGUMENTS);
        }
    }
    function->parameters = parameters.first;
}

/* A shader's own main() is no part of the program. */
static bool is_shader_main(const Parser *parser, const Function *function,
                           const Node *line_before) {
    return !strcmp(program_name(parser->program, function->symbol), "main") &&
           function->result == &type_void &&
           (parser->program->shader.statement != line_before || parser->saw_shader_declaration);
}

static void parse_function(Parser *parser, const Token *name, const Type *result) {
    Function *const outer = parser->function;
    Function *function = arena_new(&parser->program->arena, sizeof *function);
    const Node *line_before = parser->program->shader.statement;
    const size_t mark = parser->scope.count;
    *function = (Function){.symbol = name->id, .result = result};
    parser->function = function;
    parse_parameters(parser, function);
    if (parser->next->code != '{') {
        parse_end_of_statement(parser);
    } else if (outer || parser->depth > 1) {
        parse_fail(parser, name->span,
                   "a function cannot be defined inside a block; is a '}' missing above?");
    } else {
        const size_t frame_calls = parser->frame_calls;
        function->body = parse_block(parser);
        parse_symbol(parser, name)->ends_frame |= parser->frame_calls != frame_calls;
        if (!is_shader_main(parser, function, line_before)) {
            ARRAY_PUSH(&parser->program->functions, function);
        }
    }
    scope_close(parser, mark);
    parser->function = outer;
}

/* `mat4 f(float x)` and `mat4 f()` are functions; `mat4 m(1.0f)` and `mat4 m(vec4(x), ...)` are
 * not. */
static bool at_parameters(const Parser *parser) {
    const Token *token = parser->next + 1;
    if (parser->next->code != '(' || token->code == ')') {
        return parser->next->code == '(';
    }
    if (parse_at_type(parser, token)) {
        return token[1].code != '(' && token[1].code != '{';
    }
    Parser ahead = {.program = parser->program, .next = token};
    const bool unnamed_pointer = token->code == TOKEN_NAME && token[1].code == '*' &&
                                 (token[2].code == ',' || token[2].code == ')');
    return unnamed_pointer ||
           (parse_at_declaration(&ahead) && (token[1].code == TOKEN_NAME || !parser->function));
}

static Node *parse_initialiser(Parser *parser, const Token *name, const Type *type) {
    if (parser->next->code == '(' && !parser->next->starts_line) {
        return parse_node(parser, name + 1,
                          (Node){NODE_CONSTRUCT, .a = parse_arguments(parser), .type = type});
    }
    const bool assigned = parser->next->id == '=' && parse_accept(parser, TOKEN_ASSIGN);
    return assigned || (parser->next->code == '{' && !parser->next->starts_line)
               ? parse_assignment(parser)
               : NULL;
}

/* A static local is a global that is declared just before its function. */
static Node *parse_variable(Parser *parser, const Specifiers *specifiers, const Token *name,
                            const Type *type, bool reference) {
    const size_t local_uses = parser->local_uses;
    Node *length = NULL;
    type = parse_dimensions(parser, type, &length);
    if (specifiers->is_typedef) {
        parse_symbol(parser, name)->type = type;
        parse_symbol(parser, name)->type_known = true;
        return NULL;
    }
    if (type->kind == TYPE_ARRAY && !type->length && !length && parse_accept(parser, '(')) {
        length = parse_assignment(parser); /* std::vector<float> v(n) */
        if (parser->next->code == ',') {
            parse_fail(parser, parser->next->span,
                       "give the vector only its length here, and fill it in a loop");
        }
        parse_expect(parser, ')');
    }
    Node *value = parse_initialiser(parser, name, type);
    if (type == &type_void || (type == &type_auto && !value && parser->next->code != ':')) {
        parse_fail(parser, name->span, "'%s' needs a type or a value",
                   parse_symbol(parser, name)->text);
    }
    const bool hoisted =
        parser->function && specifiers->is_static && parser->local_uses == local_uses;
    Variable *variable = scope_declare(parser, name->id, type, !parser->function || hoisted);
    variable->reference = reference;
    variable->constant = specifiers->is_const;
    Node *declaration = declare(parser, name, variable, value, length);
    list_append(&parser->top, hoisted ? declaration : NULL);
    return hoisted ? NULL : declaration;
}

Node *parse_declaration(Parser *parser, bool whole) {
    const Token *first = parser->next;
    const Specifiers specifiers =
        at_bare_main(parser) ? (Specifiers){&type_int} : parse_specifiers(parser);
    NodeList list = {0};
    list_append(&list,
                specifiers.enumerators
                    ? parse_node(parser, first, (Node){NODE_BLOCK, .a = specifiers.enumerators})
                    : NULL);
    const bool only_a_type = parser->next > first && parser->next[-1].code == '}' &&
                             (parser->next->code == ';' || parser->next->starts_line);
    for (bool more = !only_a_type && parser->next->code != ';'; more;
         more = parse_accept(parser, ',')) {
        bool reference = false;
        const Type *type = parse_pointers(parser, specifiers.type, &reference);
        const Token *name = parse_expect(parser, TOKEN_NAME);
        if (whole && at_parameters(parser)) {
            parse_function(parser, name, type);
            return NULL;
        }
        list_append(&list, parse_variable(parser, &specifiers, name, type, reference));
    }
    if (whole) {
        parse_end_of_statement(parser);
    }
    return list.first == list.last ? list.first
                                   : parse_node(parser, first, (Node){NODE_BLOCK, .a = list.first});
}

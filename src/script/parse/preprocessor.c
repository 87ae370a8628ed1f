/* Macros, with or without parameters, and conditionals. A macro's tokens take the span of its use,
 * while its numbers keep their own place in the table of literals. */
#include "script/limits.h"
#include "script/parse/tokens.h"

typedef struct {
    const Token *first;
    size_t count;
} Run;

typedef struct {
    Run parameters; /* names and the commas between them */
    Run body;
    bool takes_arguments, variadic;
    bool expanding;
} Macro;

typedef struct {
    Span span;
    bool taken; /* some branch has been chosen */
    bool live;
} Condition;

typedef struct {
    Program *program;
    ARRAY(Macro) macros;
    ARRAY(Condition) conditions;
    size_t work;
    Error *error;
} Preprocessor;

static bool is_word(const Preprocessor *pre, const Token *token, const char *word) {
    return token->code == TOKEN_NAME && !strcmp(program_name(pre->program, token->id), word);
}

static Macro *macro_of(const Preprocessor *pre, const Token *token) {
    const uint32_t number =
        token->code == TOKEN_NAME ? pre->program->symbols.items[token->id].macro : 0;
    return number ? &pre->macros.items[number - 1] : NULL;
}

static bool spend(Preprocessor *pre, Span span, size_t work, int depth) {
    pre->work += work;
    if (depth > LIMIT_NESTING) {
        return fail_at(pre->error, span, "macros pass the nesting limit of %d", LIMIT_NESTING);
    }
    return pre->work <= LIMIT_TOKENS ||
           fail_at(pre->error, span, "expanded, the macros pass the limit of %d MiB of text",
                   LIMIT_TEXT_MIB);
}

/* Splits "(a, b)" at the start of `rest`; returns how many tokens that is, or 0 if it is not
 * closed. */
static size_t split_arguments(Run rest, Run arguments[LIMIT_ARGUMENTS], size_t *count) {
    size_t depth = 0;
    size_t start = 1;
    for (size_t i = 0; i < rest.count && *count < LIMIT_ARGUMENTS; i++) {
        const uint8_t code = rest.first[i].code;
        depth += code == '(';
        if (depth == 1 && (code == ',' || code == ')')) {
            arguments[(*count)++] = (Run){rest.first + start, i - start};
            start = i + 1;
        }
        if (code == ')' && --depth == 0) {
            return i + 1;
        }
    }
    return 0;
}

static bool expand(Preprocessor *pre, Run input, Tokens *output, int depth);

/* The argument that a token of the body stands for, or NULL. */
static const Run *argument_for(const Preprocessor *pre, const Macro *macro, const Run *arguments,
                               const Token *token) {
    for (size_t at = 0; token->code == TOKEN_NAME && at < macro->parameters.count; at += 2) {
        if (macro->parameters.first[at].id == token->id) {
            return &arguments[at / 2];
        }
    }
    return macro->variadic && is_word(pre, token, "__VA_ARGS__")
               ? &arguments[(macro->parameters.count + 1) / 2]
               : NULL;
}

/* #x is for messages, so an empty string does as well, unless a shader is lost with it. */
static bool stringify(Preprocessor *pre, Run argument, Span use, Tokens *output) {
    for (size_t i = 0; i < argument.count; i++) {
        if (is_word(pre, &argument.first[i], "gl_Position")) {
            return fail_at(pre->error, use,
                           "a shader cannot be read from a macro's argument; paste it as it is, "
                           "or in a string");
        }
    }
    ARRAY_PUSH(output, (Token){TOKEN_STRING, .from_macro = true, .span = use});
    return spend(pre, use, argument.count, 0);
}

static bool substitute(Preprocessor *pre, const Macro *macro, const Run *arguments, Span use,
                       Tokens *output, int depth) {
    for (size_t i = 0; i < macro->body.count; i++) {
        Token token = macro->body.first[i];
        const bool quoted = token.code == '#' && i + 1 < macro->body.count;
        const Run *argument = argument_for(pre, macro, arguments, &macro->body.first[i + quoted]);
        i += argument && quoted;
        if (!argument) {
            token.span = use;
            token.from_macro = true;
            ARRAY_PUSH(output, token);
        } else if (!(quoted ? stringify(pre, *argument, use, output)
                            : expand(pre, *argument, output, depth + 1))) {
            return false;
        }
    }
    return spend(pre, use, macro->body.count, depth);
}

/* Returns how many tokens of `input` the use takes up, or 0 on failure. */
static size_t expand_use(Preprocessor *pre, Macro *macro, Run input, Tokens *output, int depth) {
    Run arguments[LIMIT_ARGUMENTS] = {{0}};
    size_t count = 0;
    const size_t used =
        1 + (macro->takes_arguments
                 ? split_arguments((Run){input.first + 1, input.count - 1}, arguments, &count)
                 : 0);
    const size_t wanted = (macro->parameters.count + 1) / 2;
    if (macro->variadic && count > wanted && used > 1) {
        arguments[wanted].count = (size_t)(input.first + used - 1 - arguments[wanted].first);
        count = wanted;
    }
    if (macro->takes_arguments && (used == 1 || (count != wanted && (wanted || count > 1)))) {
        return fail_at(pre->error, input.first->span,
                       "the macro %s takes %zu arguments in brackets",
                       program_name(pre->program, input.first->id), wanted);
    }
    const Span use = {input.first->span.start, input.first[used - 1].span.end};
    const size_t start = output->count;
    Tokens body = {0};
    bool fine = spend(pre, use, used, depth) &&
                substitute(pre, macro, arguments, use.start <= use.end ? use : input.first->span,
                           &body, depth);
    macro->expanding = true;
    fine = fine && expand(pre, (Run){body.items, body.count}, output, depth + 1);
    macro->expanding = false;
    ARRAY_FREE(&body);
    if (output->count > start) {
        output->items[start].starts_line = input.first->starts_line;
    }
    return fine ? used : 0;
}

static bool expand(Preprocessor *pre, Run input, Tokens *output, int depth) {
    for (size_t at = 0; at < input.count;) {
        const Run rest = {input.first + at, input.count - at};
        Macro *macro = macro_of(pre, rest.first);
        size_t used = 1;
        if (macro && !macro->expanding &&
            (!macro->takes_arguments || (rest.count > 1 && rest.first[1].code == '('))) {
            used = expand_use(pre, macro, rest, output, depth);
        } else {
            ARRAY_PUSH(output, *rest.first);
        }
        if (!used || !spend(pre, rest.first->span, 1, depth)) {
            return false;
        }
        at += used;
    }
    return true;
}

static void note_convention(Program *program, const char *name) {
    program->glm.left_handed |= !strcmp(name, "GLM_FORCE_LEFT_HANDED");
    program->glm.zero_to_one |= !strcmp(name, "GLM_FORCE_DEPTH_ZERO_TO_ONE");
    program->cglm.left_handed |= !strcmp(name, "CGLM_FORCE_LEFT_HANDED");
    program->cglm.zero_to_one |= !strcmp(name, "CGLM_FORCE_DEPTH_ZERO_TO_ONE");
    program->glm_initialises |= !strcmp(name, "GLM_FORCE_CTOR_INIT");
}

static bool define(Preprocessor *pre, Run line) {
    const Token *name = line.first;
    Macro macro = {.body = {name + 1, line.count - 1}};
    macro.takes_arguments =
        line.count > 1 && name[1].code == '(' && name[1].span.start == name->span.end;
    if (macro.takes_arguments) {
        size_t close = 2;
        while (close < line.count && name[close].code == (close % 2 ? ',' : TOKEN_NAME)) {
            close++;
        }
        if (name[close].code != ')' || close > LIMIT_ARGUMENTS) {
            return fail_at(pre->error, name[close].span, "expected a parameter's name or ')'");
        }
        macro.parameters = (Run){name + 2, close - 2};
        macro.body = (Run){name + close + 1, line.count - close - 1};
        /* The lexer drops the dots of (a, ...), so only the gap is left. */
        macro.variadic = close % 2 == 0 && name[close].span.start >= name[close - 1].span.end + 3;
    }
    ARRAY_PUSH(&pre->macros, macro);
    pre->program->symbols.items[name->id].macro = (uint32_t)pre->macros.count;
    note_convention(pre->program, program_name(pre->program, name->id));
    return true;
}

/* A number, a macro that is one, or defined(NAME), after any number of '!'. */
static int64_t read_term(const Preprocessor *pre, const Token **next, bool *understood) {
    size_t negations = 0;
    for (; (*next)->code == '!'; ++*next) {
        negations++;
    }
    const Token *token = *next;
    int64_t value = 0;
    if (is_word(pre, token, "defined")) {
        const bool bracketed = token[1].code == '(';
        const Token *name = token + 1 + bracketed;
        *understood =
            *understood && name->code == TOKEN_NAME && (!bracketed || name[1].code == ')');
        value = macro_of(pre, name) != NULL;
        *next = *understood ? name + 1 + bracketed : token;
    } else {
        const Macro *macro = macro_of(pre, token);
        const Token *number = macro && macro->body.count == 1 ? macro->body.first : token;
        value = number->code == TOKEN_NUMBER ? pre->program->literals.items[number->id].integer : 0;
        *understood =
            *understood && (number->code == TOKEN_NUMBER || (token->code == TOKEN_NAME && !macro));
        *next += *understood;
    }
    return negations ? (value != 0) == (negations % 2 == 0) : value;
}

static bool is_comparison(int code) {
    return code == '<' || code == '>' || (code >= OP_EQUAL && code <= OP_GREATER_EQUAL);
}

static bool compare(int op, int64_t a, int64_t b) {
    return a == b  ? op == OP_EQUAL || op == OP_LESS_EQUAL || op == OP_GREATER_EQUAL
           : a < b ? op == OP_NOT_EQUAL || op == OP_LESS_EQUAL || op == '<'
                   : op == OP_NOT_EQUAL || op == OP_GREATER_EQUAL || op == '>';
}

static bool read_condition(const Preprocessor *pre, const Token *directive, bool *holds) {
    const Token *next = directive + 1;
    if (is_word(pre, directive, "ifdef") || is_word(pre, directive, "ifndef")) {
        *holds = (macro_of(pre, next) != NULL) == is_word(pre, directive, "ifdef");
        return true;
    }
    bool understood = true;
    bool all = true;
    for (*holds = false; understood; next++) {
        int64_t value = read_term(pre, &next, &understood);
        if (is_comparison(next->code)) {
            const int op = next++->code;
            value = compare(op, value, read_term(pre, &next, &understood));
        }
        all = all && value;
        if (next->code != OP_AND) {
            *holds = *holds || all;
            all = true;
        }
        if (next->code != OP_AND && next->code != OP_OR) {
            break;
        }
    }
    return (understood && next->code == TOKEN_DIRECTIVE_END) ||
           fail_at(
               pre->error, directive->span,
               "this condition is too involved: #if reads numbers, defined(NAME), comparisons, !, "
               "&& and ||");
}

static bool is_live(const Preprocessor *pre) {
    return !pre->conditions.count || ARRAY_LAST(&pre->conditions).live;
}

/* `line` starts at the directive's name, and TOKEN_DIRECTIVE_END follows it. */
static bool obey(Preprocessor *pre, Run line) {
    const Token *name = line.first;
    if (is_word(pre, name, "define") || is_word(pre, name, "undef")) {
        if (name[1].code != TOKEN_NAME) {
            return fail_at(pre->error, name->span, "a macro's name must follow");
        }
        if (is_live(pre)) {
            pre->program->symbols.items[name[1].id].macro = 0;
        }
        return !is_live(pre) || is_word(pre, name, "undef") ||
               define(pre, (Run){name + 1, line.count - 1});
    }
    if (is_word(pre, name, "if") || is_word(pre, name, "ifdef") || is_word(pre, name, "ifndef")) {
        ARRAY_PUSH(&pre->conditions, (Condition){name->span, .taken = !is_live(pre)});
    } else if (!pre->conditions.count ||
               !(is_word(pre, name, "elif") || is_word(pre, name, "else") ||
                 is_word(pre, name, "endif"))) {
        return fail_at(pre->error, name->span,
                       "this directive is unknown, or has no #if before it");
    }
    Condition *condition = &ARRAY_LAST(&pre->conditions);
    if (is_word(pre, name, "endif")) {
        pre->conditions.count--;
        return true;
    }
    condition->live = !condition->taken;
    const bool fine = condition->taken || is_word(pre, name, "else") ||
                      read_condition(pre, name, &condition->live);
    condition->taken = condition->taken || condition->live;
    return fine;
}

static bool opens_directive(const Token *token) {
    return token->code == '#' && token->starts_line;
}

static bool process(Preprocessor *pre, const Token *next, Tokens *output) {
    while (next->code != TOKEN_END) {
        const bool directive = opens_directive(next);
        Run run = {next + directive, 0};
        for (next = run.first; directive ? next->code != TOKEN_DIRECTIVE_END
                                         : next->code != TOKEN_END && !opens_directive(next);
             next++) {
            run.count++;
        }
        if (directive ? !obey(pre, run) : is_live(pre) && !expand(pre, run, output, 0)) {
            return false;
        }
        next += directive;
    }
    ARRAY_PUSH(output, *next);
    return !pre->conditions.count ||
           fail_at(pre->error, ARRAY_LAST(&pre->conditions).span, "this #if has no #endif");
}

bool preprocess(Program *program, Tokens *tokens, Error *error) {
    size_t first = 0;
    while (first < tokens->count && !opens_directive(&tokens->items[first])) {
        first++;
    }
    if (first == tokens->count) {
        return true;
    }
    Preprocessor pre = {.program = program, .error = error};
    Tokens output = {0};
    const bool fine = process(&pre, tokens->items, &output);
    for (size_t i = 0; i < program->symbols.count; i++) {
        program->symbols.items[i].macro = 0;
    }
    ARRAY_FREE(tokens);
    ARRAY_FREE(&pre.macros);
    ARRAY_FREE(&pre.conditions);
    *tokens = output;
    return fine;
}

/* Calls of the scene's own functions, and the choice between those, ours and unknown ones. */
#include "script/run/machine.h"

enum { MOST_PENDING = 1024 };

Value *push_argument(Machine *machine, const Node *node) {
    if (machine->argument_count == MOST_PENDING) {
        machine_fail(machine, node->span,
                     "the open calls pass the nesting limit of %d waiting arguments", MOST_PENDING);
    }
    if (!machine->arguments) {
        machine->arguments = memory_grow(NULL, &(size_t){0}, MOST_PENDING, sizeof(Value));
    }
    return &machine->arguments[machine->argument_count++];
}

static void bind_parameters(Machine *machine, const Node *node, const Function *function,
                            Value *arguments, size_t count) {
    const Node *argument = node->kind == NODE_CALL ? node->a : NULL;
    const Node *parameter = function->parameters;
    for (size_t i = 0; parameter; i++, parameter = parameter->next) {
        if (i < count) {
            bind_variable(machine, argument ? argument : node, parameter->variable, &arguments[i]);
        } else {
            execute(machine, parameter);
        }
        argument = argument ? argument->next : NULL;
    }
}

void call_function(Machine *machine, const Node *node, const Function *function, Value *arguments,
                   size_t count, Value *result) {
    if (++machine->call_depth > LIMIT_CALL_DEPTH + machine->entry_depth) {
        machine_fail(machine, node->span,
                     "this passes the limit of %d on call depth; does the recursion end?",
                     LIMIT_CALL_DEPTH);
    }
    machine_spend(machine, node, 6 + 2 * count + function->slot_count / 4);
    const size_t outer_frame = machine->frame;
    const size_t memory = machine->memory.count;
    const size_t candidates = machine->candidates.count;
    const Type *outer_result = machine->result_type;
    const bool in_shader = machine->in_shader;
    machine->in_shader = false;
    machine->frame = machine->bindings.count;
    machine->result_type = function->result;
    for (size_t i = 0; i < function->slot_count; i++) {
        ARRAY_PUSH(&machine->bindings, (Binding){0});
    }
    bind_parameters(machine, node, function, arguments, count);
    machine->argument_count -= count;

    value_begin(result, &type_void);
    if (execute(machine, function->body) == FLOW_RETURN) {
        *result = machine->returned;
    }
    if (result->type->kind == TYPE_STRUCT || result->type->kind == TYPE_ARRAY) {
        /* It lies in the frame that is ending, so it moves down to the caller's. */
        machine->memory.count = memory;
        const Address place = storage_reserve(machine, node, result->type);
        storage_store(machine, result->type, place.at, result);
        result->place = place;
    } else {
        result->place.at = 0;
        machine->memory.count = memory;
    }
    machine->bindings.count = machine->frame;
    machine->frame = outer_frame;
    machine->candidates.count = candidates;
    machine->result_type = outer_result;
    machine->in_shader = in_shader;
    machine->call_depth--;
}

/* How well the arguments suit an overload; negative if their number is wrong. */
static int suitability(const Function *function, const Value *arguments, size_t count) {
    int score = count > function->parameter_count ? -1 : 0;
    const Node *parameter = function->parameters;
    for (size_t i = 0; parameter && score >= 0; i++, parameter = parameter->next) {
        const Type *type = parameter->variable->type;
        if (i >= count) {
            score = parameter->a ? score : -1;
        } else if (type->kind == arguments[i].type->kind && type->size == arguments[i].type->size) {
            score += 2;
        } else {
            score += type_is_number(type) && type_is_number(arguments[i].type);
        }
    }
    return score;
}

static void call_own(Machine *machine, const Node *node, const Function *overloads, Value *value) {
    const size_t mark = machine->argument_count;
    const Node *parameter = overloads->overload ? NULL : overloads->parameters;
    for (const Node *argument = node->a; argument; argument = argument->next) {
        Value *slot = push_argument(machine, argument);
        if (parameter && parameter->variable->type->kind == TYPE_UNKNOWN) {
            value_begin(slot, &type_unknown);
        } else if (parameter && argument->kind == NODE_LIST) {
            evaluate_as(machine, argument, parameter->variable->type, slot);
        } else {
            evaluate(machine, argument, slot);
        }
        parameter = parameter ? parameter->next : NULL;
    }
    const size_t count = machine->argument_count - mark;
    Value *arguments = count ? machine->arguments + mark : NULL;
    const Function *best = NULL;
    int best_score = -1;
    for (const Function *function = overloads; function; function = function->overload) {
        const int score = suitability(function, arguments, count);
        machine_spend(machine, node, 1 + count);
        best = score > best_score ? function : best;
        best_score = score > best_score ? score : best_score;
    }
    if (!best) {
        machine_fail(machine, node->span, "%s takes %zu arguments, but here are %zu",
                     machine_name(machine, node->id), overloads->parameter_count, count);
    }
    call_function(machine, node, best, arguments, count, value);
}

Callee callee_of(Machine *machine, uint32_t symbol) {
    Symbol *entry = &machine->program->symbols.items[symbol];
    if (!entry->callee) {
        Callee *callee = arena_new(&machine->program->arena, sizeof *callee);
        *callee = builtin_find(machine->program, entry->text);
        entry->callee = callee;
        machine->steps_left -= 300;
    }
    return *entry->callee;
}

void evaluate_call(Machine *machine, const Node *node, Value *value) {
    const Function *function = machine->program->symbols.items[node->id].function;
    if (function) {
        call_own(machine, node, function, value);
        return;
    }
    const Callee callee = callee_of(machine, node->id);
    if (callee.rows) {
        call_builtin(machine, node, callee, value);
    } else {
        call_unknown(machine, node, value);
    }
}

/* An array has std::vector's size() and data(). Any other object is one that we do not know, but
 * its setMat4() is understood. */
void evaluate_method(Machine *machine, const Node *node, Value *value) {
    const char *name = machine_name(machine, node->id);
    const Variable *variable = node->b->kind == NODE_NAME ? node->b->variable : NULL;
    const Type *type = variable ? binding_of(machine, variable)->type : NULL;
    if (type && type->kind == TYPE_STRING && !strcmp(name, "c_str")) {
        evaluate(machine, node->b, value);
        return;
    }
    if (!type || (type->kind != TYPE_ARRAY && !type_is_linear(type))) {
        call_unknown(machine, node, value);
        return;
    }
    evaluate(machine, node->b, value);
    if (!strcmp(name, "size") || !strcmp(name, "length")) {
        value_set_integer(value, name[0] == 's' ? &type_ulong : &type_int, type->length);
    } else if (!strcmp(name, "data")) {
        storage_decay(machine, node, value);
    } else {
        machine_fail(machine, node->span,
                     "in a scene this %s has size() and data(), but no %s(); give it all its "
                     "values where it is declared",
                     type->name, name);
    }
}

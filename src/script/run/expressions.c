#include "script/run/machine.h"

static bool truth_of(Machine *machine, const Node *node, const Value *value) {
    if (type_is_number(value->type)) {
        return type_is_whole(value->type) ? value->integer != 0 : value->real != 0;
    }
    if (value->type->kind == TYPE_POINTER) {
        return value->pointer.address.at != 0;
    }
    if (value->type->kind != TYPE_UNKNOWN && value->type->kind != TYPE_STRING) {
        machine_fail(machine, node->span, "this %s is neither true nor false; compare a number",
                     value->type->name);
    }
    return true; /* a window or a shader is taken to have been made */
}

bool evaluate_truth(Machine *machine, const Node *node) {
    Value value;
    evaluate(machine, node, &value);
    return truth_of(machine, node, &value);
}

int64_t evaluate_whole(Machine *machine, const Node *node) {
    Value value;
    evaluate(machine, node, &value);
    if (!type_is_whole(value.type)) {
        machine_fail(machine, node->span, "expected an integer, but this is a %s",
                     value.type->name);
    }
    return value.integer;
}

static void take_address(Machine *machine, const Node *node, Value *value) {
    storage_spill(machine, node, value);
    value->pointer.address = value->place;
    value->pointer.target = value->type;
    value_begin(value, &type_pointer);
}

static void evaluate_unary(Machine *machine, const Node *node, Value *value) {
    evaluate(machine, node->a, value);
    switch (node->op) {
    case '-': negate(machine, node, value); break;
    case '!': value_set_integer(value, &type_bool, !truth_of(machine, node->a, value)); break;
    case '&': take_address(machine, node, value); break;
    case '*': dereference(machine, node, value, 0); break;
    case '~': {
        Value ones;
        value_set_integer(&ones, &type_int, -1);
        operate(machine, node, '^', value, &ones);
        break;
    }
    default: value->place.at = 0; break;
    }
}

static void evaluate_target(Machine *machine, const Node *node, Value *value) {
    evaluate(machine, node, value);
    if (!value->place.at) {
        machine_fail(machine, node->span, "this is no variable, so it cannot be changed");
    }
}

static void store(Machine *machine, const Node *node, const Type *type, Address place,
                  Value *value) {
    convert(machine, node, type, value);
    storage_store(machine, type, place.at, value);
    value->place = place;
}

static void evaluate_step(Machine *machine, const Node *node, Value *value) {
    Value after;
    evaluate_target(machine, node->a, value);
    after = *value;
    Value one;
    value_set_integer(&one, &type_int, 1);
    operate(machine, node, node->op == OP_INCREMENT ? '+' : '-', &after, &one);
    store(machine, node, value->type, value->place, &after);
    if (node->flags & FLAG_POSTFIX) {
        value->place.at = 0;
    } else {
        *value = after;
    }
}

static void assign_first(Machine *machine, const Node *node, const Variable *variable,
                         Value *value) {
    evaluate(machine, node->b, value);
    if (value->type->kind > TYPE_MESH && value->type->kind != TYPE_UNKNOWN) {
        machine_fail(machine, node->a->span, "declare '%s' with its type before this",
                     machine_name(machine, variable->symbol));
    }
    Binding *binding = binding_of(machine, variable);
    if (binding->type) { /* a recursive call got there first */
        store(machine, node->b, binding->type, binding->place, value);
        return;
    }
    binding->type = value->type;
    binding->place.high = binding->place.low + value->type->size;
    storage_store(machine, value->type, binding->place.at, value);
    offer_candidate(machine, variable);
    machine_note(machine, "'%s' is not declared, so its type is that of its first value, %s",
                 machine_name(machine, variable->symbol), value->type->name);
}

/* A handle may be given the result of a function that we do not know, as when it is declared. */
static bool assign_unknown(Machine *machine, const Node *node, Value *value) {
    Binding *binding = node->a->kind == NODE_NAME && node->a->variable
                           ? binding_of(machine, node->a->variable)
                           : NULL;
    if (!binding || !binding->type || !skip_if_handle(machine, node->b, binding->type)) {
        return false;
    }
    binding = binding_of(machine, node->a->variable); /* a call in the arguments may move it */
    binding->type = binding->type->size >= type_unknown.size ? &type_unknown : binding->type;
    value_begin(value, &type_unknown);
    return true;
}

static void evaluate_assignment(Machine *machine, const Node *node, Value *value) {
    const Variable *variable = node->a->kind == NODE_NAME ? node->a->variable : NULL;
    if (variable && variable->implicit && node->op == '=' && !binding_of(machine, variable)->type) {
        assign_first(machine, node, variable, value);
        return;
    }
    if (node->op == '=' && node->b->kind == NODE_CALL && assign_unknown(machine, node, value)) {
        return;
    }
    Value other;
    if (node->op == '=') {
        evaluate_target(machine, node->a, &other);
        evaluate_as(machine, node->b, other.type, value);
        store(machine, node->b, other.type, other.place, value);
        return;
    }
    evaluate(machine, node->b, &other);
    evaluate_target(machine, node->a, value);
    const Type *type = value->type;
    const Address place = value->place;
    operate(machine, node, node->op, value, &other);
    store(machine, node, type, place, value);
}

static void evaluate_binary(Machine *machine, const Node *node, Value *value) {
    Value right;
    evaluate(machine, node->a, value);
    evaluate(machine, node->b, &right);
    operate(machine, node, node->op, value, &right);
}

static void evaluate_logic(Machine *machine, const Node *node, Value *value) {
    if (node->op == ',') {
        evaluate(machine, node->a, value);
        evaluate(machine, node->b, value);
        return;
    }
    const bool first = evaluate_truth(machine, node->a);
    value_set_integer(value, &type_bool,
                      first == (node->op == OP_OR) ? first : evaluate_truth(machine, node->b));
}

/* Whether the expression is plainly of floating type, told without running it. */
static bool looks_real(const Machine *machine, const Node *node) {
    switch (node->kind) {
    case NODE_NUMBER: return !type_is_whole(machine->program->literals.items[node->id].type);
    case NODE_NAME:
        return node->variable && type_is_number(node->variable->type) &&
               !type_is_whole(node->variable->type);
    case NODE_CONSTRUCT: return type_is_number(node->type) && !type_is_whole(node->type);
    case NODE_UNARY: return (node->op == '-' || node->op == '+') && looks_real(machine, node->a);
    case NODE_BINARY:
        return node->op < OP_EQUAL && strchr("+-*/", node->op) && node->height < 8 &&
               (looks_real(machine, node->a) || looks_real(machine, node->b));
    default: return false;
    }
}

/* In `c ? 1 : 0.5` the 1 is a double too. */
static void evaluate_conditional(Machine *machine, const Node *node, Value *value) {
    const bool first = evaluate_truth(machine, node->a);
    evaluate(machine, first ? node->b : node->c, value);
    if (type_is_whole(value->type) && looks_real(machine, first ? node->c : node->b)) {
        convert(machine, node, &type_double, value);
    }
}

static void evaluate_sizeof(Machine *machine, const Node *node, Value *value) {
    if (node->a) {
        evaluate(machine, node->a, value);
    }
    const Type *type = node->a ? value->type : node->type;
    value_set_integer(value, &type_ulong,
                      type->kind == TYPE_POINTER ? (int64_t)sizeof(void *) : type->size);
}

static void evaluate_compound(Machine *machine, const Node *node, Value *value) {
    static void (*const by_kind[])(Machine *, const Node *, Value *) = {
        [NODE_UNARY] = evaluate_unary,
        [NODE_STEP] = evaluate_step,
        [NODE_BINARY] = evaluate_binary,
        [NODE_LOGIC] = evaluate_logic,
        [NODE_ASSIGN] = evaluate_assignment,
        [NODE_CONDITIONAL] = evaluate_conditional,
        [NODE_CALL] = evaluate_call,
        [NODE_METHOD] = evaluate_method,
        [NODE_INDEX] = evaluate_index,
        [NODE_MEMBER] = evaluate_member,
        [NODE_CONSTRUCT] = evaluate_construction,
        [NODE_LIST] = evaluate_bare_list,
        [NODE_SIZEOF] = evaluate_sizeof,
    };
    if (node->kind == NODE_DESIGNATED) {
        machine_fail(machine, node->span, "a named field cannot be given here");
    }
    machine_descend(machine, node);
    by_kind[node->kind](machine, node, value);
    machine->depth--;
}

void evaluate(Machine *machine, const Node *node, Value *value) {
    machine_spend(machine, node, 1);
    if (node->kind == NODE_NUMBER) {
        const Literal *literal = &machine->program->literals.items[node->id];
        value_begin(value, literal->type);
        value->integer = literal->integer; /* and so `real`, which shares its bytes */
    } else if (node->kind == NODE_NAME) {
        evaluate_name(machine, node, value);
    } else if (node->kind == NODE_STRING) {
        value_set_integer(value, &type_string, node->id);
    } else {
        evaluate_compound(machine, node, value);
    }
}

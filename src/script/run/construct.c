/* Conversions, GLM's constructors and C's braced initialisers. */
#include "script/run/machine.h"

#include "script/vocabulary/quaternions.h"

static bool convert_to_pointer(Machine *machine, const Node *node, const Type *type, Value *value) {
    if (type_is_whole(value->type) ||
        value->type->kind == TYPE_UNKNOWN) { /* NULL, or an offset into a buffer */
        value->pointer.address =
            (Address){type_is_whole(value->type) ? (uint32_t)value->integer : 0, 0, 0};
    } else if (!storage_decay(machine, node, value)) {
        return false;
    }
    value->pointer.target = type->element;
    return true;
}

static bool try_convert(Machine *machine, const Node *node, const Type *type, Value *value) {
    const Type *from = value->type;
    if (type_is_number(from) && type_is_number(type)) {
        if (type->kind == TYPE_BOOL) {
            value_set_integer(value, type, value_real(value) != 0);
        } else if (type_is_whole(type)) {
            value_set_integer(value, type, value_integer(value));
        } else {
            value_set_real(value, type, value_real(value));
        }
        return true;
    }
    switch (type->kind) {
    case TYPE_POINTER: return convert_to_pointer(machine, node, type, value);
    case TYPE_UNKNOWN:
    case TYPE_VOID: return true;
    case TYPE_STRING: value->integer = 0; return from->kind == TYPE_UNKNOWN || type_is_whole(from);
    case TYPE_ARRAY:
        return from->kind == TYPE_ARRAY && from->size == type->size &&
               from->element->kind == type->element->kind;
    case TYPE_VECTOR:
        return from->kind == TYPE_VECTOR && from->length >= type->length; /* GLM drops the rest */
    case TYPE_MATRIX:
        if (type_is_mat4(from) && type->length == 3) {
            value->mat3 = glms_mat4_pick3(value->mat4);
        } else if (from->kind == TYPE_MATRIX && from->length < type->length) {
            value->mat4 = mat4_from_mat3(value->mat3);
        }
        return from->kind == TYPE_MATRIX;
    case TYPE_QUATERNION: return from->kind == TYPE_QUATERNION;
    default: return false;
    }
}

void convert(Machine *machine, const Node *node, const Type *type, Value *value) {
    const Type *from = value->type;
    if (from == type || type->kind == TYPE_AUTO) {
        return;
    }
    if (!try_convert(machine, node, type, value)) {
        if (from->kind == TYPE_UNKNOWN) {
            machine_fail(
                machine, node->span,
                "this value comes from code that is not in the scene; put a %s in its place",
                type->name);
        }
        machine_fail(machine, node->span, "expected %s here, but this gives %s", type->name,
                     from->name);
    }
    value->place.at = from->kind == type->kind && from->size == type->size ? value->place.at : 0;
    value->type = type;
}

/* Lays the numbers of all arguments end to end, and returns how many there are. */
static size_t gather(Machine *machine, const Node *arguments, float numbers[16], Value *last) {
    size_t count = 0;
    value_begin(last, &type_void);
    for (const Node *argument = arguments; argument; argument = argument->next) {
        evaluate(machine, argument, last);
        if (type_is_number(last->type)) {
            numbers[count++ % 16] = (float)value_real(last);
            continue;
        }
        if (!type_is_linear(last->type)) {
            convert(machine, argument, &type_float, last);
        }
        for (size_t i = 0; i < type_floats(last->type); i++) {
            numbers[count++ % 16] = last->floats[i];
        }
    }
    return count;
}

static bool construct_quaternion(const Node *arguments, const float *numbers, size_t count,
                                 Value *value) {
    const size_t given = node_count(arguments);
    if (given == 1 && value->type->kind == TYPE_MATRIX) {
        value->quat =
            quat_from_mat3(type_is_mat4(value->type) ? glms_mat4_pick3(value->mat4) : value->mat3);
    } else if (given == 1 && count == 3) {
        value->quat = quat_from_euler(value->vec3);
    } else if (given == 2 && count == 6) {
        value->quat = quat_between(vec3_of(numbers[0], numbers[1], numbers[2]), value->vec3);
    } else if (given != 1 && (count == 4 || count == 0)) {
        value->quat = count ? glms_quat_init(numbers[1], numbers[2], numbers[3], numbers[0])
                            : glms_quat_init(0, 0, 0, 0);
    } else {
        return given == 1 && value->type->kind == TYPE_QUATERNION;
    }
    return true;
}

static bool construct_matrix(Machine *machine, const Node *node, const Type *type,
                             const float *numbers, size_t count, Value *value) {
    const bool four = type->length == 4;
    Meaning meaning = MEANING_NUMBERS;
    if (value->type->kind == TYPE_QUATERNION && count == 4) {
        value->mat3 = quat_to_mat3(value->quat);
        value->type = &type_mat3;
        count = 9;
        meaning = MEANING_ROTATE;
    }
    if (value->type->kind == TYPE_MATRIX && count == type_floats(value->type)) {
        meaning = value->type->length == type->length ? MEANING_NONE
                  : meaning == MEANING_ROTATE         ? meaning
                                                      : MEANING_AFFINE;
        convert(machine, node, type, value);
    } else if (count == type_floats(type)) {
        memcpy(value->floats, numbers, type->size);
    } else if (count <= 1) {
        const float diagonal = count ? numbers[0] : (float)machine->program->glm_initialises;
        memset(value->floats, 0, sizeof value->floats);
        for (size_t i = 0; i < type->length; i++) {
            value->floats[i * (type->length + 1)] = diagonal;
        }
        meaning = diagonal == 1 ? MEANING_IDENTITY : count ? MEANING_NUMBERS : MEANING_UNSET;
    } else {
        return false;
    }
    if (four && meaning) {
        value->origin = meaning == MEANING_UNSET
                            ? track_unset(machine, node)
                            : track_new(machine, value->mat4, meaning, node->span).origin;
    }
    return true;
}

static void construct_linear(Machine *machine, const Node *node, const Type *type,
                             const Node *arguments, Value *value) {
    float numbers[16] = {0};
    const size_t count = gather(machine, arguments, numbers, value);
    bool made = false;
    if (type->kind == TYPE_QUATERNION) {
        made = construct_quaternion(arguments, numbers, count, value);
        value->quat.w = !count && machine->program->glm_initialises ? 1 : value->quat.w;
    } else if (type->kind == TYPE_MATRIX) {
        made = construct_matrix(machine, node, type, numbers, count, value);
    } else {
        made = count <= 1 || count == type->length ||
               (count > type->length && !arguments->next && value->type->kind == TYPE_VECTOR);
        for (size_t i = 0; i < type->length; i++) {
            value->floats[i] = numbers[count == 1 ? 0 : i];
        }
    }
    if (!made) {
        machine_fail(machine, node->span, "a %s is made from %zu numbers, but here are %zu",
                     type->name, type_floats(type), count);
    }
    value->type = type;
    value->place.at = 0;
}

static void fill_list(Machine *machine, const Node *list, const Type *type, uint32_t at);
static const Node *fill_parts(Machine *machine, const Node *item, Value *known, const Type *type,
                              uint32_t at);

/* Fills one part and returns the next unused item. An aggregate given a bare number takes as many
 * items as it needs, since C lets inner braces be left out. `known` is the item's value, if it has
 * already been evaluated. */
static const Node *fill_part(Machine *machine, const Node *item, Value *known, const Type *type,
                             uint32_t at) {
    const bool aggregate = type->kind == TYPE_ARRAY || type->kind == TYPE_STRUCT ||
                           (type_is_linear(type) && type->flavour != FLAVOUR_GLM);
    Value own;
    Value *value = known ? known : &own;
    if (item->kind == NODE_LIST && aggregate) {
        fill_list(machine, item, type, at);
        return item->next;
    }
    if (!known) {
        evaluate_as(machine, item, aggregate ? &type_auto : type, value);
    }
    if (aggregate && type->length && type_is_number(value->type)) {
        return fill_parts(machine, item, value, type, at);
    }
    convert(machine, item, type, value);
    storage_store(machine, type, at, value);
    return item->next;
}

/* The place among the type's parts that `.name =` stands for. */
static uint32_t named_part(Machine *machine, const Node *item, const Type *type,
                           const Field **field) {
    const char *name = machine_name(machine, item->id);
    uint32_t index = 0;
    for (*field = type->fields; *field; *field = (*field)->next, index++) {
        machine_spend(machine, item, 1);
        if ((*field)->symbol == item->id) {
            return index;
        }
    }
    index = (uint32_t)(name[0] - 'x' + 4) % 4;
    if (!type_is_linear(type) || type->kind == TYPE_MATRIX || name[1] || !strchr("xyzw", name[0]) ||
        index >= type->length) {
        machine_fail(machine, item->span, "this %s has no field '%s'", type->name, name);
    }
    return index;
}

static bool names_whole(const Machine *machine, const Node *item, const Type *type) {
    const char *name = machine_name(machine, item->id);
    return type_is_linear(type) && (!strcmp(name, "raw") || !strcmp(name, "col"));
}

/* After a named part, the list goes on with the part that follows it. Where the braces were left
 * out, which `known` shows, a name belongs to the enclosing list. */
static const Node *fill_parts(Machine *machine, const Node *item, Value *known, const Type *type,
                              uint32_t at) {
    const Field *field = type->fields;
    const bool braced = !known;
    machine_descend(machine, item);
    for (uint32_t i = 0; item && (item->kind == NODE_DESIGNATED ? braced : i < type->length); i++) {
        const bool named = item->kind == NODE_DESIGNATED;
        if (named && names_whole(machine, item, type)) {
            fill_part(machine, item->a, NULL, type, at);
            item = item->next;
            break;
        }
        i = named ? named_part(machine, item, type, &field) : i;
        const Type *part = field ? field->type : type->element;
        const Node *rest = fill_part(machine, named ? item->a : item, known, part,
                                     at + (field ? field->offset : i * part->size));
        item = named ? item->next : rest;
        field = field ? field->next : NULL;
        known = NULL;
    }
    machine->depth--;
    return item;
}

/* cglm's structs wrap an array, so their lists may have one more pair of braces. */
static void fill_list(Machine *machine, const Node *list, const Type *type, uint32_t at) {
    const Node *only = list->a && !list->a->next ? list->a : NULL;
    if (only && type->flavour == FLAVOUR_CGLM_STRUCT &&
        (only->kind == NODE_LIST || only->kind == NODE_NAME)) {
        fill_part(machine, only, NULL, type, at);
        return;
    }
    const Node *spare = list->a ? fill_parts(machine, list->a, NULL, type, at) : NULL;
    if (spare) {
        machine_fail(machine, spare->span, "there are more values here than the %s holds",
                     type->name);
    }
}

/* An array of open length is as long as its list. With inner braces left out, that is known only
 * once the items are evaluated, so there is room for one element to each item. */
static const Type *fill_open_array(Machine *machine, const Node *list, const Type *element,
                                   Address *place) {
    const Type *roomy =
        list->a ? program_array_type(machine->program, element, (int64_t)node_count(list->a))
                : NULL;
    if (!roomy) {
        machine_fail(machine, list->span,
                     "this array is empty, or passes the limit of %d MiB of memory",
                     LIMIT_MEMORY_MIB);
    }
    *place = storage_new(machine, list, roomy);
    uint32_t count = 0;
    for (const Node *item = list->a; item; count++) {
        item = fill_part(machine, item, NULL, element, place->at + count * element->size);
    }
    place->high = place->at + count * element->size;
    return program_array_type(machine->program, element, count);
}

static void evaluate_list(Machine *machine, const Node *list, const Type *type, Value *value) {
    if (type_is_linear(type) && type->flavour == FLAVOUR_GLM) {
        construct_linear(machine, list, type, list->a, value);
    } else if (type_is_linear(type) || type->kind == TYPE_ARRAY || type->kind == TYPE_STRUCT) {
        Address place;
        machine_spend(machine, list, 6);
        if (type->kind == TYPE_ARRAY && !type->length) {
            type = fill_open_array(machine, list, type->element, &place);
        } else {
            place = storage_new(machine, list, type);
            fill_list(machine, list, type, place.at);
        }
        storage_load(machine, type, place, value);
        if (type_holds_mat4(type)) {
            mat4s numbers;
            memcpy(&numbers, machine->memory.items + place.at, sizeof numbers);
            value->origin = machine->origins.items[place.at / 16] =
                track_new(machine, numbers, MEANING_NUMBERS, list->span).origin;
        }
    } else if (type->kind == TYPE_AUTO) {
        evaluate_bare_list(machine, list, value);
    } else if (type->kind == TYPE_UNKNOWN) {
        value_begin(value, type);
    } else if (list->a && list->a->next) {
        machine_fail(machine, list->a->next->span, "a %s holds one value", type->name);
    } else if (list->a) {
        evaluate_as(machine, list->a, type, value);
    } else {
        value_set_integer(value, &type_int, 0);
        convert(machine, list, type, value);
    }
}

void evaluate_as(Machine *machine, const Node *node, const Type *type, Value *value) {
    if (node->kind == NODE_LIST) {
        evaluate_list(machine, node, type, value);
        return;
    }
    evaluate(machine, node, value);
    if (type->kind != TYPE_ARRAY || type->length || value->type->kind != TYPE_ARRAY) {
        convert(machine, node, type, value);
    }
}

void evaluate_construction(Machine *machine, const Node *node, Value *value) {
    const Type *type = node->type;
    const Node *only = node->a && !node->a->next ? node->a : NULL;
    if (type->kind == TYPE_UNKNOWN) {
        value_begin(value, type);
    } else if (type_is_linear(type) && !(only && only->kind == NODE_LIST)) {
        construct_linear(machine, node, type, node->a, value);
    } else if (only) {
        evaluate_as(machine, only, type, value);
        value->place.at = type->kind <= TYPE_DOUBLE ? 0 : value->place.at;
    } else {
        evaluate_list(machine, node, type, value);
    }
}

/* {1, 2, 3} as an argument is the vector or matrix of that many numbers. */
void evaluate_bare_list(Machine *machine, const Node *node, Value *value) {
    float numbers[16] = {0};
    const size_t count = gather(machine, node->a, numbers, value);
    if (count == 1) {
        return;
    }
    if (!count || (count > 4 && count != 9 && count != 16)) {
        machine_fail(machine, node->span,
                     "a list of %zu numbers is no vector or matrix; write its type before it",
                     count);
    }
    value_begin(value, count == 16 ? &type_mat4 : count == 9 ? &type_mat3 : type_vector(count));
    memcpy(value->floats, numbers, sizeof numbers);
}

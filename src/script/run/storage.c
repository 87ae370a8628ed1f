/* The scene's memory: one block of bytes, addressed by offsets and checked at every access through
 * a pointer. The block never shrinks, so a stale pointer reads stale numbers and nothing worse. */
#include "script/run/machine.h"

enum { GRAIN = 16 };

Address storage_reserve(Machine *machine, const Node *node, const Type *type) {
    const size_t at = machine->memory.count ? machine->memory.count : GRAIN;
    const size_t end = at + ((size_t)type->size + GRAIN - 1) / GRAIN * GRAIN;
    if (end > (size_t)LIMIT_MEMORY_MIB << 20) {
        machine_fail(machine, node->span, "the variables pass the limit of %d MiB of memory",
                     LIMIT_MEMORY_MIB);
    }
    machine_spend(machine, node, type->size / 32);
    if (end > machine->origins.count * GRAIN) {
        const size_t old = machine->origins.count;
        ARRAY_RESERVE(&machine->memory, end - machine->memory.count);
        ARRAY_RESERVE(&machine->origins, end / GRAIN - old);
        machine->origins.count = end / GRAIN;
        memset(machine->origins.items + old, 0, (end / GRAIN - old) * sizeof(Origin));
        memset(machine->memory.items + old * GRAIN, 0, end - old * GRAIN);
    }
    machine->memory.count = end;
    return (Address){(uint32_t)at, (uint32_t)at, (uint32_t)(at + type->size)};
}

Address storage_new(Machine *machine, const Node *node, const Type *type) {
    const Address place = storage_reserve(machine, node, type);
    machine->origins.items[place.at / GRAIN] = 0;
    memset(machine->memory.items + place.at, 0, type->size);
    return place;
}

static int64_t load_integer(const uint8_t *bytes, uint32_t size) {
    int8_t one = 0;
    int16_t two = 0;
    int32_t four = 0;
    int64_t eight = 0;
    switch (size) {
    case 4: memcpy(&four, bytes, 4); return four;
    case 8: memcpy(&eight, bytes, 8); return eight;
    case 2: memcpy(&two, bytes, 2); return two;
    default: memcpy(&one, bytes, 1); return one;
    }
}

static void store_integer(uint8_t *bytes, uint32_t size, int64_t integer) {
    switch (size) {
    case 4: memcpy(bytes, &(uint32_t){(uint32_t)integer}, 4); break;
    case 8: memcpy(bytes, &integer, 8); break;
    case 2: memcpy(bytes, &(uint16_t){(uint16_t)integer}, 2); break;
    default: *bytes = (uint8_t)integer; break;
    }
}

static void load_number(const uint8_t *bytes, const Type *type, Value *value) {
    float single = 0;
    value_begin(value, type);
    if (type->kind == TYPE_FLOAT) {
        memcpy(&single, bytes, sizeof single);
        value->real = single;
    } else if (type->kind == TYPE_DOUBLE) {
        memcpy(&value->real, bytes, sizeof(double));
    } else {
        value_set_integer(value, type, load_integer(bytes, type->size));
    }
}

double storage_number(const uint8_t *bytes, const Type *type) {
    Value value;
    load_number(bytes, type, &value);
    return value_real(&value);
}

void storage_load(Machine *machine, const Type *type, Address place, Value *value) {
    const uint8_t *bytes = machine->memory.items + place.at;
    value_begin(value, type);
    switch (type->kind) {
    case TYPE_BOOL:
    case TYPE_INTEGER:
    case TYPE_FLOAT:
    case TYPE_DOUBLE: load_number(bytes, type, value); break;
    case TYPE_VECTOR:
    case TYPE_QUATERNION:
    case TYPE_MATRIX:
        memcpy(value->floats, bytes, type->size);
        value->origin = machine->origins.items[place.at / GRAIN];
        break;
    case TYPE_STRING:
    case TYPE_MESH: {
        const size_t count =
            type->kind == TYPE_MESH ? machine->gl.handles.count : machine->program->symbols.count;
        value->integer = load_integer(bytes, type->size);
        value->type = (uint64_t)value->integer < count ? type : &type_unknown;
        break;
    }
    case TYPE_POINTER:
        memcpy(&value->pointer.address, bytes, sizeof(Address));
        value->pointer.target = type->element;
        break;
    default: break;
    }
    value->place = place;
}

void storage_store(Machine *machine, const Type *type, uint32_t at, const Value *value) {
    uint8_t *bytes = machine->memory.items + at;
    switch (type->kind) {
    case TYPE_BOOL:
    case TYPE_INTEGER:
    case TYPE_STRING:
    case TYPE_MESH: store_integer(bytes, type->size, value->integer); break;
    case TYPE_FLOAT: memcpy(bytes, &(float){(float)value->real}, sizeof(float)); break;
    case TYPE_DOUBLE: memcpy(bytes, &value->real, sizeof(double)); break;
    case TYPE_MATRIX: machine->origins.items[at / GRAIN] = value->origin; /* fall through */
    case TYPE_VECTOR:
    case TYPE_QUATERNION: memcpy(bytes, value->floats, type->size); break;
    case TYPE_POINTER: memcpy(bytes, &value->pointer.address, sizeof(Address)); break;
    case TYPE_ARRAY:
    case TYPE_STRUCT:
        machine->steps_left -= type->size / 32;
        memmove(bytes, machine->memory.items + value->place.at, type->size);
        memmove(&machine->origins.items[at / GRAIN],
                &machine->origins.items[value->place.at / GRAIN],
                type->size / GRAIN * sizeof(Origin));
        break;
    default: break;
    }
}

void storage_spill(Machine *machine, const Node *node, Value *value) {
    if (!value->place.at) {
        const Address place = storage_new(machine, node, value->type);
        storage_store(machine, value->type, place.at, value);
        value->place = place;
    }
}

void storage_check(Machine *machine, const Node *node, Address address, size_t size) {
    if (!address.low || address.high > machine->origins.count * GRAIN) {
        machine_fail(machine, node->span, "this pointer is null, or points at nothing");
    }
    if (address.at < address.low || address.at + size > address.high) {
        machine_fail(
            machine, node->span,
            "index out of range: this needs bytes %lld to %lld of a variable that has %lld",
            (long long)address.at - address.low, (long long)(address.at + size) - address.low,
            (long long)address.high - address.low);
    }
}

bool storage_decay(Machine *machine, const Node *node, Value *value) {
    if (value->type->kind == TYPE_ARRAY || type_is_linear(value->type)) {
        storage_spill(machine, node, value);
        value->pointer.address = value->place;
        value->pointer.target = value->type->element;
        value_begin(value, &type_pointer);
    }
    return value->type->kind == TYPE_POINTER;
}

static const Type *number_type(Machine *machine, const Node *node, const Value *pointer,
                               size_t count) {
    const Type *type = pointer->pointer.target;
    while (type->kind == TYPE_ARRAY || type_is_linear(type)) {
        type = type->element;
    }
    type = type_is_number(type) ? type : &type_float;
    storage_check(machine, node, pointer->pointer.address, count * type->size);
    return type;
}

void storage_read_floats(Machine *machine, const Node *node, Value *pointer, size_t count) {
    const Type *type = number_type(machine, node, pointer, count);
    const Address start = pointer->pointer.address;
    for (size_t i = 0; i < count; i++) {
        pointer->floats[i] =
            (float)storage_number(machine->memory.items + start.at + i * type->size, type);
    }
    pointer->origin = machine->origins.items[start.at / GRAIN];
    pointer->place = type->kind == TYPE_FLOAT ? start : (Address){0};
}

void storage_write_numbers(Machine *machine, const Node *node, const Value *pointer,
                           const float *numbers, size_t count) {
    const Type *type = number_type(machine, node, pointer, count);
    for (uint32_t i = 0; i < count; i++) {
        Value number;
        value_set_real(&number, &type_float, numbers[i]);
        convert(machine, node, type, &number);
        storage_store(machine, type, pointer->pointer.address.at + i * type->size, &number);
    }
}

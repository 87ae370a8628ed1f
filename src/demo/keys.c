#include "demo/keys.h"

#include "base/memory.h"

const PoseKey pose_keys[] = {
    {"1", MOVE_ORTHOGRAPHIC, 1, false, "orthographic, perspective"},
    {"2", MOVE_PERSPECTIVE, 1, false, NULL},
    {"J", MOVE_X, -1, true, "move along x"},
    {"L", MOVE_X, +1, true, NULL},
    {"K", MOVE_Y, -1, true, "move along y"},
    {"I", MOVE_Y, +1, true, NULL},
    {"O", MOVE_Z, -1, true, "move along z"},
    {"P", MOVE_Z, +1, true, NULL},
    {"Left", MOVE_ROTATION, +1, true, "turn about y"},
    {"Right", MOVE_ROTATION, -1, true, NULL},
    {"Plus", MOVE_SCALE, +1, true, "scale"},
    {"Minus", MOVE_SCALE, -1, true, NULL},
    {"Z", MOVE_FIELD_OF_VIEW, -1, true, "field of view"},
    {"X", MOVE_FIELD_OF_VIEW, +1, true, NULL},
    {"M", MOVE_ORDER, 1, false, "next order of T, R and S"},
};

const size_t pose_key_count = COUNT_OF(pose_keys);

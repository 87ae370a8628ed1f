/* The keys that move the pose. */
#ifndef DEMO_KEYS_H
#define DEMO_KEYS_H

#include "demo/pose.h"

#include <stddef.h>

typedef struct {
    const char *name; /* as --keys spells it */
    Move move;
    int direction;
    bool repeats;     /* while held */
    const char *help; /* NULL: the row above describes this key too */
} PoseKey;

extern const PoseKey pose_keys[];
extern const size_t pose_key_count;

#endif

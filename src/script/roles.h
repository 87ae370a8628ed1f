/* What a name says a matrix is for. */
#ifndef SCRIPT_ROLES_H
#define SCRIPT_ROLES_H

/* A set of slots: bit `1 << slot` for each of the three that the matrix stands for. */
typedef enum {
    ROLE_NONE = 0,
    ROLE_PROJECTION = 1,
    ROLE_VIEW = 2,
    ROLE_VIEW_PROJECTION = 3,
    ROLE_MODEL = 4,
    ROLE_MODEL_VIEW = 6,
    ROLE_ALL = 7,
    ROLE_COUNT,
} Role;

/* How plainly the name says so. A plainer name beats a less plain one. */
typedef enum {
    RANK_NONE,
    RANK_HINT,   /* transform, camera: believed only of a uniform */
    RANK_WITHIN, /* cubeModel */
    RANK_LETTER, /* M, uPMatrix */
    RANK_WORD,   /* model, projMatrix, mvp */
} Rank;

typedef struct {
    Role role;
    Rank rank;
} Naming;

Naming role_of_name(const char *name);

/* "projection", "model-view" and so on. */
const char *role_name(Role role);

#endif

#include "script/roles.h"

#include "base/text.h"

#include <ctype.h>

enum { LONGEST = 64 };

static bool listed(const char *list, const char *word) {
    char spaced[LONGEST + 3];
    snprintf(spaced, sizeof spaced, " %s ", word);
    return strstr(list, spaced) != NULL;
}

/* The next word of camelCase or snake_case, in lower case: "uMVMatrix" is u, mv, matrix. */
static const char *next_word(const char *name, char word[LONGEST]) {
    while (*name && !isalnum((unsigned char)*name)) {
        name++;
    }
    size_t size = 0;
    while (isalnum((unsigned char)*name) && size + 1 < LONGEST) {
        const int c = (unsigned char)*name++;
        const int next = (unsigned char)name[0];
        word[size++] = (char)tolower(c);
        if ((isupper(next) && (!isupper(c) || islower((unsigned char)name[1]))) ||
            (isalpha(c) && isdigit(next))) {
            break;
        }
    }
    word[size] = '\0';
    return name;
}

/* Joins the words that mean something; false if one of them rules the matrix out. */
static bool essence(const char *name, char joined[2 * LONGEST]) {
    static const char noise[] =
        " u g s my the mat matrix mtx 4 4x4 x loc location id uniform handle "
        "current cur gl ubo ";
    static const char ruled_out[] =
        " inv inverse inverted normal prev previous old last light shadow "
        "tex texture viewport preview ";
    char word[LONGEST];
    name += starts_with(name, "m_") && name[2] && !starts_with(name, "m_mat") ? 2 : 0;
    while (name = next_word(name, word), *word) {
        if (listed(ruled_out, word)) {
            return false;
        }
        if (ends_with(word, "matrix") && strlen(word) > 6) {
            word[strlen(word) - 6] = '\0';
        }
        if (!listed(noise, word) && strlen(joined) < LONGEST) {
            memcpy(joined + strlen(joined), word, strlen(word) + 1);
        }
    }
    return true;
}

Naming role_of_name(const char *name) {
    static const struct {
        const char *words;
        Naming naming;
    } exact[] = {
        {" projection proj ", {ROLE_PROJECTION, RANK_WORD}},
        {" view viewing ", {ROLE_VIEW, RANK_WORD}},
        {" model modeling modelling ", {ROLE_MODEL, RANK_WORD}},
        {" modelview viewmodel ", {ROLE_MODEL_VIEW, RANK_WORD}},
        {" viewproj viewprojection projview projectionview ", {ROLE_VIEW_PROJECTION, RANK_WORD}},
        {" mvp pvm wvp modelviewprojection modelviewproj ", {ROLE_ALL, RANK_WORD}},
        {" p ", {ROLE_PROJECTION, RANK_LETTER}},
        {" v ", {ROLE_VIEW, RANK_LETTER}},
        {" m ", {ROLE_MODEL, RANK_LETTER}},
        {" mv vm ", {ROLE_MODEL_VIEW, RANK_LETTER}},
        {" vp pv ", {ROLE_VIEW_PROJECTION, RANK_LETTER}},
        {" perspective ortho camera2clip cameratoclip ", {ROLE_PROJECTION, RANK_HINT}},
        {" camera cam lookat worldtocamera ", {ROLE_VIEW, RANK_HINT}},
        {" transform transformation trans world xform rotation modeltoworld ",
         {ROLE_MODEL, RANK_HINT}},
    };
    char joined[2 * LONGEST] = "";
    if (!essence(name, joined)) {
        return (Naming){ROLE_NONE, RANK_NONE};
    }
    joined[LONGEST - 1] = '\0';
    for (size_t i = 0; i < COUNT_OF(exact); i++) {
        if (listed(exact[i].words, joined)) {
            return exact[i].naming;
        }
    }
    const unsigned slots = (strstr(joined, "proj") ? ROLE_PROJECTION : 0U) |
                           (strstr(joined, "view") ? ROLE_VIEW : 0U) |
                           (strstr(joined, "model") ? ROLE_MODEL : 0U);
    const bool all = strstr(joined, "mvp") || slots == (ROLE_PROJECTION | ROLE_MODEL);
    return (Naming){all ? ROLE_ALL : (Role)slots, all || slots ? RANK_WITHIN : RANK_NONE};
}

const char *role_name(Role role) {
    static const char *const names[ROLE_COUNT] = {
        "matrix", "projection", "view",       "view-projection",
        "model",  "",           "model-view", "model-view-projection",
    };
    return names[role];
}

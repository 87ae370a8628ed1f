#include "app/bindings.h"

#include "base/suggest.h"

enum { MOST_STEPS = 1000000 };

static const Binding program_keys[] = {
    {"R", ACTION_RESET, .help = "reset everything"},
    {"PageUp", ACTION_PREVIOUS_LESSON, .help = "previous, next lesson"},
    {"PageDown", ACTION_NEXT_LESSON},
    {"Space", ACTION_PAUSE, .help = "pause time"},
    {"Ctrl+V", ACTION_PASTE, .help = "show the clipboard as a scene"},
    {"H", ACTION_HELP, .help = "help"},
    {"F12", ACTION_SCREENSHOT, .help = "save a PNG in the current folder"},
    {"Escape", ACTION_QUIT, .help = "quit"},
};

static const char *const aliases[][2] = {
    {"0", "O"}, {"+", "Plus"}, {"=", "Plus"}, {"-", "Minus"}, {"Esc", "Escape"},
};

static bool binding_at(size_t index, Binding *binding) {
    if (index < pose_key_count) {
        const PoseKey *key = &pose_keys[index];
        *binding = (Binding){key->name, ACTION_POSE, key->help, key};
        return true;
    }
    index -= pose_key_count;
    if (index < COUNT_OF(program_keys)) {
        *binding = program_keys[index];
    }
    return index < COUNT_OF(program_keys);
}

bool bindings_find(const char *name, Binding *binding) {
    for (size_t i = 0; i < COUNT_OF(aliases); i++) {
        name = equal_ignoring_case(name, aliases[i][0]) ? aliases[i][1] : name;
    }
    for (size_t i = 0; binding_at(i, binding); i++) {
        if (equal_ignoring_case(name, binding->name)) {
            return true;
        }
    }
    return false;
}

static bool refuse_name(const char *name, Error *error) {
    Suggestion meant = {.typed = name};
    Binding binding;
    for (size_t i = 0; binding_at(i, &binding); i++) {
        suggestion_offer(&meant, binding.name);
    }
    return meant.best ? fail(error, STATUS_INPUT, "unknown key '%s' in --keys; did you mean %s?",
                             name, meant.best)
                      : fail(error, STATUS_INPUT,
                             "unknown key '%s' in --keys; mvplab --help lists the keys", name);
}

bool bindings_read(const char **cursor, Binding *binding, int *steps, Error *error) {
    const char *word = *cursor + strspn(*cursor, " \t\r\n");
    const size_t size = strcspn(word, " \t\r\n");
    const size_t name_size = strcspn(word, ": \t\r\n");
    *cursor = word + size;
    *binding = (Binding){0};
    if (!size) {
        return true;
    }
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)name_size, word);
    if (!bindings_find(name, binding)) {
        return refuse_name(name, error);
    }
    const char *digits = word + name_size + 1;
    const long count = name_size == size ? 1
                       : digits < *cursor && digits + strspn(digits, "0123456789") == *cursor
                           ? strtol(digits, NULL, 10)
                           : -1;
    if (count < 0 || count > MOST_STEPS) {
        return fail(error, STATUS_INPUT,
                    "bad count in --keys '%.*s': give 0 to %d steps, as in %s:30", (int)size, word,
                    MOST_STEPS, binding->name);
    }
    *steps = (int)count;
    return true;
}

bool bindings_next_help(size_t *at, HelpRow *row) {
    Binding binding;
    if (!binding_at((*at)++, &binding)) {
        return false;
    }
    row->help = binding.help;
    snprintf(row->keys.text, sizeof row->keys.text, "%s", binding.name);
    for (; binding_at(*at, &binding) && !binding.help; ++*at) {
        const size_t used = strlen(row->keys.text);
        snprintf(row->keys.text + used, sizeof row->keys.text - used, " %s", binding.name);
    }
    return true;
}

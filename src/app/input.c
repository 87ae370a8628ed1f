#include "app/input.h"

#include "app/key_names.h"

#include <GLFW/glfw3.h>

static Input *input_of(GLFWwindow *window) {
    return glfwGetWindowUserPointer(window);
}

static void on_key(GLFWwindow *window, int token, int scancode, int action, int modifiers) {
    ARRAY_PUSH(&input_of(window)->keys, (KeyEvent){token, scancode, action, modifiers, 0});
}

static void on_character(GLFWwindow *window, unsigned codepoint) {
    Input *input = input_of(window);
    if (input->keys.count) {
        ARRAY_LAST(&input->keys).typed = codepoint;
    }
}

static void on_drop(GLFWwindow *window, int count, const char **paths) {
    if (count > 0) {
        session_open_file(input_of(window)->session, paths[0]);
    }
}

static void on_refresh(GLFWwindow *window) {
    input_of(window)->session->stale = true;
}

/* A minimised window may report no pixels at all; it keeps its last size. */
static void on_resize(GLFWwindow *window, int width, int height) {
    float density = 1;
    glfwGetWindowContentScale(window, &density, NULL);
    if (width > 0 && height > 0) {
        session_resize(input_of(window)->session, (Size){width, height}, density > 0 ? density : 1);
    }
}

static void measure(GLFWwindow *window) {
    Size pixels = {0};
    glfwGetFramebufferSize(window, &pixels.width, &pixels.height);
    on_resize(window, pixels.width, pixels.height);
}

static void on_rescale(GLFWwindow *window, float x, float y) {
    (void)x;
    (void)y;
    measure(window);
}

void input_attach(Input *input, GLFWwindow *window, Session *session) {
    *input = (Input){.window = window, .session = session};
    glfwSetWindowUserPointer(window, input);
    glfwSetKeyCallback(window, on_key);
    glfwSetCharCallback(window, on_character);
    glfwSetDropCallback(window, on_drop);
    glfwSetWindowRefreshCallback(window, on_refresh);
    glfwSetFramebufferSizeCallback(window, on_resize);
    glfwSetWindowContentScaleCallback(window, on_rescale);
    measure(window);
}

void input_free(Input *input) {
    ARRAY_FREE(&input->keys);
}

static void press(Input *input, KeyEvent event, double now) {
    const char *printed = glfwGetKeyName(event.token, event.scancode);
    const Label name = key_name((PhysicalKey){event.token, printed, event.typed});
    char chord[64];
    snprintf(chord, sizeof chord, "%s%s",
             event.modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_SUPER) ? "Ctrl+" : "", name.text);
    Binding binding;
    if (event.modifiers & GLFW_MOD_ALT || !bindings_find(chord, &binding)) {
        return;
    }
    const bool repeats = binding.pose_key && binding.pose_key->repeats;
    /* Where it takes Shift to type a plus, a tap is still one step. */
    const bool shift_spent = event.typed == '+' && printed && printed[0] != '+';
    const bool fast = repeats && (event.modifiers & GLFW_MOD_SHIFT) && !shift_spent;
    session_press(input->session, binding, fast ? SHIFT_FACTOR : 1);
    if (repeats) {
        held_press(&input->held, event.scancode, binding, now);
    }
}

void input_wait(Input *input, double seconds) {
    if (isinf(seconds)) {
        glfwWaitEvents();
    } else if (seconds > 0) {
        glfwWaitEventsTimeout(seconds);
    } else {
        glfwPollEvents();
    }
    const double now = platform_seconds();
    for (size_t i = 0; i < input->held.count; i++) {
        const int steps = held_take_steps(&input->held, i, now, input->shift);
        session_press(input->session, input->held.keys[i].binding, steps);
    }
    for (size_t i = 0; i < input->keys.count; i++) {
        const KeyEvent event = input->keys.items[i];
        if (event.action == GLFW_PRESS) {
            press(input, event, now);
        } else if (event.action == GLFW_RELEASE) {
            held_release(&input->held, event.scancode);
        }
    }
    input->keys.count = 0;
    input->shift = glfwGetKey(input->window, GLFW_KEY_LEFT_SHIFT) ||
                   glfwGetKey(input->window, GLFW_KEY_RIGHT_SHIFT);
}

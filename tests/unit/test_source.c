#include "check.h"

#include "script/source.h"

#define SAVED(bytes, text) \
    { bytes, sizeof(bytes) - 1, text }

static void encoding_gives_the_bytes_back(void **state) {
    (void)state;
    static const struct {
        const char *bytes;
        size_t size;
        const char *text;
    } files[] = {
        SAVED("", ""),
        SAVED("x\r\ny\r−1\n", "x\r\ny\r−1\n"),
        SAVED("\xEF\xBB\xBFx", "x"),
        SAVED("\xFF\xFEx\0\x12\x22\x3D\xD8\x00\xDE", "x−😀"),
        SAVED("\xFE\xFF\0x\x22\x12", "x−"),
        SAVED("x\0y\0", "xy"),
        SAVED("\0x\0y", "xy"),
        SAVED("\xE9 \x96\x93\x81", "é –“\xC2\x81"),
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        Source source = {0};
        Text bytes = {0};
        Error error;
        assert_true(source_decode(&source, files[i].bytes, files[i].size, &error));
        assert_string_equal(source.text.items, files[i].text);
        source_encode(&source, &bytes);
        assert_int_equal(bytes.count, files[i].size);
        assert_memory_equal(text_string(&bytes), files[i].bytes, files[i].size);
        text_free(&bytes);
        source_free(&source);
    }
}

static void an_edit_leaves_the_other_bytes_alone(void **state) {
    (void)state;
    Source source = {0};
    Text bytes = {0};
    Error error;
    assert_true(source_decode(&source, "\xE9\r\n45\r\n", 7, &error));
    source_replace(&source, source_line(&source, 2), "radians(45)");
    source_encode(&source, &bytes);
    assert_string_equal(bytes.items, "\xE9\r\nradians(45)\r\n");
    text_free(&bytes);
    source_free(&source);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(encoding_gives_the_bytes_back),
        cmocka_unit_test(an_edit_leaves_the_other_bytes_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

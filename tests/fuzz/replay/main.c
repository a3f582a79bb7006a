/* Plays the kept inputs of a target through it, one test for each. The program's name says which.
 */
#include <glob.h>

#include "tests/fuzz/fuzz.h"
#include "tests/support/check.h"

static void input_shows_no_fault(void **state)
{
    enum { LARGEST = 1 << 20 };
    FILE *file = fopen(*state, "rb");
    uint8_t *bytes = malloc(LARGEST);
    assert_true(file && bytes);
    size_t size = fread(bytes, 1, LARGEST, file);
    assert_true(feof(file));
    fclose(file);
    assert_int_equal(LLVMFuzzerTestOneInput(bytes, size), 0);
    free(bytes);
}

int main(int argc, char **argv)
{
    char pattern[256];
    snprintf(pattern, sizeof pattern, "tests/fuzz/inputs/%s/*", basename(argv[0]));
    glob_t paths;
    if (glob(pattern, 0, NULL, &paths) != 0) {
        fprintf(stderr, "there is no %s\n", pattern);
        return 1;
    }
    struct CMUnitTest *tests = calloc(paths.gl_pathc, sizeof *tests);
    for (size_t i = 0; tests && i < paths.gl_pathc; i++)
        tests[i] = (struct CMUnitTest){.name = paths.gl_pathv[i],
                                       .test_func = input_shows_no_fault,
                                       .initial_state = paths.gl_pathv[i]};
    int failed = tests ? _cmocka_run_group_tests(pattern, tests, paths.gl_pathc, NULL, NULL) : 1;
    free(tests);
    globfree(&paths);
    return failed;
}

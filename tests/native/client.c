/* A user's program, in the C that C++ shares. Arguments: the folder of reference tables, and the vector width to expect. */
#include <addedmass.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) check(condition, #condition, __LINE__)
#define OK(call) CHECK((call) == ADDEDMASS_OK)
#define REFUSED(call, words) CHECK((call) == ADDEDMASS_BAD_INPUT && strstr(error(), words) != NULL)

static int passed, failed;
static const char *folder;

static const char *error(void)
{
    static char text[512];
    addedmass_last_error(text, sizeof text);
    return text;
}

static void check(int holds, const char *what, int line)
{
    *(holds ? &passed : &failed) += 1;
    if (!holds)
        printf("line %d: %s (last error: %s)\n", line, what, error());
}

/* Reads the numbers that follow a prefix in a table. */
static void reference(const char *table, const char *prefix, double *values, int count)
{
    char line[1024], *at = NULL;
    FILE *file;
    snprintf(line, sizeof line, "%s/%s.csv", folder, table);
    file = fopen(line, "r");
    while (file != NULL && at == NULL && fgets(line, sizeof line, file) != NULL)
        at = strncmp(line, prefix, strlen(prefix)) == 0 ? line + strlen(prefix) : NULL;
    if (at == NULL) {
        printf("%s has no row %s\n", table, prefix);
        exit(1);
    }
    for (int i = 0; i < count; i++, at++)
        values[i] = strtod(at, &at);
    fclose(file);
}

/* exp(x + z/2). With a token as its data it cancels that, as another thread might. */
static int exponential(void *token, size_t count, const double *x, const double *y, const double *z, double *values)
{
    (void)y;
    for (size_t i = 0; i < count; i++)
        values[i] = exp(x[i] + z[i] / 2);
    return token == NULL ? 0 : addedmass_token_cancel((addedmass_token *)token);
}

static int failing(void *data, size_t count, const double *x, const double *y, const double *z, double *values)
{
    (void)data, (void)count, (void)x, (void)y, (void)z, (void)values;
    return 7;
}

static addedmass_load load_of(int mode, addedmass_function function)
{
    addedmass_load load;
    memset(&load, 0, sizeof load);
    load.mode = mode;
    load.function = function;
    return load;
}

static void limits(void)
{
    addedmass_load loads[2] = {load_of(0, exponential), load_of(ADDEDMASS_HEAVE, NULL)};
    addedmass_series cut = {10, ADDEDMASS_QUADRATURE, 0};
    addedmass_result results[36];
    addedmass_step steps[64];
    addedmass_expansion *expansion;
    double expected, a, b, bound, center[3] = {0, 0, -2};
    char warnings[256];
    size_t count;

    reference("partial-sums", "heave,low,10,", &expected, 1);
    OK(addedmass_added_mass(loads + 1, ADDEDMASS_LOW, &cut, results, NULL));
    OK(addedmass_last_warnings(warnings, sizeof warnings));
    CHECK(fabs(results[0].partial_sum - expected) < 1e-15 && !results[0].tolerance_met && strstr(warnings, "not met") != NULL);
    OK(addedmass_convergence(loads + 1, ADDEDMASS_LOW, 10, ADDEDMASS_AUTO, steps, 64, &count, NULL));
    CHECK(steps[count - 1].degree == 10 && fabs(steps[count - 1].partial_sum - expected) < 1e-15);

    reference("loads", "exp(x+z/2),exp(x+z/2),high,", &expected, 1);
    OK(addedmass_matrix(loads, 2, NULL, 0, ADDEDMASS_HIGH, NULL, results, 4, NULL));
    CHECK(fabs(results[0].value - expected) < 1e-11 && fabs(results[3].value - 0.5) < 1e-13);
    OK(addedmass_matrix(NULL, 0, center, 3, ADDEDMASS_LOW, NULL, results, 36, NULL));
    CHECK(fabs(results[4].value - 1) < 1e-14);

    reference("far-coefficients", "exp(x+z/2),high,100000000,3,", &expected, 1);
    OK(addedmass_expansion_create(loads, ADDEDMASS_HIGH, 100000000, 3, ADDEDMASS_AUTO, &expansion, NULL));
    OK(addedmass_expansion_window(expansion, 3, 100000000, ADDEDMASS_FOUR_PI, &a, &b, &bound, 1, NULL));
    CHECK(fabs(a - expected) <= bound && bound < 1e-4 * expected);
    OK(addedmass_free(expansion));
}

static void waves(void)
{
    addedmass_load heave = load_of(ADDEDMASS_HEAVE, NULL);
    addedmass_response response;
    addedmass_field *field;
    double ka = 1, expected[6], point[3] = {0, 0, -1}, flow[8];

    reference("depth", "1,2,", expected, 4);
    OK(addedmass_waves(&ka, 1, 2, &response, 1, NULL));
    CHECK(fabs(response.a11 - expected[0]) < 1e-9 && fabs(response.b33 - expected[3]) < 1e-9);

    reference("wave-potential", "1,2,", expected, 6);
    point[0] = expected[0], point[2] = expected[1];
    OK(addedmass_field_at_frequency(&heave, 1, 2, &field, NULL));
    OK(addedmass_field_evaluate(field, point, 3, flow, 8, NULL));
    CHECK(hypot(flow[0] - expected[4], flow[1] - expected[5]) < 1e-9);
    REFUSED(addedmass_field_evaluate(field, point, 3, flow, 4, NULL), "the length of values is 4; it must be 8");
    OK(addedmass_free(field));

    point[0] = 0, point[2] = -1;
    OK(addedmass_field_at_limit(&heave, ADDEDMASS_HIGH, NULL, &field, NULL));
    OK(addedmass_field_evaluate(field, point, 3, flow, 4, NULL));
    CHECK(fabs(flow[0] - 0.5) < 1e-14 && fabs(flow[3] - 1) < 1e-14);
    OK(addedmass_free(field));
}

static void afloat(void)
{
    addedmass_load load = load_of(0, exponential);
    addedmass_entry entry;
    addedmass_floating motion;
    addedmass_instant instant;
    addedmass_field *field;
    double one = 1, expected[4], bottom[3] = {0, 0, -1}, flow[8];

    reference("wave-loads", "1,inf,exp(x+z/2),exp(x+z/2),", expected, 4);
    OK(addedmass_wave_matrix(&load, 1, NULL, 0, &one, 1, INFINITY, 0, &entry, 1, NULL));
    CHECK(fabs(entry.damping - expected[1]) < 1e-9 && fabs(entry.force_im - expected[3]) < 1e-9 && entry.error_estimate < 1e-9);

    reference("drift", "1,2,", expected, 2);
    OK(addedmass_motion(&one, 1, 2, 0, 0.5, &motion, 1, NULL));
    CHECK(fabs(motion.drift_floating - expected[1]) < 1e-8);

    reference("transient", "1,", expected, 3);
    OK(addedmass_transient(&one, 1, INFINITY, &instant, 1, NULL));
    CHECK(fabs(instant.heave_decay - expected[2]) < 1e-6);

    reference("scattered-wave", "1,inf,0,0,-1,", expected, 2);
    OK(addedmass_field_diffracted(1, INFINITY, 40, &field, NULL));
    OK(addedmass_field_evaluate(field, bottom, 3, flow, 8, NULL));
    CHECK(hypot(flow[0] - expected[0], flow[1] - expected[1]) < 1e-8);
    OK(addedmass_free(field));
}

static void plans(void)
{
    enum { N = 20, RINGS = N + 1, LONGITUDES = 48, TABLE = 2 * RINGS * RINGS, SAMPLES = RINGS * LONGITUDES };
    static double c[TABLE], back[TABLE], samples[SAMPLES], points[3 * SAMPLES];
    double nodes[RINGS], weights[RINGS], values[RINGS];
    addedmass_sphere *sphere;
    addedmass_hemisphere *hemisphere;
    addedmass_result result;
    size_t count;
    int order;

    c[17 * RINGS + 9] = 1;
    OK(addedmass_sphere_create(NULL, N, -1, &sphere));
    OK(addedmass_sphere_synthesize(sphere, c, TABLE, samples, SAMPLES, NULL));
    OK(addedmass_sphere_analyze(sphere, samples, SAMPLES, back, TABLE, NULL));
    OK(addedmass_gauss(nodes, weights, RINGS, NULL));
    OK(addedmass_legendre(17, 9, ADDEDMASS_FOUR_PI, ADDEDMASS_AT_COSINES, nodes, RINGS, values, NULL, RINGS, NULL));
    CHECK(fabs(values[7]) > 0.1 && fabs(samples[7 * LONGITUDES] - values[7]) < 1e-13 && fabs(back[17 * RINGS + 9] - 1) < 1e-14);
    REFUSED(addedmass_sphere_analyze(sphere, samples, SAMPLES - 1, back, TABLE, NULL), "samples is 1007; it must be 1008");
    REFUSED(addedmass_sphere_analyze(sphere, NULL, SAMPLES, back, TABLE, NULL), "samples is NULL");
    REFUSED(addedmass_hemisphere_size((addedmass_hemisphere *)sphere, &order, &count), "a handle of this kind");
    OK(addedmass_free(sphere));
    REFUSED(addedmass_free(sphere), "has not been freed");

    OK(addedmass_hemisphere_create(ADDEDMASS_HIGH, 64, 1, 1, &hemisphere));
    OK(addedmass_hemisphere_size(hemisphere, &order, &count));
    OK(addedmass_hemisphere_points(hemisphere, points, 3 * count));
    OK(addedmass_hemisphere_added_mass(hemisphere, points + 2 * count, count, &result, NULL));
    CHECK(fabs(result.value - 0.5) < 1e-14);
    OK(addedmass_free(hemisphere));
}

static void *fail_elsewhere(void *unused)
{
    addedmass_vector_width(NULL);
    return unused;
}

static void failures(void)
{
    addedmass_load load = load_of(0, failing);
    addedmass_options options = {0, NULL};
    addedmass_result result;
    addedmass_hemisphere *huge;
    pthread_t other;
    char cut[5];

    CHECK(addedmass_added_mass(&load, ADDEDMASS_LOW, NULL, &result, NULL) == ADDEDMASS_LOAD_FAILED);
    REFUSED(addedmass_added_mass(NULL, ADDEDMASS_LOW, NULL, &result, NULL), "load is NULL");
    REFUSED(addedmass_added_mass(&load, 2, NULL, &result, NULL), "limit is 2");
    REFUSED(addedmass_gauss(&result.value, &result.partial_sum, (size_t)-1, NULL), "below 2^31");
    CHECK(addedmass_hemisphere_create(ADDEDMASS_LOW, 10000000, 1000000, 1000000, &huge) == ADDEDMASS_NO_MEMORY && huge == NULL);

    OK(addedmass_token_create(&options.token));
    load.function = exponential;
    load.data = options.token;
    CHECK(addedmass_added_mass(&load, ADDEDMASS_LOW, NULL, &result, &options) == ADDEDMASS_CANCELLED);
    OK(addedmass_free(options.token));

    REFUSED(addedmass_added_mass(&load, ADDEDMASS_LOW, NULL, NULL, NULL), "result is NULL");
    CHECK(pthread_create(&other, NULL, fail_elsewhere, NULL) == 0 && pthread_join(other, NULL) == 0);
    CHECK(addedmass_last_error(cut, sizeof cut) == ADDEDMASS_OK && strcmp(cut, "resu") == 0);
}

int main(int count, char **arguments)
{
    int bits = 0;
    if (count != 3)
        return 2;
    folder = arguments[1];
    OK(addedmass_vector_width(&bits));
    CHECK(bits == atoi(arguments[2]));
    limits();
    waves();
    afloat();
    plans();
    failures();
    printf("%d-bit: %d passed, %d failed\n", bits, passed, failed);
    return failed != 0;
}

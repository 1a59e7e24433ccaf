/* AddedMass: the floating hemisphere by spherical harmonics. C99 and C++.
 *
 * Lengths are in radii, z is up and the water fills z < 0. Added mass is A / (2/3 pi rho R^3), and damping is
 * B / (2/3 pi rho R^3 omega). Complex amplitudes have the time factor exp(+i omega t). The manual's pages on conventions
 * and accuracy hold here too.
 *
 * Every function returns a status; after a failure its outputs are undefined. The caller owns every array, and gives its
 * exact number of elements after it. A pointer may be NULL only where that is said, or with a length of 0.
 * Any thread may call any function, and threads may share a handle. */
#ifndef ADDEDMASS_H
#define ADDEDMASS_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Statuses, messages and options ---- */

enum {
    ADDEDMASS_OK = 0,
    ADDEDMASS_BAD_INPUT = 1,   /* a value, pointer, length or handle is wrong, or a result is beyond a double */
    ADDEDMASS_NO_MEMORY = 2,
    ADDEDMASS_CANCELLED = 3,
    ADDEDMASS_LOAD_FAILED = 4, /* a load's function did not return 0 */
    ADDEDMASS_FAULT = 5        /* a fault in the library */
};

/* These write UTF-8, cut to fit and ended by a 0. The error is this thread's last. The warnings are those of this thread's
 * last call, one on a line, and say where results have fewer digits than usual. */
int addedmass_last_error(char *text, size_t size);
int addedmass_last_warnings(char *text, size_t size);
int addedmass_version(char *text, size_t size);

/* The width of the vectors in use: 512, 256 or 128 bits. */
int addedmass_vector_width(int *bits);

/* Frees any handle. NULL is allowed. */
int addedmass_free(void *handle);

/* Another thread, though not a signal handler, may cancel a token. That ends every call that has it, now or later. */
typedef struct addedmass_token addedmass_token;
int addedmass_token_create(addedmass_token **token);
int addedmass_token_cancel(addedmass_token *token);

/* NULL stands for all zeros. */
typedef struct {
    int threads;            /* the most to use, or 0 for one on each core; results do not depend on it */
    addedmass_token *token; /* may be NULL */
} addedmass_options;

/* ---- Loads: normal velocities of the wetted half, positive into the water ---- */

enum { ADDEDMASS_SURGE = 1, ADDEDMASS_SWAY = 2, ADDEDMASS_HEAVE = 3 };

/* Writes the load at some points and returns 0. Unless threads is 1, several threads may call it at once. */
typedef int (*addedmass_function)(void *data, size_t count, const double *x, const double *y, const double *z, double *values);

/* A coefficient times powers of x, y and z. */
typedef struct {
    double coefficient;
    int x, y, z;
} addedmass_term;

/* Set one of mode, function and terms, and leave the rest 0. */
typedef struct {
    int mode;
    addedmass_function function;
    void *data;                  /* handed to the function */
    const double *breaks;        /* heights z at which the function jumps or has a kink; wide ones are found anyway */
    size_t break_count;
    int has_other_breaks;        /* not 0 if it also breaks elsewhere */
    const addedmass_term *terms; /* a polynomial */
    size_t term_count;
} addedmass_load;

/* ---- The limits of low and high frequency, in deep water ---- */

enum { ADDEDMASS_LOW = 0, ADDEDMASS_HIGH = 1 };
enum { ADDEDMASS_AUTO = 0, ADDEDMASS_QUADRATURE = 1, ADDEDMASS_EXACT = 2 };
enum { ADDEDMASS_UNNORMALIZED = 0, ADDEDMASS_FOUR_PI = 1, ADDEDMASS_ORTHONORMAL = 2, ADDEDMASS_SCHMIDT = 3 };

/* NULL stands for {-1, ADDEDMASS_AUTO, 0}. */
typedef struct {
    int degree;       /* where to cut the series, or -1 to go as far as the tolerance needs */
    int method;
    double tolerance; /* absolute, or 0 for 1e-12 */
} addedmass_series;

typedef struct {
    double value, error_estimate, partial_sum;
    int degree, tolerance_met;
} addedmass_result;

int addedmass_added_mass(const addedmass_load *load, int limit, const addedmass_series *series, addedmass_result *result,
                         const addedmass_options *options);

/* The symmetric matrix of some loads. With none, it is the 6 x 6 of the rigid body about center (3 values, or none for 0). */
int addedmass_matrix(const addedmass_load *loads, size_t load_count, const double *center, size_t center_count, int limit,
                     const addedmass_series *series, addedmass_result *results, size_t result_count,
                     const addedmass_options *options);

typedef struct {
    double partial_sum, error, order, extrapolated; /* the order is NaN where there is none to observe */
    int degree;
} addedmass_step;

/* A convergence study up to a degree. It writes *count steps, and room for 64 is always enough. */
int addedmass_convergence(const addedmass_load *load, int limit, int degree, int method, addedmass_step *steps, size_t room,
                          size_t *count, const addedmass_options *options);

/* The coefficients of a load's potential up to a degree and an order, to be read in windows. */
typedef struct addedmass_expansion addedmass_expansion;
int addedmass_expansion_create(const addedmass_load *load, int limit, int degree, int max_order, int method,
                               addedmass_expansion **expansion, const addedmass_options *options);

/* a_nm and b_nm at count degrees from the first, and for each degree a bound on the absolute errors of both. */
int addedmass_expansion_window(addedmass_expansion *expansion, int order, int first_degree, int normalization, double *a,
                               double *b, double *error_estimate, size_t count, const addedmass_options *options);

/* ---- Any frequency Ka = omega^2 R / g, from 1e-6 to 100 or 0 or INFINITY, and any depth from 1.1 to INFINITY ---- */

/* Surge (1) and heave (3). The exciting forces are over rho g R^2 and the wave's amplitude, with phases in degrees. */
typedef struct {
    double ka, a11, b11, a33, b33, error_estimate, x1, x1_phase, x3, x3_phase, wavenumber;
} addedmass_response;

int addedmass_waves(const double *ka, size_t count, double depth, addedmass_response *responses, size_t response_count,
                    const addedmass_options *options);

/* The force is on load i of the entry i, j, from a wave that travels at a heading in degrees from +x towards +y. */
typedef struct {
    double added_mass, damping, force_re, force_im, error_estimate;
} addedmass_entry;

/* As addedmass_matrix, at each frequency in turn. Loads may have orders up to 128. */
int addedmass_wave_matrix(const addedmass_load *loads, size_t load_count, const double *center, size_t center_count,
                          const double *ka, size_t count, double depth, double heading, addedmass_entry *entries,
                          size_t entry_count, const addedmass_options *options);

/* Motions over the wave's amplitude, with pitch in radians for an amplitude of one radius. The mean drift forces are over
 * rho g R and the squared amplitude. */
typedef struct {
    double surge, surge_phase, heave, heave_phase, pitch, pitch_phase, drift_fixed, drift_floating;
} addedmass_floating;

/* The centre of gravity is at a height of at most 0, and the radius of gyration is about it. */
int addedmass_motion(const double *ka, size_t count, double depth, double center_of_gravity, double gyration,
                     addedmass_floating *motions, size_t motion_count, const addedmass_options *options);

/* Time is in sqrt(R / g). The impulse responses are over the displaced mass times g / R. */
typedef struct {
    double time, surge_response, heave_response, heave_decay, error_estimate;
} addedmass_instant;

/* Ask for all times in one call: nearly all its work is shared. */
int addedmass_transient(const double *times, size_t count, double depth, addedmass_instant *instants, size_t instant_count,
                        const addedmass_options *options);

/* ---- Fields. A load's function and data must last as long as its field. ---- */

typedef struct addedmass_field addedmass_field;
int addedmass_field_at_limit(const addedmass_load *load, int limit, const addedmass_series *series, addedmass_field **field,
                             const addedmass_options *options);
int addedmass_field_at_frequency(const addedmass_load *load, double ka, double depth, addedmass_field **field,
                                 const addedmass_options *options);

/* The whole wave around the body held still, up to Ka = 30. Its potential is the pressure over rho g and the amplitude. */
int addedmass_field_diffracted(double ka, double depth, double heading, addedmass_field **field,
                               const addedmass_options *options);

/* From points[3][k], all x and then all y and all z, to values[4][k]: the potential and the velocity u, v, w.
 * At a frequency they are complex, as values[4][k][2]. */
int addedmass_field_evaluate(addedmass_field *field, const double *points, size_t point_values, double *values,
                             size_t value_count, const addedmass_options *options);

/* ---- Gauss-Legendre rules and Legendre functions ---- */

/* The rule of count nodes on [-1, 1], descending. */
int addedmass_gauss(double *nodes, double *weights, size_t count, const addedmass_options *options);

enum { ADDEDMASS_AT_COSINES = 1, ADDEDMASS_CONDON_SHORTLEY = 2, ADDEDMASS_ALL_DEGREES = 4 };

/* P_n^m and dP/dtheta at colatitudes, for a sum of the flags above. With all degrees there is a row for each from |m| up.
 * The derivatives may be NULL. */
int addedmass_legendre(int degree, int order, int normalization, int flags, const double *points, size_t point_count,
                       double *values, double *derivatives, size_t value_count, const addedmass_options *options);

/* ---- Plans, for hot loops. Their coefficients are 4 pi-normalised, as c[2][N + 1][M + 1]: cosine or sine, degree, order. ---- */

enum { ADDEDMASS_GAUSS_RINGS = 0, ADDEDMASS_WITH_POLES = 1, ADDEDMASS_WITHOUT_POLES = 2, ADDEDMASS_DRISCOLL_HEALY = 3 };

/* Rings from north to south, at Gauss nodes or at equal steps, each with equally spaced longitudes. */
typedef struct {
    int kind, rings, longitudes;
    int synthesis_only; /* not 0 to take every order of any degree, and refuse analysis beyond the grid */
    double first_longitude; /* in radians */
} addedmass_grid;

/* With a NULL grid the plan chooses a Gauss grid. A degree or an order of -1 is the highest possible. */
typedef struct addedmass_sphere addedmass_sphere;
int addedmass_sphere_create(const addedmass_grid *grid, int max_degree, int max_order, addedmass_sphere **plan);
int addedmass_sphere_size(addedmass_sphere *plan, int *max_degree, int *max_order, int *rings, int *longitudes);
int addedmass_sphere_grid(addedmass_sphere *plan, double *colatitudes, double *weights, size_t rings, double *longitudes,
                          size_t longitude_count);

/* Samples are [rings][longitudes]. A batch is several fields, one after another in both arrays. */
int addedmass_sphere_analyze(addedmass_sphere *plan, const double *samples, size_t sample_count, double *coefficients,
                             size_t coefficient_count, const addedmass_options *options);
int addedmass_sphere_synthesize(addedmass_sphere *plan, const double *coefficients, size_t coefficient_count, double *samples,
                                size_t sample_count, const addedmass_options *options);

/* Writes two fields: df/dtheta and (df/dlambda) / sin theta. */
int addedmass_sphere_gradient(addedmass_sphere *plan, const double *coefficients, size_t coefficient_count, double *samples,
                              size_t sample_count, const addedmass_options *options);

/* Between one table and its complex form, as in SciPy, healpy and SHTns: orthonormal, with the Condon-Shortley phase, and for each
 * order from 0 its degrees from m up. There are (M + 1)(2N + 2 - M) doubles, each real part followed by its imaginary part. */
int addedmass_to_complex(int max_degree, int max_order, const double *coefficients, size_t coefficient_count, double *pairs,
                         size_t pair_values);
int addedmass_from_complex(int max_degree, int max_order, const double *pairs, size_t pair_values, double *coefficients,
                           size_t coefficient_count);

/* A series cut at max_degree, for loads that are polynomials up to a degree and an order. Its points are [3][samples]. */
typedef struct addedmass_hemisphere addedmass_hemisphere;
int addedmass_hemisphere_create(int limit, int max_degree, int load_degree, int load_order, addedmass_hemisphere **plan);
int addedmass_hemisphere_size(addedmass_hemisphere *plan, int *max_order, size_t *samples);
int addedmass_hemisphere_points(addedmass_hemisphere *plan, double *points, size_t point_values);
int addedmass_hemisphere_added_mass(addedmass_hemisphere *plan, const double *samples, size_t sample_count,
                                    addedmass_result *result, const addedmass_options *options);
int addedmass_hemisphere_solve(addedmass_hemisphere *plan, const double *samples, size_t sample_count, double *coefficients,
                               size_t coefficient_count, const addedmass_options *options);

#ifdef __cplusplus
}
#endif
#endif

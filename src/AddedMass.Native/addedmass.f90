! The interface of addedmass.h for Fortran 2018; the header describes each item. Compile this file with your program.
! An optional argument stands for one that may be NULL. An array c[2][N + 1][M + 1] of C is c(0:M, 0:N, 2) here.
module addedmass
  use, intrinsic :: iso_c_binding
  implicit none

  integer(c_int), parameter :: ADDEDMASS_OK = 0, ADDEDMASS_BAD_INPUT = 1, ADDEDMASS_NO_MEMORY = 2, &
    ADDEDMASS_CANCELLED = 3, ADDEDMASS_LOAD_FAILED = 4, ADDEDMASS_FAULT = 5
  integer(c_int), parameter :: ADDEDMASS_SURGE = 1, ADDEDMASS_SWAY = 2, ADDEDMASS_HEAVE = 3
  integer(c_int), parameter :: ADDEDMASS_LOW = 0, ADDEDMASS_HIGH = 1
  integer(c_int), parameter :: ADDEDMASS_AUTO = 0, ADDEDMASS_QUADRATURE = 1, ADDEDMASS_EXACT = 2
  integer(c_int), parameter :: ADDEDMASS_UNNORMALIZED = 0, ADDEDMASS_FOUR_PI = 1, ADDEDMASS_ORTHONORMAL = 2, &
    ADDEDMASS_SCHMIDT = 3
  integer(c_int), parameter :: ADDEDMASS_AT_COSINES = 1, ADDEDMASS_CONDON_SHORTLEY = 2, ADDEDMASS_ALL_DEGREES = 4
  integer(c_int), parameter :: ADDEDMASS_GAUSS_RINGS = 0, ADDEDMASS_WITH_POLES = 1, ADDEDMASS_WITHOUT_POLES = 2, &
    ADDEDMASS_DRISCOLL_HEALY = 3

  type, bind(c) :: addedmass_options
    integer(c_int) :: threads = 0
    type(c_ptr) :: token = c_null_ptr
  end type

  type, bind(c) :: addedmass_term
    real(c_double) :: coefficient
    integer(c_int) :: x, y, z
  end type

  type, bind(c) :: addedmass_load
    integer(c_int) :: mode = 0
    type(c_funptr) :: function = c_null_funptr
    type(c_ptr) :: data = c_null_ptr
    type(c_ptr) :: breaks = c_null_ptr
    integer(c_size_t) :: break_count = 0
    integer(c_int) :: has_other_breaks = 0
    type(c_ptr) :: terms = c_null_ptr
    integer(c_size_t) :: term_count = 0
  end type

  type, bind(c) :: addedmass_series
    integer(c_int) :: degree = -1
    integer(c_int) :: method = 0
    real(c_double) :: tolerance = 0
  end type

  type, bind(c) :: addedmass_result
    real(c_double) :: value, error_estimate, partial_sum
    integer(c_int) :: degree, tolerance_met
  end type

  type, bind(c) :: addedmass_step
    real(c_double) :: partial_sum, error, order, extrapolated
    integer(c_int) :: degree
  end type

  type, bind(c) :: addedmass_response
    real(c_double) :: ka, a11, b11, a33, b33, error_estimate, x1, x1_phase, x3, x3_phase, wavenumber
  end type

  type, bind(c) :: addedmass_entry
    real(c_double) :: added_mass, damping, force_re, force_im, error_estimate
  end type

  type, bind(c) :: addedmass_floating
    real(c_double) :: surge, surge_phase, heave, heave_phase, pitch, pitch_phase, drift_fixed, drift_floating
  end type

  type, bind(c) :: addedmass_instant
    real(c_double) :: time, surge_response, heave_response, heave_decay, error_estimate
  end type

  type, bind(c) :: addedmass_grid
    integer(c_int) :: kind = 0, rings = 0, longitudes = 0
    integer(c_int) :: synthesis_only = 0
    real(c_double) :: first_longitude = 0
  end type

  interface
    integer(c_int) function addedmass_last_error(text, size) bind(c)
      import
      character(kind=c_char), intent(out) :: text(*)
      integer(c_size_t), value :: size
    end function

    integer(c_int) function addedmass_last_warnings(text, size) bind(c)
      import
      character(kind=c_char), intent(out) :: text(*)
      integer(c_size_t), value :: size
    end function

    integer(c_int) function addedmass_version(text, size) bind(c)
      import
      character(kind=c_char), intent(out) :: text(*)
      integer(c_size_t), value :: size
    end function

    integer(c_int) function addedmass_vector_width(bits) bind(c)
      import
      integer(c_int), intent(out) :: bits
    end function

    integer(c_int) function addedmass_free(handle) bind(c)
      import
      type(c_ptr), value :: handle
    end function

    integer(c_int) function addedmass_token_create(token) bind(c)
      import
      type(c_ptr), intent(out) :: token
    end function

    integer(c_int) function addedmass_token_cancel(token) bind(c)
      import
      type(c_ptr), value :: token
    end function

    integer(c_int) function addedmass_added_mass(load, limit, series, result, options) bind(c)
      import
      type(addedmass_load), intent(in) :: load
      integer(c_int), value :: limit
      type(addedmass_series), intent(in), optional :: series
      type(addedmass_result), intent(out) :: result
      type(addedmass_options), intent(in), optional :: options
    end function

    integer(c_int) function addedmass_matrix(loads, load_count, center, center_count, limit, series, results, &
      result_count, options) bind(c)
      import
      type(addedmass_load), intent(in), optional :: loads(*)
      integer(c_size_t), value :: load_count, center_count, result_count
      real(c_double), intent(in), optional :: center(*)
      integer(c_int), value :: limit
      type(addedmass_series), intent(in), optional :: series
      type(addedmass_result), intent(out) :: results(*)
      type(addedmass_options), intent(in), optional :: options
    end function

    integer(c_int) function addedmass_convergence(load, limit, degree, method, steps, room, count, options) bind(c)
      import
      type(addedmass_load), intent(in) :: load
      integer(c_int), value :: limit, degree, method
      type(addedmass_step), intent(out) :: steps(*)
      integer(c_size_t), value :: room
      integer(c_size_t), intent(out) :: count
      type(addedmass_options), intent(in), optional :: options
    end function

    integer(c_int) function addedmass_expansion_create(load, limit, degree, max_order, method, expansion, options) &
      bind(c)
      import
      type(addedmass_load), intent(in) :: load
      integer(c_int), value :: limit, degree, max_order, method
      type(c_ptr), intent(out) :: expansion
      type(addedmass_options), intent(in), optional :: options
    end function

    integer(c_int) function addedmass_expansion_window(expansion, order, first_degree, normalization, a, b, &
      error_estimate, count, options) bind(c)
      import
      type(c_ptr), value :: expansion
      integer(c_int), value :: order, first_degree, normalization
      real(c_double), intent(out) :: a(*), b(*), error_estimate(*)
      integer(c_size_t), value :: count
      type(addedmass_options), intent(in), optional :: options
    end function

    integer(c_int) function addedmass_waves(ka, count, depth, responses, response_count, options) bind(c)
      import
      real(c_double), intent(in) :: ka(*)
      integer(c_size_t), value :: count, response_count
      real(c_double), value :: depth
      type(addedmass_response), intent(out) :: responses(*)
      type(addedmass_options), intent(in), optional :: options
    end function

    integer(c_int) function addedmass_wave_matrix(loads, load_count, center, center_count, ka, count, depth, heading, &
      entries, entry_count, options) bind(c)
      import
      type(addedmass_load), intent(in), optional :: loads(*)
      integer(c_size_t), value :: load_count, center_count, count, entry_count
      real(c_double), intent(in), optional :: center(*)
      real(c_double), intent(in) :: ka(*)
      real(c_double), value :: depth, heading
      type(addedmass_entry), intent(out) :: entries(*)
      type(addedmass_options), intent(in), optional :: options
    end function

    integer(c_int) function addedmass_motion(ka, count, depth, center_of_gravity, gyration, motions, motion_count, &
      options) bind(c)
      import
      real(c_double), intent(in) :: ka(*)
      integer(c_size_t), value :: count, motion_count
      real(c_double), value :: depth, center_of_gravity, gyration
      type(addedmass_floating), intent(out) :: motions(*)
      type(addedmass_options), intent(in), optional :: options
    end function

    integer(c_int) function addedmass_transient(times, count, depth, instants, instant_count, options) bind(c)
      import
      real(c_double), intent(in) :: times(*)
      integer(c_size_t), value :: count, instant_count
      real(c_double), value :: depth
      type(addedmass_instant), intent(out) :: instants(*)
      type(addedmass_options), intent(in), optional :: options
    end function

    integer(c_int) function addedmass_field_at_limit(load, limit, series, field, options) bind(c)
      import
      type(addedmass_load), intent(in) :: load
      integer(c_int), value :: limit
      type(addedmass_series), intent(in), optional :: series
      type(c_ptr), intent(out) :: field
      type(addedmass_options), intent(in), optional :: options
    end function

    integer(c_int) function addedmass_field_at_frequency(load, ka, depth, field, options) bind(c)
      import
      type(addedmass_load), intent(in) :: load
      real(c_double), value :: ka, depth
      type(c_ptr), intent(out) :: field
      type(addedmass_options), intent(in), optional :: options
    end function

    integer(c_int) function addedmass_field_diffracted(ka, depth, heading, field, options) bind(c)
      import
      real(c_double), value :: ka, depth, heading
      type(c_ptr), intent(out) :: field
      type(addedmass_options), intent(in), optional :: options
    end function

    integer(c_int) function addedmass_field_evaluate(field, points, point_values, values, value_count, options) bind(c)
      import
      type(c_ptr), value :: field
      real(c_double), intent(in) :: points(*)
      integer(c_size_t), value :: point_values, value_count
      real(c_double), intent(out) :: values(*)
      type(addedmass_options), intent(in), optional :: options
    end function

    integer(c_int) function addedmass_gauss(nodes, weights, count, options) bind(c)
      import
      real(c_double), intent(out) :: nodes(*), weights(*)
      integer(c_size_t), value :: count
      type(addedmass_options), intent(in), optional :: options
    end function

    integer(c_int) function addedmass_legendre(degree, order, normalization, flags, points, point_count, values, &
      derivatives, value_count, options) bind(c)
      import
      integer(c_int), value :: degree, order, normalization, flags
      real(c_double), intent(in) :: points(*)
      integer(c_size_t), value :: point_count, value_count
      real(c_double), intent(out) :: values(*)
      real(c_double), intent(out), optional :: derivatives(*)
      type(addedmass_options), intent(in), optional :: options
    end function

    integer(c_int) function addedmass_sphere_create(grid, max_degree, max_order, plan) bind(c)
      import
      type(addedmass_grid), intent(in), optional :: grid
      integer(c_int), value :: max_degree, max_order
      type(c_ptr), intent(out) :: plan
    end function

    integer(c_int) function addedmass_sphere_size(plan, max_degree, max_order, rings, longitudes) bind(c)
      import
      type(c_ptr), value :: plan
      integer(c_int), intent(out) :: max_degree, max_order, rings, longitudes
    end function

    integer(c_int) function addedmass_sphere_grid(plan, colatitudes, weights, rings, longitudes, longitude_count) &
      bind(c)
      import
      type(c_ptr), value :: plan
      real(c_double), intent(out) :: colatitudes(*), weights(*), longitudes(*)
      integer(c_size_t), value :: rings, longitude_count
    end function

    integer(c_int) function addedmass_sphere_analyze(plan, samples, sample_count, coefficients, coefficient_count, &
      options) bind(c)
      import
      type(c_ptr), value :: plan
      real(c_double), intent(in) :: samples(*)
      integer(c_size_t), value :: sample_count, coefficient_count
      real(c_double), intent(out) :: coefficients(*)
      type(addedmass_options), intent(in), optional :: options
    end function

    integer(c_int) function addedmass_sphere_synthesize(plan, coefficients, coefficient_count, samples, sample_count, &
      options) bind(c)
      import
      type(c_ptr), value :: plan
      real(c_double), intent(in) :: coefficients(*)
      integer(c_size_t), value :: coefficient_count, sample_count
      real(c_double), intent(out) :: samples(*)
      type(addedmass_options), intent(in), optional :: options
    end function

    integer(c_int) function addedmass_sphere_gradient(plan, coefficients, coefficient_count, samples, sample_count, &
      options) bind(c)
      import
      type(c_ptr), value :: plan
      real(c_double), intent(in) :: coefficients(*)
      integer(c_size_t), value :: coefficient_count, sample_count
      real(c_double), intent(out) :: samples(*)
      type(addedmass_options), intent(in), optional :: options
    end function

    integer(c_int) function addedmass_to_complex(max_degree, max_order, coefficients, coefficient_count, pairs, &
      pair_values) bind(c)
      import
      integer(c_int), value :: max_degree, max_order
      real(c_double), intent(in) :: coefficients(*)
      integer(c_size_t), value :: coefficient_count, pair_values
      real(c_double), intent(out) :: pairs(*)
    end function

    integer(c_int) function addedmass_from_complex(max_degree, max_order, pairs, pair_values, coefficients, &
      coefficient_count) bind(c)
      import
      integer(c_int), value :: max_degree, max_order
      real(c_double), intent(in) :: pairs(*)
      integer(c_size_t), value :: pair_values, coefficient_count
      real(c_double), intent(out) :: coefficients(*)
    end function

    integer(c_int) function addedmass_hemisphere_create(limit, max_degree, load_degree, load_order, plan) bind(c)
      import
      integer(c_int), value :: limit, max_degree, load_degree, load_order
      type(c_ptr), intent(out) :: plan
    end function

    integer(c_int) function addedmass_hemisphere_size(plan, max_order, samples) bind(c)
      import
      type(c_ptr), value :: plan
      integer(c_int), intent(out) :: max_order
      integer(c_size_t), intent(out) :: samples
    end function

    integer(c_int) function addedmass_hemisphere_points(plan, points, point_values) bind(c)
      import
      type(c_ptr), value :: plan
      real(c_double), intent(out) :: points(*)
      integer(c_size_t), value :: point_values
    end function

    integer(c_int) function addedmass_hemisphere_added_mass(plan, samples, sample_count, result, options) bind(c)
      import
      type(c_ptr), value :: plan
      real(c_double), intent(in) :: samples(*)
      integer(c_size_t), value :: sample_count
      type(addedmass_result), intent(out) :: result
      type(addedmass_options), intent(in), optional :: options
    end function

    integer(c_int) function addedmass_hemisphere_solve(plan, samples, sample_count, coefficients, coefficient_count, &
      options) bind(c)
      import
      type(c_ptr), value :: plan
      real(c_double), intent(in) :: samples(*)
      integer(c_size_t), value :: sample_count, coefficient_count
      real(c_double), intent(out) :: coefficients(*)
      type(addedmass_options), intent(in), optional :: options
    end function
  end interface
end module

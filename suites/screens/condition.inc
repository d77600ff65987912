/* The kernel of condition.c for lanes of the unsigned type LANE, which has LANE_BITS bits. A lane
 * holds its term's bits and no others. */
#define OWN(name) ISA_JOIN(name, LANE_BITS)
#define SET(expression)                       \
  EACH_LANE(i) r[i] = (LANE)(expression)&all; \
  break

static void OWN(load)(size_t size, const void *array, LANE all, LANE *restrict r) {
  switch (size) {
  case 1: SET(((const uint8_t *)array)[i]);
  case 2: SET(((const uint16_t *)array)[i]);
  case 4: SET(((const uint32_t *)array)[i]);
  case 8: SET(((const uint64_t *)array)[i]);
  default: SET(((const u128 *)array)[i]);
  }
}

static void OWN(on_bits)(term shape, const LANE *x, const LANE *y, const LANE *z,
                         LANE *restrict r) {
  const LANE all = (LANE)low_bits(shape->width), width = (LANE)shape->width;
  const LANE sign = (LANE)1 << (shape->operand[0]->width - 1);
  const int low_width = shape->operand[1] ? shape->operand[1]->width : 0, low = shape->detail;
  switch (shape->kind) {
  case TERM_NOT: SET(~x[i]);
  case TERM_AND: SET(x[i] & y[i]);
  case TERM_OR: SET(x[i] | y[i]);
  case TERM_XOR: SET(x[i] ^ y[i]);
  case TERM_CONCAT: SET(x[i] << low_width | y[i]);
  case TERM_EXTRACT: SET(x[i] >> low);
  case TERM_SIGN_EXTEND: SET((x[i] ^ sign) - sign);
  case TERM_SELECT: SET((y[i] & -x[i]) | (z[i] & (x[i] - 1)));
  case TERM_EQUAL: SET(x[i] == y[i]);
  case TERM_BELOW: SET(x[i] < y[i]);
  case TERM_LESS: SET((x[i] ^ sign) < (y[i] ^ sign));
  case TERM_ADD: SET(x[i] + y[i]);
  case TERM_SUBTRACT: SET(x[i] - y[i]);
  case TERM_MULTIPLY: SET(x[i] * y[i]);
  case TERM_QUOTIENT: SET(y[i] ? x[i] / y[i] : 0);
  case TERM_REMAINDER: SET(y[i] ? x[i] % y[i] : x[i]);
  case TERM_SHIFT_LEFT: SET(y[i] < width ? x[i] << y[i] : 0);
  case TERM_SHIFT_RIGHT: SET(y[i] < width ? x[i] >> y[i] : 0);
  default: SET(((x[i] ^ sign) >> MIN(y[i], width - 1)) - (sign >> MIN(y[i], width - 1)));
  }
}

static void OWN(on_floats)(term shape, const LANE *x, const LANE *y, LANE *restrict r) {
  const LANE all = (LANE)low_bits(shape->width);
  const int from = shape->operand_precision, to = shape->precision;
  const uint64_t sign = (uint64_t)1 << (shape->operand[0]->width - 1);
  double a[LANES], b[LANES];
  EACH_LANE(i)
  a[i] = from ? real_of(from, (uint64_t)x[i]) : (double)(int64_t)(((uint64_t)x[i] ^ sign) - sign);
  EACH_LANE(i) b[i] = shape->operand[1] ? real_of(from, (uint64_t)y[i]) : 0;
  switch (shape->kind) {
  case TERM_FLOAT_ADD: SET(pattern_of(to, a[i] + b[i]));
  case TERM_FLOAT_SUBTRACT: SET(pattern_of(to, a[i] - b[i]));
  case TERM_FLOAT_MULTIPLY: SET(pattern_of(to, a[i] * b[i]));
  case TERM_FLOAT_DIVIDE: SET(pattern_of(to, a[i] / b[i]));
  case TERM_FLOAT_NEGATE: SET(pattern_of(to, -a[i]));
  case TERM_FLOAT_MAGNITUDE: SET(pattern_of(to, fabs(a[i])));
  case TERM_FLOAT_EQUAL: SET(a[i] == b[i]);
  case TERM_FLOAT_LESS: SET(a[i] < b[i]);
  case TERM_FLOAT_IS_NAN: SET(isnan(a[i]) != 0);
  default: SET(pattern_of(to, a[i]));
  }
}

static bool OWN(run)(const struct lane_program *program, void *const in[3], uint8_t *status) {
  static _Alignas(64) LANE value[MOST_LANE_STEPS][LANES];
  uint8_t any = 0;
  for (size_t first = 0; first < BLOCK; first += LANES) {
    for (size_t s = 0; s < program->steps; s++) {
      const struct lane_step *step = &program->step[s];
      const LANE *x = value[step->operand[0]], *y = value[step->operand[1]];
      term shape = step->shape;
      if (shape->kind == TERM_CONSTANT) {
        if (!first) EACH_LANE(i) value[s][i] = (LANE)step->constant;
      } else if (shape->kind == TERM_VARIABLE) {
        size_t size = program->element_size[shape->detail];
        const char *array = in[shape->detail];
        OWN(load)(size, array + first * size, (LANE)low_bits(shape->width), value[s]);
      } else if (shape->precision || shape->operand_precision) {
        OWN(on_floats)(shape, x, y, value[s]);
      } else {
        OWN(on_bits)(shape, x, y, value[step->operand[2]], value[s]);
      }
    }
    const LANE *restrict holds = value[program->steps - 1];
    uint8_t *restrict own = status + first;
    EACH_LANE(i) {
      own[i] = holds[i] ? own[i] : STATUS_OUTSIDE;
      any |= !holds[i];
    }
  }
  return any;
}

#undef SET
#undef OWN
#undef LANE
#undef LANE_BITS

/* SPDX-License-Identifier: MIT */
/* The type-generic numref_midpoint: the end of midpoint.h. */

#if CHAR_MIN < 0
#define NUMREF_CHAR_ _i8
#else
#define NUMREF_CHAR_ _u8
#endif
#define NUMREF_NUMBERS_(X, stem) \
  NUMREF_INTEGERS_(X, stem) NUMREF_FLOATS_(X, stem) X(stem, char, _char, NUMREF_CHAR_)

#ifdef __cplusplus
extern "C++" {

#define NUMREF_MIDPOINT_(stem, T, tag, suffix) \
  static inline T stem(T a, T b) { return static_cast<T>(NUMREF_JOIN_(stem, suffix, , )(a, b)); }
NUMREF_NUMBERS_(NUMREF_MIDPOINT_, numref_midpoint)
/* In C these are integer types. int64_t holds any of them. */
NUMREF_MIDPOINT_(numref_midpoint, wchar_t, , _i64)
NUMREF_MIDPOINT_(numref_midpoint, char16_t, , _u16)
NUMREF_MIDPOINT_(numref_midpoint, char32_t, , _u32)
#ifdef __cpp_char8_t
NUMREF_MIDPOINT_(numref_midpoint, char8_t, , _u8)
#endif

template <class T> static inline T *numref_midpoint(T *a, T *b) { return a + (b - a) / 2; }

/* A better match than any overload that would convert an operand. */
template <class A, class B> void numref_midpoint(A, B) = delete;
}
#else

/* Every choice takes an element size, since the one for pointers needs it. */
#define NUMREF_MIDPOINT_(stem, T, tag, suffix)                  \
  static inline T stem##tag##_(T a, T b, size_t element_size) { \
    (void)element_size;                                         \
    return (T)NUMREF_JOIN_(stem, suffix, , )(a, b);             \
  }
NUMREF_NUMBERS_(NUMREF_MIDPOINT_, numref_midpoint)

/* x if it is not a number, and otherwise some pointer, so that pointer operations compile. */
#define NUMREF_ANY_POINTER_(stem, T, tag, suffix) , T : ""
#define NUMREF_POINTER_(x) _Generic((x)NUMREF_NUMBERS_(NUMREF_ANY_POINTER_, ), default : (x))
#define NUMREF_REFUSED_(x) _Generic((x), bool : 1, void * : 1, const void * : 1, default : 0)

/* C11 cannot name the type of an expression, so there a pointer comes back as void *. */
#ifdef __GNUC__
#define NUMREF_TYPE_OF_(x) (__typeof__((void)0, (x)))
#elif __STDC_VERSION__ >= 202311L
#define NUMREF_TYPE_OF_(x) (typeof((void)0, (x)))
#else
#define NUMREF_TYPE_OF_(x)
#endif

/* The subtraction compiles only for pointers to one type. */
#define numref_midpoint(a, b)                                                               \
  (NUMREF_REQUIRE_(                                                                         \
       NUMREF_CODE_(NUMREF_NUMBERS_, a, 0) == NUMREF_CODE_(NUMREF_NUMBERS_, b, 0) &&        \
           !NUMREF_REFUSED_(a),                                                             \
       "numref_midpoint takes two numbers or object pointers of one type, and not bool"),   \
   (void)_Generic(NUMREF_POINTER_(a) - NUMREF_POINTER_(b), default : 0),                    \
   NUMREF_TYPE_OF_(a) _Generic((a)NUMREF_NUMBERS_(NUMREF_CHOICE_, numref_midpoint), default \
                               : numref_midpoint_ptr)(a, b, sizeof *NUMREF_POINTER_(a)))

#endif
#undef NUMREF_MIDPOINT_

/* Digests have the documented layout, and their domains reach every screen. */
#include "runner/digest/digest.h"
#include "runner/util/selection.h"
#include "tests/vectors/named.h"

#include <inttypes.h>
#include <stdio.h>
#include <xxhash.h>

TEST(layout_is_as_documented) {
  static uint8_t table[256][256];
  for (unsigned a = 0; a < 256; a++)
    for (unsigned b = 0; b < 256; b++) table[a][b] = (uint8_t)(b ? a / b : 0xa5);
  XXH128_hash_t sum = XXH3_128bits(table, sizeof table);
  char text[DIGEST_TEXT_SIZE];
  snprintf(text, sizeof text, "%016" PRIx64 "%016" PRIx64, sum.high64, sum.low64);
  struct suite suite = suite_named("div_sat.u8");
  struct digest digest = digest_compute(&suite, 0, NULL);
  assert_string_equal(digest.sum, text);
  assert_int_equal(digest.outside, 256);
}

TEST(each_domain_has_a_screen) {
  static const char *const screens[] = {"fixed-pair", "fixed-general", "fixed-rescale",
                                        "fixed-real"};
  const struct kernels *kernels = kernels_named("baseline");
  struct words fixed = {0};
  words_add_listing(&fixed, LISTING_DIGESTS);
  assert_int_equal(fixed.count, COUNT(screens));
  for (size_t i = 0; i < COUNT(screens); i++) {
    struct suite suite = suite_named(fixed.word[i]);
    assert_string_equal(screen_for(kernels, &suite).name, screens[i]);
  }
  words_free(&fixed);
  for (size_t i = 0; i < catalogue_size(); i++) {
    struct suite suite = suite_named(catalogue_name(i));
    if (digest_chunks(&suite) && !screen_for(kernels, &suite).answer)
      fail_msg("%s has no screen, so its digests compare the oracle with itself", suite.name);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(layout_is_as_documented),
                                     cmocka_unit_test(each_domain_has_a_screen)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

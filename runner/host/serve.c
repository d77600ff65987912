#include "serve.h"

#include "image.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

static void swap_order(char *array, size_t size, size_t n) {
  if (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__) return;
  for (char *element = array; n--; element += size)
    for (size_t i = 0; i < size / 2; i++) {
      char byte = element[i];
      element[i] = element[size - 1 - i];
      element[size - 1 - i] = byte;
    }
}

/* An f80 has 16 bytes on the wire, and `native` here. */
static void receive(FILE *wire, void *array, size_t size, size_t native, size_t n) {
  if (size && fread(array, size, n, wire) != n) _Exit(0);
  for (size_t i = 1; native != size && i < n; i++)
    memmove((char *)array + i * native, (char *)array + i * size, native);
  swap_order(array, native, n);
}

static void send(FILE *wire, const void *array, size_t size, size_t native, size_t n) {
  if (native == size && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__) {
    if (n) fwrite(array, size, n, wire);
    return;
  }
  for (size_t i = 0; i < n; i++) {
    char element[CALL_ELEMENT] = {0};
    swap_order(memcpy(element, (const char *)array + i * native, native), native, 1);
    fwrite(element, size, 1, wire);
  }
}

static void send_word(FILE *wire, size_t word) { send(wire, &(uint32_t){(uint32_t)word}, 4, 4, 1); }

static void send_string(FILE *wire, const char *text) {
  size_t length = text ? strnlen(text, WIRE_LONGEST_STRING) : 0;
  send_word(wire, length);
  send(wire, text, 1, 1, length);
}

static void describe(FILE *wire, const struct numcert_descriptor *shim, bool disturbed) {
  send_word(wire, 8 * sizeof(void *));
  send_word(wire, LDBL_MANT_DIG);
  send_word(wire, disturbed);
  const char *strings[] = {shim->name, shim->version, shim->compiler, shim->flags};
  for (size_t i = 0; i < 4; i++) send_string(wire, strings[i]);
  send_word(wire, shim->entry_count);
  for (uint32_t i = 0; i < shim->entry_count; i++) {
    struct numcert_entry entry = shim_entry(shim, i);
    struct wire_entry words = {entry.result, entry.form, entry.constant_operand,
                               (uint32_t)entry.constant_count, .array_types = {{0}}};
    if (entry.array_types) memcpy(words.array_types, entry.array_types, sizeof words.array_types);
    send_string(wire, entry.suite);
    send_string(wire, entry.variant);
    send_string(wire, entry.form > NUMCERT_LACKING ? entry.context : entry.absence);
    send(wire, &words, 4, 4, sizeof words / 4);
  }
}

static void send_library(const char *path, void *wire) {
  char digest[IMAGE_DIGEST_SIZE];
  send_string(wire, path);
  send_string(wire, image_digest(path, digest) ? digest : NULL);
}

static void send_address(FILE *wire, uint64_t address) { send(wire, &address, 8, 8, 1); }

static void send_area(struct area area, void *wire) { send(wire, &area, 8, 8, sizeof area / 8); }

static void send_layout(FILE *wire) {
  send_string(wire, inspect_architecture());
  for (int routine = 0; routine < ROUTINES; routine++)
    send_address(wire, inspect_routine((enum routine)routine));
  inspect_areas(send_area, wire);
  send_area((struct area){0}, wire);
}

static void answer_prover(const struct numcert_descriptor *shim, uint32_t request,
                          const struct call *call, FILE *wire) {
  uintptr_t address = (uintptr_t)((uint64_t)call->size[1] << 32 | call->size[0]);
  if (request == REQUEST_LAYOUT) send_layout(wire);
  if (request == REQUEST_SYMBOL) send_string(wire, inspect_symbol(address));
  if (request == REQUEST_MEMORY) /* without a library call, which a sanitizer would watch */
    for (uint32_t i = 0; i < call->n; i++) putc(inspect_byte(address + i), wire);
  if (request != REQUEST_ENTRY) return;
  send_address(wire, (uintptr_t)shim_entry(shim, call->entry).batch);
  send_address(wire, (uintptr_t)shim_entry(shim, call->entry).context);
}

static void answer(const struct numcert_descriptor *shim, FILE *requests, FILE *replies) {
  static _Alignas(64) char room[4][CALL_CASES * CALL_ELEMENT + 2 * CALL_MARGIN];
  static uint8_t flags[CALL_CASES];
  uint32_t request;
  struct call wire;
  receive(requests, &request, 4, 4, 1);
  receive(requests, &wire, 4, 4, sizeof wire / 4);
  if (request > REQUEST_CALL) {
    answer_prover(shim, request, &wire, replies);
    return;
  }
  struct call call = wire;
  void *array[4];
  for (int k = 0; k < 4; k++) {
    if (call.x87 >> k & 1) call.size[k] = sizeof(long double);
    array[k] = room[k] + CALL_MARGIN;
    if (request == REQUEST_CALL) receive(requests, array[k], wire.size[k], call.size[k], call.n);
  }
  if (request == REQUEST_CONSTANTS) {
    send(replies, shim_entry(shim, call.entry).constants, wire.size[0], call.size[0], call.n);
    return;
  }
  if (request == REQUEST_LIBRARIES) {
    image_each_library(send_library, replies);
    send_string(replies, NULL);
    return;
  }
  unsigned long long loads = image_loads();
  unsigned trouble = invoke(shim, &call, array, array[3], flags);
  send_word(replies, image_loads() == loads ? trouble : trouble | CALL_LOADED_LIBRARY);
  send(replies, array[3], wire.size[3], call.size[3], call.n);
  if (call.options & CALL_FLAGS) send(replies, flags, 1, 1, call.n);
}

void serve(shim_function *function, const char *error, FILE *requests, FILE *replies) {
  bool disturbed = false;
  const struct numcert_descriptor *shim = function ? shim_open(function, &error, &disturbed) : NULL;
  fputs(WIRE_GREETING, replies);
  send_string(replies, shim || *error ? error : "it gives no reason");
  if (shim) describe(replies, shim, disturbed);
  while (fflush(replies) == 0 && shim) answer(shim, requests, replies);
}

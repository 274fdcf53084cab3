/* libc's UTF-8 locale, as an oracle. */
#ifndef FUZZ_LIBC_UTF8_H
#define FUZZ_LIBC_UTF8_H

#include <assert.h>
#include <locale.h>
#include <stdint.h>
#include <wchar.h>

/* The bytes of the first character, or 0 if it is not UTF-8. */
static size_t read_by_libc(const uint8_t* bytes, size_t size, wchar_t* code) {
  static const char* locale;
  if (!locale) locale = setlocale(LC_CTYPE, "C.UTF-8");
  assert(locale);
  mbstate_t state = {0};
  size_t step = mbrtowc(code, (const char*)bytes, size, &state);
  if (step > 4 || *code > 0x10FFFF) return 0;
  return step ? step : 1;
}

static size_t valid_prefix_by_libc(const uint8_t* bytes, size_t size) {
  size_t done = 0, step;
  wchar_t code;
  while (done < size && (step = read_by_libc(bytes + done, size - done, &code))) done += step;
  return done;
}

#endif

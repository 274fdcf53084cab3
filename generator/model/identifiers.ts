import { GeneratorError, quote } from './errors.js';

function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}

// C++'s keywords count too, because the header must compile as C++.
const KEYWORDS = wordSet(`
  alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t class
  co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue decltype
  default delete do double dynamic_cast else enum explicit export extern false float for friend goto if inline
  int long mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected public register
  reinterpret_cast requires restrict return short signed sizeof static static_assert static_cast struct switch
  template this thread_local throw true try typedef typeid typename typeof union unsigned using virtual void
  volatile wchar_t while xor xor_eq`);

const STANDARD_MACROS = wordSet(`
  BUFSIZ EOF EXIT_FAILURE EXIT_SUCCESS INT_MAX INT_MIN NDEBUG NULL RAND_MAX SIZE_MAX UINT_MAX errno linux stderr
  stdin stdout unix`);

const STANDARD_NAMES = wordSet(`
  FILE abort abs assert atexit atof atoi atol bsearch calloc clock div exit fclose fflush fgets fopen fprintf fputs
  fread free fwrite getc getchar getenv gets index labs main malloc memchr memcmp memcpy memmove memset offsetof
  perror printf putc putchar puts qsort rand random realloc remove rename rewind scanf select snprintf sprintf srand
  std strcat strchr strcmp strcpy strlen strstr strtod strtok strtol system time va_list`);

const STANDARD_TYPEDEF = /^(u?int\w*|size|ssize|ptrdiff|time|clock|div|off)_t$/;
const MAX_NAME_LENGTH = 128;

function problemWith(name: unknown, isGlobal: boolean): string | undefined {
  if (typeof name !== 'string' || !/^[A-Za-z_]\w*$/.test(name)) {
    return 'is not a C identifier. Use ASCII letters, digits and _, and start with a letter';
  }
  if (name.length > MAX_NAME_LENGTH) return `is longer than ${MAX_NAME_LENGTH} characters. Shorten it`;
  if (KEYWORDS.has(name)) return 'is a C or C++ keyword. Choose another name';
  if (/^(_[A-Z_]|wc_|WC_)/.test(name)) return 'starts with a reserved prefix. Choose another name';
  if (STANDARD_MACROS.has(name) || STANDARD_TYPEDEF.test(name) || (isGlobal && STANDARD_NAMES.has(name))) {
    return 'belongs to the C library. Choose another name';
  }
  return undefined;
}

/** Whether `name` is neither a keyword nor reserved, so that a type or function may have it. */
export function isFreeName(name: string): boolean {
  return problemWith(name, true) === undefined;
}

/** Checks the name of a type or function. `what` opens the message. */
export function checkGlobalName(what: string, name: unknown): void {
  const problem = problemWith(name, true);
  if (problem) throw new GeneratorError(`${what} ${quote(name)} ${problem}.`);
}

/** Checks the name of a field or parameter. `what` opens the message. */
export function checkLocalName(what: string, name: unknown): void {
  const problem = problemWith(name, false);
  if (problem) throw new GeneratorError(`${what} ${quote(name)} ${problem}.`);
}

const TYPE_KEYWORDS = wordSet(`
  bool char char16_t char32_t const double enum float int long short signed struct union unsigned void wchar_t`);

/** The tidy spelling of a C type made of words and stars, or undefined when `text` is anything else. */
export function normaliseTypeName(text: string): string | undefined {
  const match = /^([A-Za-z_][\w ]*)([* ]*)$/.exec(text.length > MAX_NAME_LENGTH ? '' : text.trim());
  if (!match) return undefined;
  const words = match[1].trim().split(/ +/);
  const stars = match[2].replaceAll(' ', '');
  const names = words.filter((word) => !TYPE_KEYWORDS.has(word));
  if (names.length > 1 || names.some((word) => KEYWORDS.has(word))) return undefined;
  if (words.every((word) => /^(const|struct|union|enum)$/.test(word))) return undefined;
  // A container must be able to assign its elements.
  if (stars === '' && (words.includes('void') || words.includes('const'))) return undefined;
  return words.join(' ') + stars;
}

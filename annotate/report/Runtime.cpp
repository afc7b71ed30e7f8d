#include "annotate/report/Runtime.h"

namespace checkdp {
namespace {

constexpr char Common[] = R"(
static jmp_buf checkdp_jump;
static void checkdp_abort(void) { longjmp(checkdp_jump, 1); }

#define CHECKDP_CLEAR(object) __builtin_memset((void *)&(object), 0, sizeof(object))
#define CHECKDP_SET(place, value) do { \
    __typeof__(place) checkdp_value = (__typeof__(place))(value); \
    __builtin_memcpy((void *)&(place), (const void *)&checkdp_value, sizeof(place)); \
  } while (0)
/* Puts back the value that the object had before the first run. */
#define CHECKDP_RESTORE(object) do { \
    static char checkdp_copy[sizeof(object)], checkdp_saved; \
    if (!checkdp_saved) \
      __builtin_memcpy(checkdp_copy, (const void *)&(object), sizeof(object)); \
    __builtin_memcpy((void *)&(object), checkdp_copy, sizeof(object)); \
    checkdp_saved = 1; \
  } while (0)
/* Points at zeroed cells, with room to spare behind them. */
#define CHECKDP_ALLOCATE(pointer, size) do { \
    static void *checkdp_cells; \
    if (!checkdp_cells) \
      checkdp_cells = __builtin_calloc(CHECKDP_CELLS + 65536, size); \
    __builtin_memset(checkdp_cells, 0, CHECKDP_CELLS * size); \
    CHECKDP_SET(pointer, checkdp_cells); \
  } while (0)
/* The number that lies so many bytes behind a pointer. */
#define CHECKDP_READ(type, pointer, offset) ({ \
    type checkdp_number; \
    __builtin_memcpy((void *)&checkdp_number, (const char *)(pointer) + offset, sizeof(type)); \
    checkdp_number; \
  })
/* The exact probabilities are over real numbers, so allow for rounding. */
#define CHECKDP_EQUAL(value, exact) \
  (__builtin_fabs((double)(value) - (exact)) <= 1e-9 || \
   (__builtin_fabs(exact) == __DBL_MAX__ && !((double)(value) / (exact) < 1)) || \
   (sizeof(value) == sizeof(float) && (double)(value) == (float)(exact)))
)";

constexpr char InC[] =
    R"(/* A zeroed variable; the comma drops a `const` from its type. */
#define CHECKDP_DECLARE(name, ...) \
  static __typeof__((void)0, *(__typeof__(__VA_ARGS__) *)0) name; \
  CHECKDP_CLEAR(name)
#define checkdp_has(pointer, index) ((const void *)(pointer) != 0)
#define checkdp_address(pointer) (pointer)
)";

constexpr char InCXX[] =
    R"(/* A zeroed variable, for which no constructor runs. Behind it is room for the
   fields of a derived class. */
#define CHECKDP_DECLARE(name, ...) \
  alignas(64) static char checkdp_bytes_##name[sizeof(__VA_ARGS__) + 256]; \
  CHECKDP_CLEAR(checkdp_bytes_##name); \
  auto &name = *(__typeof__(__VA_ARGS__) *)checkdp_bytes_##name

#include <exception>
#include <new>
#include <type_traits>
#include <utility>
static auto checkdp_terminate = std::set_terminate(checkdp_abort);

template <class checkdp_T> using checkdp_same = checkdp_T;
template <class checkdp_T> using checkdp_plain = typename std::decay<checkdp_T>::type;
/* Of the overloads that apply, the one with the highest rank is chosen. */
template <int checkdp_n> struct checkdp_rank : checkdp_rank<checkdp_n - 1> {};
template <> struct checkdp_rank<0> {};
#define CHECKDP_BEST checkdp_rank<3>()
template <class checkdp_T> checkdp_T &checkdp_mutable(const checkdp_T &checkdp_x) {
  return const_cast<checkdp_T &>(checkdp_x);
}

/* Whether a map, a sequence, or a pointer or an optional has such an element. */
template <class checkdp_T> auto checkdp_has(checkdp_T &checkdp_x, long checkdp_i, checkdp_rank<3>)
    -> decltype(checkdp_x.count(checkdp_i) != 0) { return checkdp_x.count(checkdp_i) != 0; }
template <class checkdp_T> auto checkdp_has(checkdp_T &checkdp_x, long checkdp_i, checkdp_rank<2>)
    -> decltype(checkdp_x.size() != 0) { return checkdp_i < (long)checkdp_x.size(); }
template <class checkdp_T> bool checkdp_has(checkdp_T &checkdp_x, long, checkdp_rank<1>) {
  return (bool)checkdp_x;
}
template <class checkdp_T> bool checkdp_has(checkdp_T &&checkdp_x, long checkdp_i) {
  return checkdp_has(checkdp_x, checkdp_i, CHECKDP_BEST);
}
inline const volatile void *checkdp_address(const volatile void *checkdp_p) { return checkdp_p; }
template <class checkdp_T> auto checkdp_address(const checkdp_T &checkdp_p)
    -> decltype(checkdp_p.operator->()) { return checkdp_p.operator->(); }

/* What a run has constructed in zeroed memory, to be destroyed after it. */
static struct { void *checkdp_at; void (*checkdp_destroy)(void *); } checkdp_live[4096];
static unsigned checkdp_living;
static void checkdp_destroy_all() {
  for (; checkdp_living; checkdp_living--)
    checkdp_live[checkdp_living - 1].checkdp_destroy(checkdp_live[checkdp_living - 1].checkdp_at);
}
template <class checkdp_T> auto checkdp_construct(const checkdp_T &checkdp_x, bool checkdp_keep, checkdp_rank<1>)
    -> decltype(void(checkdp_T())) {
  void *checkdp_at = ::new ((void *)__builtin_addressof(checkdp_x)) checkdp_T();
  if (checkdp_keep && checkdp_living < sizeof checkdp_live / sizeof *checkdp_live)
    checkdp_live[checkdp_living++] = {checkdp_at, [](void *checkdp_p) { ((checkdp_T *)checkdp_p)->~checkdp_T(); }};
}
template <class checkdp_T> void checkdp_construct(const checkdp_T &, bool, checkdp_rank<0>) {}
/* A stream with no buffer drops what it is given. */
#define CHECKDP_CONSTRUCT_STREAM(object) \
  ::new ((void *)&(object)) checkdp_plain<decltype(object)>(nullptr)

/* An element as its constructor makes it, or else of zero bytes. */
template <class checkdp_T> auto checkdp_blank(checkdp_rank<1>) -> decltype(checkdp_T()) { return checkdp_T(); }
template <class checkdp_T> checkdp_T checkdp_blank(checkdp_rank<0>) {
  alignas(checkdp_T) char checkdp_zeros[sizeof(checkdp_T)] = {};
  return std::move(*(checkdp_T *)checkdp_zeros);
}
#define CHECKDP_BLANK(object) \
  checkdp_blank<typename checkdp_plain<decltype(object)>::value_type>(CHECKDP_BEST)
#define CHECKDP_RESIZE(object, count) do { \
    checkdp_mutable(object).clear(); \
    for (long checkdp_left = (count); checkdp_left > 0; checkdp_left--) \
      checkdp_mutable(object).push_back(CHECKDP_BLANK(object)); \
  } while (0)
#define CHECKDP_VIEW(object, count) do { \
    checkdp_plain<decltype((object)[0])> *checkdp_first; \
    CHECKDP_ALLOCATE(checkdp_first, sizeof *checkdp_first); \
    checkdp_mutable(object) = checkdp_plain<decltype(object)>(checkdp_first, (count)); \
  } while (0)
/* Gives a smart pointer zeroed memory to own. */
#define CHECKDP_OWN(pointer) checkdp_mutable(pointer).reset((decltype(&*(pointer))) \
    __builtin_memset(::operator new(sizeof *(pointer)), 0, sizeof *(pointer)))

/* The caller's class is not known, so its virtual functions do nothing. */
static long checkdp_nothing() { return 0; }
inline void checkdp_give_vtable(const void *checkdp_object) {
  static long (*checkdp_table[1024])();
  for (int checkdp_i = 64; !checkdp_table[1023]; checkdp_i++)
    checkdp_table[checkdp_i] = checkdp_nothing;
  void *checkdp_first = checkdp_table + 64;
  __builtin_memcpy((void *)checkdp_object, &checkdp_first, sizeof checkdp_first);
}

/* As CHECKDP_RESTORE, for an object whose bytes may not be copied. */
template <int, class checkdp_T> auto checkdp_restore(checkdp_T &checkdp_x, checkdp_rank<1>)
    -> decltype(void(checkdp_x = checkdp_T(checkdp_x))) {
  static checkdp_T &checkdp_copy = *new checkdp_T(checkdp_x);
  checkdp_x = checkdp_copy;
}
template <int, class checkdp_T> void checkdp_restore(checkdp_T &, checkdp_rank<0>) {}
)";

} // namespace

std::string writeRuntime(bool IsCXX) {
  return std::string(Common) + (IsCXX ? InCXX : InC);
}

} // namespace checkdp

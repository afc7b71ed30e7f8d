// Runs a mechanism once for each line of input, in a process of its own. It is
// included after the mechanism, and before a generated `native_run`.
//
// A line has three counts, and then that many cells as `input index value`,
// samples as `stream value`, and source lines as `line stream is_coin`. Stream
// -1 serves a draw whose value does not matter. An infinite sample stands
// for a cell of a buffer that must not be read, and says if it is high or low.

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { NativeLimit = 4096 };
/// Far from any sample, so that an output shows it if it is read after all.
enum { NativeUnread = 97 };

static struct {
  long owner, index;
  double value;
} native_cells[NativeLimit], native_samples[NativeLimit];
static struct {
  int stream, is_coin;
} native_lines[NativeLimit];
static int native_num_cells, native_num_samples;

static void native_run(void);

/// Leaves room on both sides, for a mutant that reads past an end.
static void *native_memory(void) { return (char *)calloc(1, 1 << 22) + 4096; }

/// Also writes what is const.
#define NATIVE_SET(cell, number)                                               \
  memcpy((void *)&(cell), &(__typeof__(cell)){number}, sizeof(cell))

int native_loop(void) {
  printf("\n@loop\n");
  return 0;
}

double native_draw(int line, const char *noise, double parameter) {
  int stream = native_lines[line].stream;
  if (stream < 0)
    return 0;
  printf("\n@from %d\n", stream);
  for (int i = 0; i < native_num_samples; i++)
    if (native_samples[i].owner == stream && !native_samples[i].index++) {
      double sample = native_samples[i].value;
      if (__builtin_isinf(sample) && native_lines[line].is_coin)
        return sample > 0;
      if (__builtin_isinf(sample))
        return sample > 0 ? NativeUnread : -NativeUnread;
      printf("\n@draw %s %.17g %.17g\n", noise, parameter, sample);
      return sample;
    }
  printf("\n@dry\n");
  return 0;
}

/// One that the model reads as a coin is low for heads.
double native_uniform(int line, double low, double high) {
  if (!native_lines[line].is_coin)
    return low + native_draw(line, "uniform", high - low);
  double margin = (high - low) * 1e-13;
  return native_draw(line, "threshold", 0) ? low + margin : high - margin;
}

__attribute__((weak)) void publish(double value) {
  printf("\npublish %.17g\n", value);
}

static int native_read(void) {
  int lines = 0, line = 0;
  if (scanf("%d %d %d", &native_num_cells, &native_num_samples, &lines) != 3)
    return 0;
  for (int i = 0; i < native_num_cells; i++)
    scanf("%ld %ld %lf", &native_cells[i].owner, &native_cells[i].index,
          &native_cells[i].value);
  for (int i = 0; i < native_num_samples; i++)
    scanf("%ld %lf", &native_samples[i].owner, &native_samples[i].value);
  for (int i = 0; i < NativeLimit; i++)
    native_lines[i].stream = -1;
  while (lines-- > 0 && scanf("%d", &line) == 1)
    scanf("%d %d", &native_lines[line].stream, &native_lines[line].is_coin);
  return 1;
}

int main(void) {
  setvbuf(stdout, NULL, _IOLBF, 0);
  while (native_read()) {
    int status = 0;
    if (fork() == 0) {
      alarm(10);
      native_run();
      _exit(0);
    }
    wait(&status);
    printf("\n@end %d\n", WIFSIGNALED(status) ? WTERMSIG(status) : 0);
  }
}

// stopwatch COUNT INPUT OUTPUT COMMAND...
// Runs the command COUNT times, and prints each run's wall time and CPU time in milliseconds, and its peak memory in
// KiB. The baselines are started from here because starting a process from .NET costs about as much as the quickest of
// them.
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>

extern char **environ;

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

static double milliseconds(struct timeval time) { return time.tv_sec * 1e3 + time.tv_usec / 1e3; }

int main(int count, char **arguments) {
  if (count < 5) return 2;
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, 0, arguments[2], O_RDONLY, 0);
  // The output is appended to. A file system flushes a file that is truncated and written again, which would slow the
  // baseline.
  posix_spawn_file_actions_addopen(&files, 1, arguments[3], O_WRONLY | O_CREAT | O_APPEND, 0600);
  for (int left = atoi(arguments[1]); left > 0; left--) {
    pid_t child;
    int status;
    struct rusage usage;
    double start = now();
    int error = posix_spawnp(&child, arguments[4], &files, NULL, arguments + 4, environ);
    if (error != 0) {
      fprintf(stderr, "Cannot start %s: %s\n", arguments[4], strerror(error));
      return 1;
    }
    if (wait4(child, &status, 0, &usage) < 0 || status != 0) {
      fprintf(stderr, "%s failed.\n", arguments[4]);
      return 1;
    }
    printf("%f %f %ld\n", now() - start, milliseconds(usage.ru_utime) + milliseconds(usage.ru_stime), usage.ru_maxrss);
  }
  return 0;
}

/* Runs a command, and writes its wall time in seconds and its peak memory in KiB: launch REPORT COMMAND...
 *
 * A child inherits the peak memory of the process that forks it, so Python cannot do this for small programs. */
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { NOT_RUN = 127, SIGNALLED = 128 };

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

static int failed(const char *subject) {
  perror(subject);
  return NOT_RUN;
}

int main(int count, char **arguments) {
  if (count < 3) return NOT_RUN;
  double start = now();
  pid_t child = fork();
  if (child < 0) return failed("fork");
  if (child == 0) {
    execvp(arguments[2], arguments + 2);
    return failed(arguments[2]);
  }
  int status;
  struct rusage usage;
  if (wait4(child, &status, 0, &usage) < 0) return failed("wait4");
  double seconds = now() - start;

  FILE *report = fopen(arguments[1], "w");
  if (!report) return failed(arguments[1]);
  fprintf(report, "%.6f %ld\n", seconds, usage.ru_maxrss);
  if (fclose(report)) return failed(arguments[1]);
  return WIFEXITED(status) ? WEXITSTATUS(status) : SIGNALLED + WTERMSIG(status);
}

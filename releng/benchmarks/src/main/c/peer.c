/*
 * The engine's peers. Each keeps COUNT appointments, PERIOD nanoseconds apart.
 *
 *   peer sleep COUNT PERIOD              prints how late each wake-up is
 *   peer spin COUNT PERIOD               the same, and last the longest gap between two readings
 *   peer modbus COUNT PERIOD PORT FIRST  writes a coil on loopback, from the Unix time FIRST in ns
 */
#define _POSIX_C_SOURCE 200809L
#include <arpa/inet.h>
#include <errno.h>
#include <netinet/tcp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define SECOND 1000000000LL
#define LEAD 20000000LL

static long long now(clockid_t clock) {
  struct timespec time;
  clock_gettime(clock, &time);
  return time.tv_sec * SECOND + time.tv_nsec;
}

static void sleep_until(clockid_t clock, long long due) {
  struct timespec time = {due / SECOND, due % SECOND};
  while (clock_nanosleep(clock, TIMER_ABSTIME, &time, NULL) == EINTR) {
  }
}

static int keep_time(int spins, int count, long long period) {
  long long *late = malloc((size_t)count * sizeof *late);
  if (late == NULL) {
    return 1;
  }
  memset(late, 1, (size_t)count * sizeof *late); /* No page faults later. */
  long long time = now(CLOCK_MONOTONIC), first = time + LEAD, stall = 0;
  for (int i = 0; i < count; i++) {
    long long due = first + i * period;
    if (!spins) {
      sleep_until(CLOCK_MONOTONIC, due);
    }
    do {
      long long before = time;
      time = now(CLOCK_MONOTONIC);
      stall = time - before > stall ? time - before : stall;
    } while (time < due);
    late[i] = time - due;
  }
  for (int i = 0; i < count; i++) {
    printf("%lld\n", late[i]);
  }
  if (spins) {
    printf("%lld\n", stall);
  }
  free(late);
  return 0;
}

static int write_coils(int count, long long period, int port, long long first) {
  struct sockaddr_in server = {.sin_family = AF_INET, .sin_port = htons((uint16_t)port)};
  server.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
  int link = socket(AF_INET, SOCK_STREAM, 0), on = 1;
  if (link < 0 || setsockopt(link, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on) != 0 ||
      connect(link, (struct sockaddr *)&server, sizeof server) != 0) {
    perror("connect");
    return 1;
  }
  const unsigned char request[] = {0, 0, 0, 0, 0, 6, 1, 5, 0, 0, 0xFF, 0};
  unsigned char reply[sizeof request];
  for (int i = 0; i < count; i++) {
    sleep_until(CLOCK_REALTIME, first + i * period);
    if (write(link, request, sizeof request) < 0 || recv(link, reply, sizeof reply, MSG_WAITALL) <= 0) {
      perror("write");
      return 1;
    }
  }
  return close(link);
}

int main(int argc, char **argv) {
  if (argc == 4) {
    return keep_time(strcmp(argv[1], "spin") == 0, atoi(argv[2]), atoll(argv[3]));
  }
  return argc == 6 ? write_coils(atoi(argv[2]), atoll(argv[3]), atoi(argv[4]), atoll(argv[5])) : 2;
}

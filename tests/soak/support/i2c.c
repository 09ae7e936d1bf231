// Preloaded into the service, this stands in for the kernel behind one I2C bus, with an LPS22HB barometer at every address
// but the reserved ones.
// SOAK_I2C_DEVICE is the path to take over. The descriptor is really that of the file SOAK_I2C_FILE:
// while its first byte is '1' no transfer returns, and after that byte each transfer writes the process's wall clock.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { WHO_AM_I = 0x0F, CONTROL_2 = 0x11, STATUS = 0x27, PRESSURE = 0x28, TEMPERATURE = 0x2B };
enum { SELF_CLEARING = 0x85, COUNTS_PER_HPA = 4096, NOISE_COUNTS = 240, FIRST_ADDRESS = 0x08 };

static struct chip {
  unsigned char registers[128];
  unsigned char pointer;
} chips[128];

static void put(struct chip *chip, int first, int length, long value) {
  for (int byte = 0; byte < length; byte++) {
    chip->registers[first + byte] = (unsigned char)(value >> 8 * byte);
  }
}

static void transfer(const struct i2c_msg *message) {
  struct chip *chip = &chips[message->addr % 128];
  for (int index = 0; index < message->len; index++) {
    if (message->flags & I2C_M_RD) {
      message->buf[index] = chip->registers[chip->pointer++ % 128];
    } else if (index == 0) {
      chip->pointer = message->buf[0];
    } else {
      chip->registers[chip->pointer++ % 128] = message->buf[index];
    }
  }
  chip->registers[WHO_AM_I] = 0xB1;
  chip->registers[CONTROL_2] &= ~SELF_CLEARING;
  if (chip->pointer == STATUS) {
    put(chip, STATUS, 1, 0x03);
    put(chip, PRESSURE, 3, (long)(1001.3 * COUNTS_PER_HPA) + rand() % NOISE_COUNTS);
    put(chip, TEMPERATURE, 2, 2500);
  }
}

// .NET looks a C function up in the library that it names, past any preloaded one. So this one answers to that name.
void *dlopen(const char *name, int flags) {
  Dl_info self;
  int is_libc = name && (strcmp(name, "libc") == 0 || strcmp(name, "libc.so.6") == 0) && dladdr(chips, &self);
  return ((void *(*)(const char *, int))dlsym(RTLD_NEXT, "dlopen"))(is_libc ? self.dli_fname : name, flags);
}

int open64(const char *path, int flags, ...) {
  va_list rest;
  va_start(rest, flags);
  mode_t mode = va_arg(rest, mode_t);
  va_end(rest);
  const char *device = getenv("SOAK_I2C_DEVICE");
  return openat(AT_FDCWD, device && strcmp(path, device) == 0 ? getenv("SOAK_I2C_FILE") : path, flags, mode);
}

int open(const char *path, int flags, ...) __attribute__((alias("open64")));

int ioctl(int file, unsigned long request, ...) {
  va_list rest;
  va_start(rest, request);
  void *argument = va_arg(rest, void *);
  va_end(rest);
  if ((unsigned)request == I2C_FUNCS) {
    *(unsigned *)argument = I2C_FUNC_I2C;
    return 0;
  }
  if ((unsigned)request != I2C_RDWR) {
    return ((int (*)(int, unsigned long, ...))dlsym(RTLD_NEXT, "ioctl"))(file, request, argument);
  }

  for (char hung; pread(file, &hung, 1, 0) == 1 && hung == '1';) {
    usleep(20000);
  }
  const struct i2c_rdwr_ioctl_data *messages = argument;
  for (unsigned index = 0; index < messages->nmsgs; index++) {
    if (messages->msgs[index].addr < FIRST_ADDRESS) {
      errno = EREMOTEIO;
      return -1;
    }
    transfer(&messages->msgs[index]);
  }
  char clock[24];
  return pwrite(file, clock, snprintf(clock, sizeof clock, "%20lld", (long long)time(NULL)), 1) < 0 ? -1 : (int)messages->nmsgs;
}

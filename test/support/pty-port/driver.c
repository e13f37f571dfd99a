// Preloaded into one test's Chromium, whose Web Serial then finds a pty and no other port.
// It also does for that pty what a UART's driver would: modem lines, draining and a failing write.
// It talks to the test through files in $PTY_PORT, a scratch folder.
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

static const char *path_of(const char *name) {
  static __thread char path[4096];
  snprintf(path, sizeof path, "%s/%s", getenv("PTY_PORT"), name);
  return path;
}

// libudev, with one device in it. Chromium looks inside none of the objects.
static char object;
#define SOME(name) void *udev_##name() { return &object; }
#define NONE(name) void *udev_##name() { return NULL; }
#define TEXT(name, text) const char *udev_##name() { return text; }
SOME(new) SOME(monitor_new_from_netlink) SOME(enumerate_new) SOME(enumerate_get_list_entry)
SOME(device_new_from_syspath)
NONE(unref) NONE(monitor_unref) NONE(enumerate_unref) NONE(device_unref) NONE(list_entry_get_next)
NONE(monitor_filter_add_match_subsystem_devtype) NONE(monitor_enable_receiving)
NONE(monitor_receive_device) NONE(enumerate_add_match_subsystem) NONE(enumerate_scan_devices)
NONE(device_new_from_devnum) NONE(device_new_from_subsystem_sysname) NONE(device_get_action)
NONE(device_get_devtype) NONE(device_get_driver) NONE(device_get_sysattr_value) NONE(device_get_parent)
NONE(device_get_parent_with_subsystem_devtype) NONE(device_get_properties_list_entry)
TEXT(list_entry_get_name, "/pty-port") TEXT(device_get_syspath, "/pty-port")
TEXT(device_get_sysname, "pty-port") TEXT(device_get_subsystem, "tty")
TEXT(device_get_devnode, path_of("tty"))

int udev_monitor_get_fd() { return eventfd(0, EFD_CLOEXEC); }

const char *udev_device_get_property_value(void *device, const char *name) {
  char variable[128];
  snprintf(variable, sizeof variable, "PTY_PORT_%s", name);
  return getenv(variable);
}

static int port = -1;

static int is_port(int fd) {
  struct stat opened, named;
  return fstat(fd, &opened) == 0 && S_ISCHR(opened.st_mode) && stat(path_of("tty"), &named) == 0 &&
         opened.st_rdev == named.st_rdev;
}

static int lines;

static int set_lines(int value) {
  if (value == lines) return 0;
  lines = value;
  int fd = open(path_of("lines"), O_WRONLY | O_APPEND | O_CLOEXEC);
  dprintf(fd, "DTR %s, RTS %s\n", lines & TIOCM_DTR ? "on" : "off", lines & TIOCM_RTS ? "on" : "off");
  return close(fd);
}

int ioctl(int fd, unsigned long request, ...) {
  va_list rest;
  va_start(rest, request);
  int *bits = va_arg(rest, int *);
  va_end(rest);
  if (is_port(fd)) {
    switch (request) {
      // Chromium takes the port for itself once, as it opens it. Linux has raised both lines by then.
      case TIOCEXCL: port = fd; lines = 0; return set_lines(TIOCM_DTR | TIOCM_RTS);
      case TIOCMBIS: return set_lines(lines | *bits);
      case TIOCMBIC: return set_lines(lines & ~*bits);
      case TIOCMGET: *bits = lines | (access(path_of("held"), F_OK) ? TIOCM_CTS : 0); return 0;
    }
  }
  return syscall(SYS_ioctl, fd, request, bits);
}

ssize_t write(int fd, const void *bytes, size_t count) {
  FILE *failure = fd == port && is_port(fd) ? fopen(path_of("fail"), "re") : NULL;
  if (!failure) return syscall(SYS_write, fd, bytes, count);
  int code = fgetc(failure);
  fclose(failure);
  unlink(path_of("fail"));
  errno = code;
  return -1;
}

// A pty's own returns at once. The wire removes the file when it has nothing left to carry.
int tcdrain(int fd) {
  close(open(path_of("draining"), O_CREAT | O_WRONLY | O_CLOEXEC, 0600));
  while (access(path_of("draining"), F_OK) == 0) usleep(500);
  return 0;
}

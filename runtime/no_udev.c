/* A stand-in for libudev, for programs that are linked with -static. It is no part of libpoly.
   Debian's libhwloc.a calls libudev, which has no static form. hwloc uses it only to describe
   disks, and does without if udev_new gives NULL; it then calls none of the others. */
#include <stddef.h>

void* udev_new(void) { return NULL; }
void* udev_unref(void) { return NULL; }
void* udev_device_new_from_subsystem_sysname(void) { return NULL; }
void* udev_device_get_property_value(void) { return NULL; }
void* udev_device_unref(void) { return NULL; }

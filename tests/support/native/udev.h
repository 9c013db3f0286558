/* Stands in for udev: one USB device, whose serial number is $DEVICE_NAME. */
#include <glib-object.h>
#include <stdlib.h>
#include <string.h>

void *g_udev_client_query_by_subsystem(void *client, const char *subsystem)
{
    return g_list_append(NULL, g_object_new(G_TYPE_OBJECT, NULL));
}

const char *g_udev_device_get_property(void *device, const char *key)
{
    if (strcmp(key, "ID_SERIAL") == 0)
        return getenv("DEVICE_NAME");
    return strstr(key, "NUM") ? "1" : NULL;
}

void *g_udev_client_query_by_device_file(void *client, const char *file) { return NULL; }
int g_udev_device_has_property(void *device, const char *key) { return 0; }
char *g_udev_device_get_sysfs_attr(void *device, const char *key) { return NULL; }

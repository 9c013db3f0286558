/* Stands in for libmtp under the real gvfsd-mtp: an Android phone whose files lie in $DEVICE_FOLDER.
 * With MOVE_RENAMES set, a move takes its new name as it does from GVfs 1.58 on. With LOCKED, it has no storage. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <libmtp.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "udev.h"

#define MAX_OBJECTS 100000

typedef LIBMTP_mtpdevice_t Device;

static char *paths[MAX_OBJECTS];
static uint32_t object_count = 1;
static LIBMTP_error_t refusal = {1, "x: refused by the phone"}, *last_error;
static LIBMTP_devicestorage_t storage = {.id = 1, .StorageDescription = "Internal"};

static const char *path_of(uint32_t id) { return id == 0 || id == UINT32_MAX ? getenv("DEVICE_FOLDER") : paths[id]; }
static char *child_of(uint32_t id, const char *name) { return g_build_filename(path_of(id), name, NULL); }

static uint32_t id_of(char *path)
{
    for (uint32_t id = 1; id < object_count; id++) {
        if (strcmp(paths[id], path) == 0)
            return id;
    }
    paths[object_count] = path;
    return object_count++;
}

static int result_of(int has_failed)
{
    if (has_failed)
        last_error = &refusal;
    return has_failed ? -1 : 0;
}

static int move_to(uint32_t id, char *path)
{
    if (access(path, F_OK) == 0 || rename(paths[id], path) != 0)
        return result_of(1);
    paths[id] = path;
    return 0;
}

LIBMTP_error_number_t LIBMTP_Detect_Raw_Devices(LIBMTP_raw_device_t **devices, int *count)
{
    *devices = calloc(1, sizeof **devices);
    (*devices)->bus_location = (*devices)->devnum = *count = 1;
    return LIBMTP_ERROR_NONE;
}

int LIBMTP_Get_Storage(Device *device, int order)
{
    struct statvfs disk;
    statvfs(path_of(0), &disk);
    storage.MaxCapacity = disk.f_blocks * disk.f_frsize;
    storage.FreeSpaceInBytes = disk.f_bavail * disk.f_frsize;
    device->storage = getenv("LOCKED") ? NULL : &storage;
    return 0;
}

Device *LIBMTP_Open_Raw_Device_Uncached(LIBMTP_raw_device_t *raw)
{
    static LIBMTP_device_extension_t android = {"android.com"};
    static Device device = {.extensions = &android};
    LIBMTP_Get_Storage(&device, 0);
    return &device;
}

void LIBMTP_Init(void) {}
void LIBMTP_Release_Device(Device *device) {}
void LIBMTP_Dump_Errorstack(Device *device) {}
void LIBMTP_Clear_Errorstack(Device *device) { last_error = NULL; }
LIBMTP_error_t *LIBMTP_Get_Errorstack(Device *device) { return last_error; }
int LIBMTP_Check_Capability(Device *device, LIBMTP_devicecap_t capability) { return 1; }
char *LIBMTP_Get_Friendlyname(Device *device) { return strdup("Phone"); }
int LIBMTP_Read_Event_Async(Device *device, LIBMTP_event_cb_fn callback, void *data) { return 0; }
int LIBMTP_Handle_Events_Timeout_Completed(struct timeval *timeout, int *completed) { return sleep(1); }
int LIBMTP_BeginEditObject(Device *device, uint32_t id) { return 0; }
int LIBMTP_EndEditObject(Device *device, uint32_t id) { return 0; }
int LIBMTP_TruncateObject(Device *device, uint32_t id, uint64_t size) { return result_of(truncate(paths[id], size)); }

LIBMTP_file_t *LIBMTP_Get_Filemetadata(Device *device, uint32_t id)
{
    struct stat status;
    if (result_of(stat(path_of(id), &status)))
        return NULL;
    LIBMTP_file_t *file = LIBMTP_new_file_t();
    file->item_id = id;
    file->storage_id = storage.id;
    file->filename = g_path_get_basename(path_of(id));
    file->filesize = status.st_size;
    file->modificationdate = status.st_mtime;
    file->filetype = S_ISDIR(status.st_mode) ? LIBMTP_FILETYPE_FOLDER : LIBMTP_FILETYPE_UNKNOWN;
    return file;
}

LIBMTP_file_t *LIBMTP_Get_Files_And_Folders(Device *device, uint32_t storage_id, uint32_t parent)
{
    LIBMTP_file_t *list = NULL;
    g_autoptr(GDir) folder = g_dir_open(path_of(parent), 0, NULL);
    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        LIBMTP_file_t *file = LIBMTP_Get_Filemetadata(device, id_of(child_of(parent, name)));
        file->next = list;
        list = file;
    }
    return list;
}

/* Newer GVfs lists a folder by this. */
int LIBMTP_Get_Children(Device *device, uint32_t storage_id, uint32_t parent, uint32_t **ids)
{
    int count = 0;
    g_autoptr(GDir) folder = g_dir_open(path_of(parent), 0, NULL);
    *ids = NULL;
    for (const char *name; folder && (name = g_dir_read_name(folder)); count++) {
        *ids = realloc(*ids, (count + 1) * sizeof **ids);
        (*ids)[count] = id_of(child_of(parent, name));
    }
    return count;
}

int LIBMTP_GetPartialObject(Device *device, uint32_t id, uint64_t offset, uint32_t limit, unsigned char **data, unsigned *size)
{
    int fd = open(paths[id], O_RDONLY);
    ssize_t count = pread(fd, *data = malloc(limit), limit, offset);
    close(fd);
    *size = count;
    return result_of(count < 0);
}

int LIBMTP_SendPartialObject(Device *device, uint32_t id, uint64_t offset, unsigned char *data, unsigned size)
{
    int fd = open(paths[id], O_WRONLY);
    ssize_t count = pwrite(fd, data, size, offset);
    close(fd);
    return result_of(count != size);
}

int LIBMTP_Send_File_From_Handler(Device *device, MTPDataGetFunc source, void *data, LIBMTP_file_t *file,
                                  LIBMTP_progressfunc_t progress, const void *progress_data)
{
    file->item_id = id_of(child_of(file->parent_id, file->filename));
    return result_of(close(open(paths[file->item_id], O_CREAT | O_EXCL | O_WRONLY, 0644)));
}

int LIBMTP_Delete_Object(Device *device, uint32_t id)
{
    if (result_of(remove(paths[id])))
        return -1;
    paths[id] = "";
    return 0;
}

uint32_t LIBMTP_Create_Folder(Device *device, char *name, uint32_t parent, uint32_t storage_id)
{
    return result_of(mkdir(child_of(parent, name), 0755)) ? 0 : id_of(child_of(parent, name));
}

int LIBMTP_Set_File_Name(Device *device, LIBMTP_file_t *file, const char *name)
{
    return move_to(file->item_id, g_build_filename(g_path_get_dirname(paths[file->item_id]), name, NULL));
}

/* The backend begins a move by taking the folder of its destination, which gives the new name away. */
static char *wanted_name;

char *g_path_get_dirname(const char *path)
{
    wanted_name = g_path_get_basename(path);
    return ((char *(*)(const char *)) dlsym(RTLD_NEXT, "g_path_get_dirname"))(path);
}

int LIBMTP_Move_Object(Device *device, uint32_t id, uint32_t storage_id, uint32_t parent)
{
    return move_to(id, child_of(parent, getenv("MOVE_RENAMES") ? wanted_name : g_path_get_basename(paths[id])));
}

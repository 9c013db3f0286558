/* Stands in for libgphoto2 under the real gvfsd-gphoto2: a camera whose files lie in $DEVICE_FOLDER, and which
 * takes no uploads. With DELETE_ONLY set, its storage says so. Each transfer is noted in $DEVICE_LOG. */
#include <gphoto2/gphoto2.h>
#include <stdio.h>
#include <sys/stat.h>

#include "udev.h"

static char *path_of(const char *folder, const char *name)
{
    return g_build_filename(getenv("DEVICE_FOLDER"), folder, name, NULL);
}

static void note(const char *what, const char *name)
{
    FILE *log = fopen(getenv("DEVICE_LOG"), "a");
    fprintf(log, "%s %s\n", what, name);
    fclose(log);
}

static int list(const char *path, CameraList *names, int wants_folders)
{
    g_autoptr(GDir) folder = g_dir_open(path_of(path, NULL), 0, NULL);
    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        if (g_file_test(path_of(path, name), G_FILE_TEST_IS_DIR) == wants_folders)
            gp_list_append(names, name, NULL);
    }
    return folder ? GP_OK : GP_ERROR_DIRECTORY_NOT_FOUND;
}

int gp_port_info_list_load(GPPortInfoList *ports) { return GP_OK; }
int gp_port_info_list_lookup_path(GPPortInfoList *ports, const char *path) { return 0; }
int gp_port_info_list_get_info(GPPortInfoList *ports, int index, GPPortInfo *port) { return GP_OK; }
int gp_camera_set_port_info(Camera *camera, GPPortInfo port) { return GP_OK; }
int gp_camera_init(Camera *camera, GPContext *context) { return GP_OK; }

int gp_camera_get_storageinfo(Camera *camera, CameraStorageInformation **storages, int *count, GPContext *context)
{
    CameraStorageInformation *storage = *storages = calloc(*count = 1, sizeof *storage);
    storage->fields = GP_STORAGEINFO_BASE | GP_STORAGEINFO_ACCESS | GP_STORAGEINFO_FREESPACEKBYTES | GP_STORAGEINFO_MAXCAPACITY;
    strcpy(storage->basedir, "/");
    storage->access = getenv("DELETE_ONLY") ? GP_STORAGEINFO_AC_READONLY_WITH_DELETE : GP_STORAGEINFO_AC_READWRITE;
    storage->freekbytes = storage->capacitykbytes = 1e7;
    return GP_OK;
}

int gp_camera_folder_list_files(Camera *camera, const char *folder, CameraList *names, GPContext *context)
{
    return list(folder, names, 0);
}

int gp_camera_folder_list_folders(Camera *camera, const char *folder, CameraList *names, GPContext *context)
{
    return list(folder, names, 1);
}

int gp_camera_file_get_info(Camera *camera, const char *folder, const char *name, CameraFileInfo *info, GPContext *context)
{
    struct stat status;
    if (stat(path_of(folder, name), &status) != 0 || !S_ISREG(status.st_mode))
        return GP_ERROR_FILE_NOT_FOUND;
    memset(info, 0, sizeof *info);
    info->file.fields = GP_FILE_INFO_SIZE | GP_FILE_INFO_MTIME;
    info->file.size = status.st_size;
    info->file.mtime = status.st_mtime;
    return GP_OK;
}

/* Its preview of a file is the file itself. */
int gp_camera_file_get(Camera *camera, const char *folder, const char *name, CameraFileType type, CameraFile *file,
                       GPContext *context)
{
    char *data;
    gsize size;
    note(type == GP_FILE_TYPE_PREVIEW ? "preview" : "download", name);
    if (!g_file_get_contents(path_of(folder, name), &data, &size, NULL))
        return GP_ERROR_FILE_NOT_FOUND;
    return gp_file_set_data_and_size(file, data, size);
}

int gp_camera_folder_put_file(Camera *camera, const char *folder, const char *name, CameraFileType type, CameraFile *file,
                              GPContext *context)
{
    note("upload", name);
    return GP_ERROR_NOT_SUPPORTED;
}

int gp_camera_file_delete(Camera *camera, const char *folder, const char *name, GPContext *context)
{
    note("delete", name);
    return remove(path_of(folder, name)) == 0 ? GP_OK : GP_ERROR_FILE_NOT_FOUND;
}

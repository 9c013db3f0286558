import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {guardHeap} from './heapGuard.js';

type Methods = Record<string, (this: unknown, ...values: unknown[]) => unknown>;

const ASYNC_METHODS: [object, string[]][] = [
    [Gio.File.prototype, [
        'create_async', 'delete_async', 'enumerate_children_async', 'load_contents_async', 'make_directory_async',
        'mount_enclosing_volume', 'query_filesystem_info_async', 'query_info_async', 'read_async', 'replace_async',
        'set_attributes_async', 'set_display_name_async',
    ]],
    [Gio.FileEnumerator.prototype, ['close_async', 'next_files_async']],
    [Gio.InputStream.prototype, ['close_async', 'read_bytes_async']],
    [Gio.OutputStream.prototype, ['close_async', 'splice_async', 'write_bytes_async']],
    [Gio.Subprocess.prototype, ['communicate_async']],
    [Gio.DBusConnection.prototype, ['call']],
    [Gio.Volume.prototype, ['mount']],
    [Gio.Mount.prototype, ['eject_with_operation', 'unmount_with_operation']],
];

for (const [prototype, methods] of ASYNC_METHODS) {
    for (const name of methods) {
        Gio._promisify(prototype, name);
        const method = (prototype as Methods)[name]!;
        (prototype as Methods)[name] = function (...values) {
            guardHeap();
            return method.apply(this, values);
        };
    }
}

/** GJS cannot promisify this one: its progress callback comes before the one that reports the end. */
export function moveAsync(from: Gio.File, to: Gio.File, flags: Gio.FileCopyFlags): Promise<void> {
    return new Promise((resolve, reject) => {
        from.move_async(to, flags, GLib.PRIORITY_DEFAULT, null, null, (_file, result) => {
            try {
                from.move_finish(result);
                resolve();
            } catch (error) {
                reject(error);
            }
        });
    });
}

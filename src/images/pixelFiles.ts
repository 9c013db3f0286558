// The files in which decoders hand over pixels. Each name starts with the token of the pool that asked.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

/** A receiver takes its file at once, so one of this age belongs to a process that was killed. */
const ABANDONED_SECONDS = 3600;
const DECODERS_FILE = /^([0-9a-f-]{36}|gdk-pixbuf-glycin-tmp)/;

/** On a memory file system in any desktop session. */
export const pixelFolder = () => GLib.build_filenamev([GLib.get_user_runtime_dir(), 'sheaf']);

export const newPixelPath = (token: string) => `${pixelFolder()}/${token}-${GLib.uuid_string_random()}`;

/** Removes what a closing pool has not taken, and what others have abandoned. */
export function removePixelFiles(token: string): void {
    try {
        const files = Gio.File.new_for_path(pixelFolder())
            .enumerate_children('standard::name,time::modified', Gio.FileQueryInfoFlags.NOFOLLOW_SYMLINKS, null);
        for (let info = files.next_file(null); info; info = files.next_file(null)) {
            const [name, age] = [info.get_name(), Date.now() / 1000 - info.get_attribute_uint64('time::modified')];
            if (name.startsWith(token) || (age > ABANDONED_SECONDS && DECODERS_FILE.test(name)))
                GLib.unlink(`${pixelFolder()}/${name}`);
        }
        files.close(null);
    } catch {
        // No decoder has made the folder yet.
    }
}

import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

/** Where journals, the history and other records of the user's are kept. */
export const defaultStateFolder = () => GLib.build_filenamev([GLib.get_user_state_dir(), 'sheaf']);

export function makePrivateFolder(path: string): void {
    // GLib's gives no cause, which a second try by GIO does.
    if (GLib.mkdir_with_parents(path, 0o700) !== 0)
        Gio.File.new_for_path(path).make_directory_with_parents(null);
}

/** Replaces a record with `value` as JSON, and blocks until that is on disk. */
export function saveState(path: string, value: unknown): void {
    makePrivateFolder(GLib.path_get_dirname(path));
    // Under a fixed temporary name, so that a recovery which saves it again leaves nothing behind.
    const temporary = `${path}.new`;
    GLib.file_set_contents_full(
        temporary, new TextEncoder().encode(JSON.stringify(value)), GLib.FileSetContentsFlags.DURABLE, 0o600,
    );
    Gio.File.new_for_path(temporary).move(Gio.File.new_for_path(path), Gio.FileCopyFlags.OVERWRITE, null, null);
}

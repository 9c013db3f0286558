import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import System from 'system';

import {writeChunk} from '../../base/bytes.js';
import {newPixelPath, pixelFolder} from '../pixelFiles.js';

export const PRIVATE_FOLDER = 0o700;

export function scratchPath(): string {
    GLib.mkdir_with_parents(pixelFolder(), PRIVATE_FOLDER);
    return newPixelPath(System.programArgs[0] ?? '');
}

/** GdkPixbuf copies each picture to a temporary file for glycin, and a decoder that is killed leaves that behind. */
export function keepTemporaryFilesWithPixels(): void {
    if (GLib.mkdir_with_parents(pixelFolder(), PRIVATE_FOLDER) === 0)
        GLib.setenv('TMPDIR', pixelFolder(), true);
}

/** A path to a local stream's file that child processes can use too. */
export const pathToOpenFile = (stream: Gio.InputStream | Gio.OutputStream) =>
    `/proc/${GLib.file_read_link('/proc/self')}/fd/${(stream as unknown as {get_fd(): number}).get_fd()}`;

/** A file in memory with no name, so that a decoder that is killed leaves nothing behind. */
export class ScratchFile {
    readonly path: string;

    private readonly _stream: Gio.FileOutputStream;

    constructor() {
        const name = scratchPath();
        this._stream = Gio.File.new_for_path(name).create(Gio.FileCreateFlags.PRIVATE, null);
        GLib.unlink(name);
        this.path = pathToOpenFile(this._stream);
    }

    /** Takes all that is left of `source`, and closes it. */
    static holding(source: Gio.InputStream): ScratchFile {
        const scratch = new ScratchFile();
        const buffered = Gio.BufferedInputStream.new_sized(source, 1 << 20);
        try {
            scratch._stream.splice(buffered, Gio.OutputStreamSpliceFlags.CLOSE_SOURCE, null);
            return scratch;
        } catch (error) {
            scratch.close();
            throw error;
        }
    }

    get file(): Gio.File {
        return Gio.File.new_for_path(this.path);
    }

    get size(): number {
        return this._stream.query_info('standard::size', null).get_size();
    }

    append(chunk: GLib.Bytes): void {
        writeChunk(this._stream, chunk);
    }

    close(): void {
        this._stream.close(null);
    }
}

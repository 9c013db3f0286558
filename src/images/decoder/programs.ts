// Libraries that have no typelib are reached through their own programs.
import GdkPixbuf from 'gi://GdkPixbuf';
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {latin1, sizeOf} from '../../base/bytes.js';
import {tiedToParent} from '../../base/spawn.js';
import {ScratchFile} from './scratchFile.js';

function readPpm(scratch: ScratchFile): GdkPixbuf.Pixbuf | null {
    const stream = scratch.file.read(null);
    try {
        const start = latin1(stream.read_bytes(32, null).toArray());
        const [header, ...numbers] = /^P6\s(\d+)\s(\d+)\s255\s/.exec(start) ?? [];
        const [width = 0, height = 0] = numbers.map(Number);
        if (!header || width * height === 0)
            return null;
        stream.seek(header.length, GLib.SeekType.SET, null);
        const pixels = stream.read_bytes(width * height * 3, null);
        return sizeOf(pixels) === width * height * 3
            ? GdkPixbuf.Pixbuf.new_from_bytes(pixels, GdkPixbuf.Colorspace.RGB, false, 8, width, height, width * 3)
            : null;
    } finally {
        stream.close(null);
    }
}

/** Runs a program that prints a PPM. There is no picture where it fails. */
export function pictureFrom(command: string[]): {pixbuf: GdkPixbuf.Pixbuf | null; complaints: string} {
    const scratch = new ScratchFile();
    try {
        const launcher = Gio.SubprocessLauncher.new(Gio.SubprocessFlags.INHERIT_FDS | Gio.SubprocessFlags.STDERR_PIPE);
        launcher.set_stdout_file_path(scratch.path);
        const process = launcher.spawnv(tiedToParent(command));
        const complaints = latin1(process.communicate(null, null)[2]!.toArray());
        return {pixbuf: process.get_successful() ? readPpm(scratch) : null, complaints};
    } finally {
        scratch.close();
    }
}

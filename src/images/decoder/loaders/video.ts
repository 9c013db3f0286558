import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {UserError} from '../../../base/errors.js';
import {_} from '../../../base/i18n.js';
import {extensionOf} from '../../../base/names.js';
import {spawn, tiedToParent} from '../../../base/spawn.js';
import {nameOf} from '../../../filedata/locations.js';
import type {Size} from '../../protocol.js';
import type {FileBytes} from '../fileBytes.js';
import {areBoxesCutShort} from '../formats/boxes.js';
import {decode, type Decoded, Undecodable} from '../pixbufs.js';
import {scratchPath} from '../scratchFile.js';
import type {Loader} from './loader.js';

const GROUP = 'Thumbnailer Entry';
const MAX_SIZE = 1024;

function* thumbnailerFiles(): Generator<string> {
    for (const base of [GLib.get_user_data_dir(), ...GLib.get_system_data_dirs()]) {
        const folder = Gio.File.new_for_path(`${base}/thumbnailers`);
        if (!folder.query_exists(null))
            continue;
        const entries = folder.enumerate_children('standard::name', Gio.FileQueryInfoFlags.NONE, null);
        const names = [];
        for (let info = entries.next_file(null); info; info = entries.next_file(null))
            names.push(info.get_name());
        entries.close(null);
        yield* names.filter(name => name.endsWith('.thumbnailer')).sort().map(name => `${base}/thumbnailers/${name}`);
    }
}

/** The command, with its placeholders, that the system has registered for a content type. */
function thumbnailerFor(type: string): string[] | null {
    for (const path of thumbnailerFiles()) {
        try {
            const entry = new GLib.KeyFile();
            entry.load_from_file(path, GLib.KeyFileFlags.NONE);
            const command = GLib.shell_parse_argv(entry.get_string(GROUP, 'Exec'))[1]!;
            const handles = entry.get_string_list(GROUP, 'MimeType').some(each => Gio.content_type_equals(type, each));
            if (handles && GLib.find_program_in_path(command[0]!))
                return command;
        } catch {
            // Another program's broken entry must not hide the rest.
        }
    }
    return null;
}

/** A frame of a video, made by the system's thumbnailer. */
function videoFrame(bytes: FileBytes, box: Size): Decoded {
    const uri = bytes.file.get_uri();
    const [type] = Gio.content_type_guess(`video.${extensionOf(nameOf(uri))}`, bytes.read(0, 4096));
    const command = thumbnailerFor(type);
    const input = bytes.localPath;
    if (!command || (input === null && command.some(word => word.includes('%i'))))
        throw new UserError(_('no video thumbnailer that can read it is installed'));

    const output = Gio.File.new_for_path(`${scratchPath()}.png`);
    const values: Record<string, string> = {
        i: input ?? '',
        u: uri,
        o: output.get_path()!,
        s: String(Math.min(Math.max(box.width, box.height), MAX_SIZE)),
        '%': '%',
    };
    const words = command.map(word => word.replace(/%(.)/g, (_match, key: string) => values[key] ?? ''));
    const process = spawn(tiedToParent(words), Gio.SubprocessFlags.STDOUT_SILENCE);
    process.wait(null);
    try {
        if (!process.get_successful() || !output.query_exists(null))
            throw new Undecodable(_('the video thumbnailer found no picture in it'));
        return decode([output.load_bytes(null)[0]], box);
    } finally {
        GLib.unlink(output.get_path()!);
    }
}

export const videoLoader = (bytes: FileBytes): Loader => ({
    orientation: 1,
    isSrgb: () => true,
    isCutShort: () => areBoxesCutShort(bytes, bytes.size),
    decode: box => videoFrame(bytes, box),
});

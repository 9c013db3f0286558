// Cut, copy and paste, in the forms that Files reads and writes.
import Gdk from 'gi://Gdk';
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {ngettext} from '../../base/i18n.js';
import {fileFor} from '../../filedata/locations.js';
import {type Shot, topLevelUris} from '../../filedata/shot.js';
import type {Host} from '../window/host.js';

const COPIED_FILES = 'x-special/gnome-copied-files';
const URI_LIST = 'text/uri-list';

const provide = (type: string, text: string) =>
    Gdk.ContentProvider.new_for_bytes(type, new GLib.Bytes(new TextEncoder().encode(text)));

export const uriListOf = (shots: Shot[]) =>
    provide(URI_LIST, topLevelUris(shots).map(uri => `${uri}\r\n`).join(''));

export function copyToClipboard(host: Host, kind: 'copy' | 'move'): void {
    const {targets, widget} = host;
    widget.get_clipboard().set_content(Gdk.ContentProvider.new_union([
        provide(COPIED_FILES, [kind === 'move' ? 'cut' : 'copy', ...topLevelUris(targets)].join('\n')),
        uriListOf(targets),
    ]));
    host.toast(
        kind === 'move'
            ? ngettext('%d shot will be moved when pasted', '%d shots will be moved when pasted', targets.length)
            : ngettext('%d shot will be copied when pasted', '%d shots will be copied when pasted', targets.length),
    );
}

/** Null where the clipboard holds no files. */
export async function readClipboard(clipboard: Gdk.Clipboard): Promise<{kind: 'copy' | 'move'; uris: string[]} | null> {
    const type = [COPIED_FILES, URI_LIST].find(each => clipboard.get_formats().contain_mime_type(each));
    if (!type)
        return null;
    const input = await new Promise<Gio.InputStream>((resolve, reject) => {
        clipboard.read_async([type], GLib.PRIORITY_DEFAULT, null, (_clipboard, result) => {
            try {
                resolve(clipboard.read_finish(result)[0]!);
            } catch (error) {
                reject(error);
            }
        });
    });
    const output = Gio.MemoryOutputStream.new_resizable();
    await output.splice_async(
        input,
        Gio.OutputStreamSpliceFlags.CLOSE_SOURCE | Gio.OutputStreamSpliceFlags.CLOSE_TARGET,
        GLib.PRIORITY_DEFAULT,
        null,
    );
    const lines = new TextDecoder().decode(output.steal_as_bytes().toArray()).split(/[\r\n\0]+/);
    const uris = lines.filter(line => /^[a-z][\w+.-]*:\/\//i.test(line)).map(line => fileFor(line).get_uri());
    return uris.length > 0 ? {kind: lines[0] === 'cut' ? 'move' : 'copy', uris} : null;
}

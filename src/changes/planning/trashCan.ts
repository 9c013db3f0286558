// The freedesktop.org trash. `Gio.File.trash()` does not say where a file went, and the journal must
// know that beforehand, so a plan moves files into the trash by name like any other move.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {isSandboxed} from '../../base/config.js';
import {unlessMissing} from '../../base/errors.js';
import {escapeForUri, lastSegment, nameToBytes, withoutExtension} from '../../base/names.js';
import type {FileData} from '../../filedata/fileData.js';
import {listNames} from '../../filedata/listing.js';
import {childUri, pathOrUri, queryInfo, resolveLinks, uriOfPath} from '../../filedata/locations.js';
import type {Disk, Survey} from '../disks.js';
import type {Note} from '../plan.js';

const INFO_SUFFIX = '.trashinfo';
const STICKY = 0o1000;
const MAX_STEM_BYTES = 200;

function homeTrash(): string {
    // A sandbox has a data folder of its own, which Files does not look in.
    const data = isSandboxed()
        ? GLib.getenv('HOST_XDG_DATA_HOME') ?? `${GLib.get_home_dir()}/.local/share`
        : GLib.get_user_data_dir();
    return uriOfPath(`${data}/Trash`);
}

const inspect = (uri: string) =>
    unlessMissing(queryInfo(uri, 'standard::type,unix::mode,unix::uid', Gio.FileQueryInfoFlags.NOFOLLOW_SYMLINKS));

/** The user's trash folders at the top of a disk that are safe to use, the preferred first. */
async function trashesUnder(root: string): Promise<string[]> {
    const uid = new Gio.Credentials().get_unix_user();
    const shared = await inspect(childUri(root, '.Trash'));
    const isShared = shared?.get_file_type() === Gio.FileType.DIRECTORY &&
        shared.get_attribute_uint32('unix::mode') & STICKY;
    const usable = [];
    for (const name of [...isShared ? [`.Trash/${uid}`] : [], `.Trash-${uid}`]) {
        const info = await inspect(childUri(root, name));
        if (
            !info ||
            (info.get_file_type() === Gio.FileType.DIRECTORY && info.get_attribute_uint32('unix::uid') === uid)
        )
            usable.push(childUri(root, name));
    }
    return usable;
}

/** Files does not look for a trash on a bind mount, a subvolume, a tmpfs or a mount that opts out. */
async function desktopShowsTrashFor(file: FileData, disk: Disk): Promise<boolean> {
    const info = await queryInfo(file.uri, 'access::can-trash', Gio.FileQueryInfoFlags.NOFOLLOW_SYMLINKS);
    return disk.isMountedAtRoot && info.get_attribute_boolean('access::can-trash');
}

export class TrashCan {
    private readonly _counters = new Map<string, number>();

    /** @param _top - What the paths in its notes are relative to; null where they are absolute. */
    private constructor(
        readonly uri: string,
        private readonly _top: string | null,
        private readonly _taken: Set<string>,
    ) {}

    /** The trash that a file and its neighbours can be renamed into. `known` shares it between folders. */
    static async for(file: FileData, survey: Survey, known: Map<string, TrashCan>): Promise<TrashCan | null> {
        const {disk} = await survey.get(file.folder);
        if (!disk.mayHaveTrash)
            return null;
        const home = await resolveLinks(homeTrash());
        const isAtHome = (await survey.get(home)).disk.id === disk.id;
        if (!isAtHome && !await desktopShowsTrashFor(file, disk))
            return null;
        for (const uri of isAtHome ? [home] : await trashesUnder(disk.root)) {
            const facts = await survey.get(uri);
            if (!facts.writable || !facts.isFolder || facts.disk.id !== disk.id)
                continue;
            if (!known.has(uri)) {
                const list = async (name: string) => await unlessMissing(listNames(childUri(uri, name))) ?? [];
                const names = [...await list('files'), ...(await list('info')).map(withoutExtension)];
                known.set(
                    uri, new TrashCan(uri, isAtHome ? null : disk.root, new Set(names.map(name => name.toLowerCase()))),
                );
            }
            return known.get(uri)!;
        }
        return null;
    }

    /** Picks a free name for the file, with the note that lets any file manager restore it. */
    reserve(file: FileData): {to: string; note: Note} {
        const name = this._freeName(lastSegment(file.name));
        const path = pathOrUri(file.uri).slice(this._top ? pathOrUri(this._top).replace(/\/?$/, '/').length : 0);
        const date = GLib.DateTime.new_now_local().format('%Y-%m-%dT%H:%M:%S');
        const text = `[Trash Info]\nPath=${escapeForUri(path)}\nDeletionDate=${date}\n`;
        return {
            to: childUri(this.uri, `files/${name}`),
            note: {
                uri: childUri(this.uri, `info/${name}${INFO_SUFFIX}`),
                base64: GLib.base64_encode(nameToBytes(text)),
            },
        };
    }

    private _freeName(original: string): string {
        const characters = [...withoutExtension(original)];
        const extension = original.slice(withoutExtension(original).length);
        while (nameToBytes(characters.join('')).length > MAX_STEM_BYTES)
            characters.pop();
        for (let counter = this._counters.get(original) ?? 1; ; counter++) {
            const name = characters.join('') + (counter > 1 ? `.${counter}` : '') + extension;
            if (!this._taken.has(name.toLowerCase())) {
                this._taken.add(name.toLowerCase());
                this._counters.set(original, counter + 1);
                return name;
            }
        }
    }
}

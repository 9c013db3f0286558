import Gio from 'gi://Gio';

import {idle} from '../base/async.js';
import {getOrCreate, unique} from '../base/collections.js';
import {UserError} from '../base/errors.js';
import {_} from '../base/i18n.js';
import {extensionOf, unescapeUri} from '../base/names.js';
import type {FileData} from './fileData.js';
import {type Folder, readFolder} from './folder.js';
import {cannotRead, describeLocation, fileFor, resolveLinks} from './locations.js';
import type {Naming} from './naming.js';
import {isCompanionFolder, SUBFOLDER_EXTENSIONS} from './rules.js';
import type {Shot} from './shot.js';

/** The folder of the shot that a file would be in, and its name from there. */
export function folderAndName(uri: string): {folder: string; name: string} {
    let start = uri.lastIndexOf('/') + 1;
    if (SUBFOLDER_EXTENSIONS.includes(extensionOf(uri))) {
        const segments = uri.slice(0, start - 1).split('/');
        const subfolder = [2, 1].map(depth => segments.slice(-depth).join('/')).find(path =>
            isCompanionFolder(unescapeUri(path)),
        );
        start -= subfolder ? subfolder.length + 1 : 0;
    }
    return {folder: uri.slice(0, start), name: unescapeUri(uri.slice(start))};
}

/** The folders of the files' shots, each once. */
export const foldersOf = (uris: string[]) =>
    unique(uris.map(uri => folderAndName(uri).folder)).map(folder => fileFor(folder).get_uri());

/** One fresh look at the disk: each folder is listed once, when first asked for. */
export class Look {
    private readonly _bySpelling = new Map<string, Promise<Folder>>();
    /** Spares each further file of a folder the waits. */
    private readonly _listed = new Map<string, Folder>();
    private readonly _byLocation = new Map<string, Promise<Folder>>();

    /** With `followLinks`, a folder is known by its real location, however it was reached. */
    constructor(
        readonly naming: Naming,
        readonly cancellable: Gio.Cancellable | null = null,
        private readonly _followLinks = true,
    ) {}

    folder(uri: string): Promise<Folder> {
        return getOrCreate(this._bySpelling, uri, async () => {
            const location = this._followLinks ? await resolveLinks(uri) : fileFor(uri).get_uri();
            return getOrCreate(this._byLocation, location, () => readFolder(location, this.naming, this.cancellable));
        });
    }

    /** Every folder that has been read. */
    async folders(): Promise<Folder[]> {
        return (await Promise.allSettled(this._byLocation.values()))
            .flatMap(result => result.status === 'fulfilled' ? result.value : []);
    }

    /** Null where its folder cannot be read, or it can be in no shot. */
    async file(uri: string): Promise<FileData | null> {
        const {folder, name} = folderAndName(uri);
        return (await this.folder(folder).catch(() => null))?.files.get(name) ?? null;
    }

    /** The shot that holds the file. */
    async shot(uri: string): Promise<Shot> {
        const place = folderAndName(uri);
        const folder = await this.folder(place.folder).catch(error => {
            this.cancellable?.set_error_if_cancelled();
            throw new UserError(cannotRead(uri, error));
        });
        this._listed.set(place.folder, folder);
        const file = folder.files.get(place.name);
        if (file?.shot)
            return file.shot;

        const location = describeLocation(uri);
        if (folder.subfolders.get(place.name)?.type === Gio.FileType.DIRECTORY)
            throw new UserError(_('“%s” is a folder; name the photos in it', location));
        if (file || folder.others.has(place.name))
            throw new UserError(_('“%s” is not a photo or video, and belongs to none', location));
        throw new UserError(_('“%s” does not exist', location));
    }

    /** Each shot once, in the order first named, and a message for each file that is in none. */
    async shots(uris: string[]): Promise<{shots: Shot[]; problems: string[]}> {
        const shots = new Set<Shot>();
        const problems = [];
        for (const [index, uri] of uris.entries()) {
            try {
                const {folder, name} = folderAndName(uri);
                shots.add(this._listed.get(folder)?.files.get(name)?.shot ?? await this.shot(uri));
            } catch (error) {
                if (!(error instanceof UserError))
                    throw error;
                problems.push(error.message);
            }
            if (index % 512 === 511)
                await idle();
        }
        return {shots: [...shots], problems};
    }
}

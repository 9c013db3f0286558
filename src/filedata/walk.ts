import Gio from 'gi://Gio';

import {type Folder, readFolder} from './folder.js';
import {isHousekeepingFolder} from './housekeeping.js';
import {childUri, queryInfo} from './locations.js';
import type {Naming} from './naming.js';

export interface Subfolder {
    uri: string;
    name: string;
    isLink: boolean;
}

/** The subfolders that people see: one level down, not hidden, and not some system's own. */
export function visibleSubfolders(folder: Folder): Subfolder[] {
    return [...folder.subfolders.values()]
        .filter(({name}) => !name.startsWith('.') && !name.includes('/') && !isHousekeepingFolder(name))
        .map(({name, isLink}) => ({uri: childUri(folder.uri, name), name, isLink}));
}

export interface Visited {
    folder: Folder;
    /** Folders that have been found, and not yet visited. */
    waiting: number;
}

/**
 * Visits `root` and every folder below it once, however links loop. Links come last, so that a
 * folder is found under its real name. `visit` returns null for a folder that it cannot read.
 */
async function* visitFolders(
    root: string, visit: (uri: string) => Promise<Folder | null>, cancellable: Gio.Cancellable | null,
): AsyncGenerator<Visited> {
    const seen = new Set<string>();
    const real: Subfolder[] = [{uri: root, name: '', isLink: false}];
    const links: Subfolder[] = [];
    for (let next = real.pop(); next; next = real.pop() ?? links.pop()) {
        const info = await queryInfo(next.uri, 'id::file', Gio.FileQueryInfoFlags.NONE, cancellable).catch(() => null);
        cancellable?.set_error_if_cancelled();
        // Servers give no identity, so there a link cannot be told from a loop.
        const id = info?.get_attribute_string('id::file') ?? (next.isLink ? null : next.uri);
        if (id === null || seen.has(id))
            continue;
        seen.add(id);
        const folder = await visit(next.uri);
        if (!folder)
            continue;
        for (const subfolder of visibleSubfolders(folder))
            (subfolder.isLink ? links : real).push(subfolder);
        yield {folder, waiting: real.length + links.length};
    }
}

async function allOf(visits: AsyncIterable<Visited>): Promise<Folder[]> {
    const folders = [];
    for await (const {folder} of visits)
        folders.push(folder);
    return folders;
}

export async function walkFolders(
    root: string, visit: (uri: string) => Promise<Folder | null>, cancellable: Gio.Cancellable | null = null,
): Promise<void> {
    await allOf(visitFolders(root, visit, cancellable));
}

/** `root` and all below it as they are now, each read when it is asked for. Only a failure to read `root` throws. */
export function foldersOfTree(
    root: string, naming: Naming, onUnreadable: (uri: string, error: unknown) => void,
    cancellable: Gio.Cancellable | null = null,
): AsyncGenerator<Visited> {
    return visitFolders(root, uri => readFolder(uri, naming, cancellable).catch(error => {
        if (uri === root || cancellable?.is_cancelled())
            throw error;
        onUnreadable(uri, error);
        return null;
    }), cancellable);
}

export const readTree = (...given: Parameters<typeof foldersOfTree>) => allOf(foldersOfTree(...given));

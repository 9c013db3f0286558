// Finds shots that hold the same photo, byte for byte.
import type Gio from 'gi://Gio';

import {mapLimited} from '../base/async.js';
import {groupBy, sum, unique} from '../base/collections.js';
import type {FileData} from '../filedata/fileData.js';
import {cannotRead, queryInfo} from '../filedata/locations.js';
import type {Shot} from '../filedata/shot.js';
import {byName} from '../filedata/sort.js';
import {createDigester} from './checksum.js';

/** Some cameras make every RAW the same size, but no two start alike. */
const START_BYTES = 64 * 1024;

export interface Search {
    cancellable?: Gio.Cancellable;
    onProgress?(fraction: number): void;
    /** Such a file is taken for nobody's copy. */
    onUnreadable(message: string): void;
}

export interface Duplicates {
    /** By name, each of two or more shots. */
    groups: Shot[][];
    /** For each file that has copies: all of them, itself included. */
    copies: Map<FileData, FileData[]>;
}

const severalBy = <K>(files: FileData[], keyOf: (file: FileData) => K) =>
    [...groupBy(files, keyOf).values()].filter(group => group.length > 1);

/** The sets of files with equal bytes. Of the names that one file has, only the first counts. */
export async function identicalFiles(files: FileData[], search: Search): Promise<FileData[][]> {
    const {cancellable, onProgress, onUnreadable} = search;
    const digest = createDigester();
    const keyed = async (sets: FileData[][], read: (file: FileData) => Promise<string>) => {
        const keys = new Map<FileData, string>();
        await mapLimited(sets.flat(), async file => {
            cancellable?.set_error_if_cancelled();
            try {
                keys.set(file, await read(file));
            } catch (error) {
                cancellable?.set_error_if_cancelled();
                onUnreadable(cannotRead(file.uri, error));
            }
        });
        return sets.map(set => [...groupBy(set.filter(file => keys.has(file)), file => keys.get(file)).values()]);
    };
    const alike = async (sets: FileData[][], read: (file: FileData) => Promise<string>) =>
        (await keyed(sets, read)).flat().filter(set => set.length > 1);

    const sized = severalBy(files.filter(file => !file.isLink && file.size > 0), file => file.size);
    const named = await keyed(sized, async ({uri}) => (await queryInfo(uri, 'id::file')).get_attribute_string('id::file') ?? uri);
    const distinct = named.map(set => set.map(([first]) => first!)).filter(set => set.length > 1);
    const suspects = await alike(distinct, ({uri}) => digest(uri, () => {}, START_BYTES));
    const total = sum(suspects.flat(), file => file.size);
    let done = 0;
    return alike(suspects, async ({uri, size}) => {
        const whole = await digest(uri, () => cancellable?.set_error_if_cancelled());
        onProgress?.((done += size) / total);
        return whole;
    });
}

/** Shots that share any photo or clip are one group, though each may hold files that the others lack. */
export async function findDuplicates(shots: Shot[], search: Search): Promise<Duplicates> {
    const owners = new Map([...shots].sort(byName).flatMap(shot => shot.media.map(file => [file, shot] as const)));
    const sets = await identicalFiles([...owners.keys()], search);
    const groupOf = new Map<Shot, Shot[]>();
    for (const set of sets) {
        const groups = unique(set.map(file => groupOf.get(owners.get(file)!) ?? [owners.get(file)!]));
        const joined = unique(groups.flat());
        joined.forEach(shot => groupOf.set(shot, joined));
    }
    return {
        groups: unique(groupOf.values()).filter(group => group.length > 1).map(group => group.sort(byName))
            .sort((a, b) => byName(a[0]!, b[0]!)),
        copies: new Map(sets.flatMap(set => set.map(file => [file, set] as const))),
    };
}

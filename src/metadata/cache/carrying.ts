// A rename moves a file's change time just as an edit does, so Sheaf vouches for its own.
import {mapLimited} from '../../base/async.js';
import {groupBy} from '../../base/collections.js';
import {sameStamp} from '../../filedata/fileData.js';
import {folderAndName} from '../../filedata/lookup.js';
import {identify, type Identity} from './identity.js';
import {folderKey, sharedShelves, type Shelves} from './shelves.js';

export interface Move {
    from: string;
    to: string;
}

interface Position {
    folder: string;
    identity: Identity;
}

/** By URI, in the folders whose key `isWanted`. */
async function positionsOf(uris: string[], isWanted: (key: string) => boolean): Promise<Map<string, Position>> {
    const positions = new Map<string, Position>();
    const files = uris.map(uri => ({uri, ...folderAndName(uri)}));
    await mapLimited([...groupBy(files, ({folder}) => folder)], async ([uri, members]) => {
        const folder = await folderKey(uri);
        if (folder === null || !isWanted(folder))
            return;
        const {identities} = await identify(uri, members.map(({name}) => name));
        for (const member of members) {
            if (identities.has(member.name))
                positions.set(member.uri, {folder, identity: identities.get(member.name)!});
        }
    });
    return positions;
}

/** `journeys` are those of the files that left the shelf's folder, or stayed in it, by inode. */
async function carry(shelves: Shelves, name: string, journeys: Map<string, [Position, Position]>): Promise<void> {
    const source = await shelves.open(name);
    for (const [key, entry] of [...source.entries]) {
        const files = key.split(' ').flatMap(inode => journeys.has(inode) ? [journeys.get(inode)!] : []);
        const state = (side: 0 | 1) => `${files.map(file => file[side].identity.state).join(' ')}\t`;
        if (files.length === 0 || !entry.startsWith(state(0)))
            continue;
        const target = await shelves.open(files[0]![1].folder + name.slice(name.indexOf('.')));
        source.entries.delete(key);
        target.entries.set(key, state(1) + entry.slice(state(0).length));
        shelves.noteChange(target);
    }
}

/** Runs `change`, which may rename those files, and keeps the entries of each that it did. */
export async function keepingEntries<T>(moves: Move[], change: () => Promise<T>): Promise<T> {
    const shelves = sharedShelves();
    if (moves.length === 0)
        return change();
    await shelves.flush();
    const stored = groupBy(await shelves.storage.names(), name => name.split('.', 1)[0]!);
    const before = await positionsOf(stored.size > 0 ? moves.map(({from}) => from) : [], key => stored.has(key));
    const result = await change();
    const watched = moves.filter(({from}) => before.has(from));
    const after = await positionsOf(watched.map(({to}) => to), () => true);
    const journeys = watched.flatMap(({from, to}): [Position, Position][] => {
        const [old, fresh] = [before.get(from)!, after.get(to)];
        const isSame = fresh?.identity.inode === old.identity.inode && sameStamp(fresh.identity, old.identity);
        return isSame ? [[old, fresh]] : [];
    });
    for (const [folder, group] of groupBy(journeys, ([old]) => old.folder)) {
        for (const name of stored.get(folder)!)
            await carry(shelves, name, new Map(group.map(journey => [journey[0].identity.inode, journey])));
    }
    await shelves.flush();
    return result;
}

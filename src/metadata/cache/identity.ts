// What shows that a file is still the one that was read.
import type Gio from 'gi://Gio';

import {mapLimited} from '../../base/async.js';
import {type Stamp, STAMP_ATTRIBUTES} from '../../filedata/fileData.js';
import {listFolder, nameIn} from '../../filedata/listing.js';
import {childUri, queryInfo} from '../../filedata/locations.js';

const ATTRIBUTES = `standard::name,${STAMP_ATTRIBUTES},time::changed,time::changed-usec,unix::inode`;
/** For more files than this, listing their folder is quicker than asking for each. */
const MAX_ASKED_SINGLY = 64;
/** The kernel stamps files from a clock that moves in steps, and some disks keep only whole seconds. */
const TICK_MS = 20;
const COARSE_TICK_MS = 2000;

export interface Identity extends Stamp {
    inode: string;
    /** The stamp and the change time, which every write moves and no program can set back. */
    state: string;
    /** False where it changed so lately that another write could get the same time. */
    isAtRest: boolean;
}

function identityIn(info: Gio.FileInfo, askedAt: number): Identity {
    // In parts, since numbers this large are slow to spell.
    const size = info.get_size();
    const seconds = info.get_attribute_uint64('time::modified');
    const micros = info.get_attribute_uint32('time::modified-usec');
    const changed = info.get_attribute_uint64('time::changed');
    const fraction = info.get_attribute_uint32('time::changed-usec');
    return {
        // As text, since it may not fit a number.
        inode: info.get_attribute_as_string('unix::inode') ?? '',
        size,
        modified: seconds * 1e6 + micros,
        state: `${size}:${seconds}.${micros}:${changed}.${fraction}`,
        isAtRest: changed > 0 && changed * 1000 + fraction / 1000 + (fraction ? TICK_MS : COARSE_TICK_MS) < askedAt,
    };
}

/** By name, without those that cannot be reached. `isWhole` says that it holds all of the folder. */
export async function identify(
    folder: string, names: string[],
): Promise<{identities: Map<string, Identity>; isWhole: boolean}> {
    const [identities, askedAt] = [new Map<string, Identity>(), Date.now()];
    if (names.length <= MAX_ASKED_SINGLY) {
        await mapLimited(names, name => queryInfo(childUri(folder, name), ATTRIBUTES)
            .then(info => identities.set(name, identityIn(info, askedAt)), () => null));
        return {identities, isWhole: false};
    }
    try {
        for await (const batch of listFolder(folder, ATTRIBUTES, null))
            batch.forEach(info => identities.set(nameIn(info), identityIn(info, askedAt)));
        return {identities, isWhole: true};
    } catch {
        return {identities, isWhole: false};
    }
}

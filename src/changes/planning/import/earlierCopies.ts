// What an earlier import has brought of a shot already.
import {mapLimited} from '../../../base/async.js';
import {getOrCreate, groupBy} from '../../../base/collections.js';
import {unlessMissing} from '../../../base/errors.js';
import {fold} from '../../../base/names.js';
import {type FileData, roughlySameStamp} from '../../../filedata/fileData.js';
import {queryInfo} from '../../../filedata/locations.js';
import {renamed} from '../../../filedata/matching.js';
import {abilitiesAt} from '../../../filedata/places.js';
import type {Shot} from '../../../filedata/shot.js';
import type {Planner} from '../planner.js';
import type {Contents} from './contents.js';
import {areOnePress} from './presses.js';

/** Less the counter that keeping both gives. */
const baseOf = (stem: string) => fold(stem).replace(/-\d+$/, '');

export interface Earlier {
    /** The shot in the destination. */
    joins: Shot;
    /** The files that it lacks. */
    missing: FileData[];
    /** Sidecars that it has in another form, which holds what was decided since. */
    differing: FileData[];
}

/** Finds copies by content. Each is matched once. */
export class EarlierCopies {
    private readonly _folders =
        new Map<string, Promise<{bySize: Map<number, FileData[]>; byBase: Map<string, Shot[]>}>>();

    private readonly _matched = new Set<FileData>();
    private readonly _joined = new Set<Shot>();

    constructor(private readonly _planner: Planner, private readonly _contents: Contents) {}

    /** Null where nothing of the shot is in `folder`. `stem` is the name that it would get. */
    async of(shot: Shot, folder: string, stem: string): Promise<Earlier | null> {
        const copies = new Map<FileData, FileData | undefined>();
        for (const file of shot.media)
            copies.set(file, await this._copyOf(file, folder, stem));
        const joins = [...copies.values()].find(Boolean)?.shot ?? await this._otherHalfOf(shot, folder, stem);
        // What cannot be read, on either side, proves nothing: the shot comes again whole, and takes up no copy.
        if (!joins || [...joins.media, ...shot.media].some(({uri}) => this._contents.unreadable.has(uri))) {
            copies.forEach(copy => copy && this._matched.delete(copy));
            return null;
        }
        this._joined.add(joins);
        const earlier: Earlier = {joins, missing: shot.media.filter(file => !copies.get(file)), differing: []};
        for (const file of shot.files.filter(each => each.role === 'sidecar')) {
            const name = fold(renamed(this._planner.look.naming, shot, file, joins.stem));
            const rivals = joins.files.filter(each =>
                fold(each.name) === name || (each.extension === 'xmp' && file.extension === 'xmp'));
            if (rivals.length === 0)
                earlier.missing.push(file);
            else if (!(await Promise.all(rivals.map(each => this._contents.areSame(each, file)))).includes(true))
                earlier.differing.push(file);
        }
        return earlier;
    }

    /** The files that were counted on and have gone since, as when an earlier import is undone meanwhile. */
    async findDeparted(): Promise<FileData[]> {
        const files = [...new Set([...this._matched, ...[...this._joined].flatMap(shot => shot.files)])];
        const infos = await mapLimited(files, ({uri}) => unlessMissing(queryInfo(uri, 'standard::type')));
        return files.filter((file, index) => !infos[index] && !file.isLink);
    }

    private _indexOf(folder: string) {
        return getOrCreate(this._folders, folder, async () => {
            const shots = [...(await unlessMissing(this._planner.look.folder(folder)))?.shots ?? []];
            return {
                bySize: groupBy(shots.flatMap(shot => shot.media), file => file.size),
                byBase: groupBy(shots, shot => baseOf(shot.stem)),
            };
        });
    }

    private async _copyOf(file: FileData, folder: string, stem: string): Promise<FileData | undefined> {
        // A copy is known by its name or, once renamed, by its time; uncompressed RAWs all have one size.
        const alike = ((await this._indexOf(folder)).bySize.get(file.size) ?? [])
            .filter(each => !this._matched.has(each) && each.extension === file.extension);
        const named = alike.filter(({shot}) => [fold(shot!.stem), baseOf(shot!.stem)].includes(fold(stem)));
        const asOld = alike.filter(each => !abilitiesAt(folder).keepsTimes || roughlySameStamp(each, file));
        for (const candidate of new Set([...named, ...asOld])) {
            if (await this._contents.areSame(candidate, file)) {
                this._matched.add(candidate);
                return candidate;
            }
        }
        return undefined;
    }

    /** The RAW of a JPEG, or the other way round, that came from the camera's other card. */
    private async _otherHalfOf(shot: Shot, folder: string, stem: string): Promise<Shot | undefined> {
        const {byBase} = await this._indexOf(folder);
        for (const other of new Set([baseOf(stem), fold(stem)].flatMap(base => byBase.get(base) ?? []))) {
            const isNamed = [fold(other.stem), baseOf(other.stem)].includes(fold(stem));
            const isDisjoint = !other.media.some(file => shot.media.some(each => each.extension === file.extension));
            if (isNamed && isDisjoint && await areOnePress(shot, other, this._planner.environment.readEmbedded))
                return other;
        }
        return undefined;
    }
}

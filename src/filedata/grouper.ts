import {compare, getOrCreate} from '../base/collections.js';
import {extensionOf, withoutExtension} from '../base/names.js';
import {FileData} from './fileData.js';
import {cutFamilyOf, divideMedia, familyOf, familyOfClaim, matchCompanion, rankMedia, stemOf} from './matching.js';
import type {Naming} from './naming.js';
import type {Claim} from './rules.js';
import {Shot, type ShotChanges} from './shot.js';

/** The files that can affect each other's shots. A change regroups its family and nothing else. */
interface Family {
    media: FileData[];
    claimants: FileData[];
}

const NONE: FileData[] = [];

/** One folder's shots. They depend only on the names that it holds, never on the order of events. */
export class Grouper {
    readonly files = new Map<string, FileData>();
    readonly shots = new Set<Shot>();

    private readonly _families = new Map<string, Family>();
    private readonly _staleFamilies = new Set<Family>();
    private readonly _staleCompanions = new Set<FileData>();
    private readonly _touched = new Set<Shot>();

    constructor(readonly folder: string, readonly naming: Naming) {}

    get orphans(): FileData[] {
        return [...this.files.values()]
            .filter(file => !file.shot && this.naming.claimsOf(file.name).some(claim => !claim.plain));
    }

    /** The media that a photo of that name could be one shot with. */
    mediaLike(name: string): FileData[] {
        return this._families.get(familyOf(withoutExtension(name), extensionOf(name)))?.media ?? NONE;
    }

    /** Returns null for a name that can be in no shot. Takes effect at `commit()`. */
    add(name: string): FileData | null {
        const known = this.files.get(name);
        const role = known ? null : this.naming.roleOf(name);
        if (!role)
            return known ?? null;
        const file = new FileData(this.folder, name, role);
        this.files.set(name, file);
        this._index(file, members => members.push(file));
        if (role === 'sidecar')
            this._staleCompanions.add(file);
        return file;
    }

    remove(name: string): void {
        const file = this.files.get(name);
        if (!file)
            return;
        this.files.delete(name);
        this._index(file, members => members.splice(members.indexOf(file), 1));
        this._staleCompanions.delete(file);
        this.touch(file);
        file.shot = null;
    }

    /** Reports the file's shot as changed at the next `commit()`. */
    touch(file: FileData): void {
        if (file.shot)
            this._touched.add(file.shot);
    }

    commit(): ShotChanges {
        for (const family of this._staleFamilies)
            this._regroup(family);
        for (const companion of this._staleCompanions) {
            const match = matchCompanion(this.naming.claimsOf(companion.name), this._mediaFor);
            this._place(companion, match?.member.shot ?? null);
        }
        const changes: ShotChanges = {added: [], removed: [], changed: []};
        for (const shot of this._touched)
            this._settle(shot, changes);
        this._staleFamilies.clear();
        this._staleCompanions.clear();
        this._touched.clear();
        return changes;
    }

    private readonly _mediaFor = (claim: Claim) => this._families.get(familyOfClaim(claim))?.media ?? NONE;

    private _index(file: FileData, update: (members: FileData[]) => void): void {
        const edit = (key: string, side: keyof Family) => {
            const family = getOrCreate(this._families, key, () => ({media: [], claimants: []}));
            update(family[side]);
            if (family.media.length + family.claimants.length === 0)
                this._families.delete(key);
            return family;
        };
        if (file.role === 'sidecar') {
            for (const claim of this.naming.claimsOf(file.name))
                edit(familyOfClaim(claim), 'claimants');
            return;
        }
        this._staleFamilies.add(edit(familyOf(withoutExtension(file.name), file.extension), 'media'));
        const cut = cutFamilyOf(file);
        for (const companion of cut ? edit(cut, 'media').claimants : NONE)
            this._staleCompanions.add(companion);
    }

    private _regroup(family: Family): void {
        rankMedia(this.naming, family.media);
        const kept: Shot[] = [];
        for (const media of divideMedia(this.naming, family.media)) {
            const shot = media.find(file => file.shot && !kept.includes(file.shot))?.shot ?? new Shot(this.folder);
            kept.push(shot);
            for (const file of media)
                this._place(file, shot);
        }
        for (const companion of family.claimants)
            this._staleCompanions.add(companion);
        for (const file of family.media) {
            const cut = cutFamilyOf(file);
            for (const companion of cut ? this._families.get(cut)!.claimants : NONE)
                this._staleCompanions.add(companion);
        }
    }

    private _place(file: FileData, shot: Shot | null): void {
        if (file.shot === shot)
            return;
        this.touch(file);
        file.shot = shot;
        shot?.files.push(file);
        this.touch(file);
    }

    /** Puts a touched shot's files in order. One that has ended keeps them, so it can still be named. */
    private _settle(shot: Shot, changes: ShotChanges): void {
        const files = shot.files.filter(file => file.shot === shot);
        const media = files.filter(file => file.role !== 'sidecar');
        if (media.length === 0) {
            if (this.shots.delete(shot))
                changes.removed.push(shot);
            return;
        }
        rankMedia(this.naming, media);
        shot.files = media.concat(
            files.filter(file => file.role === 'sidecar').sort((a, b) => compare(a.name, b.name)),
        );
        shot.stem = stemOf(shot.primary);
        shot.sortKey = null;
        (this.shots.has(shot) ? changes.changed : changes.added).push(shot);
        this.shots.add(shot);
    }
}

/** Grouping as a function of names. */
export function groupNames(names: Iterable<string>, naming: Naming, folder = 'file:///'): Grouper {
    const grouper = new Grouper(folder, naming);
    for (const name of names)
        grouper.add(name);
    grouper.commit();
    return grouper;
}

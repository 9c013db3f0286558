import {sum} from '../base/collections.js';
import type {FileData, MediaRole} from './fileData.js';

/** Every file of one press of the shutter. It keeps its identity while members come and go. */
export class Shot {
    stem = '';
    /** The primary, the other media by rank, then the companions by name. */
    files: FileData[] = [];
    /** Cached by sort.ts. */
    sortKey: string | null = null;

    constructor(readonly folder: string) {}

    get primary(): FileData {
        return this.files[0]!;
    }

    get name(): string {
        return this.primary.name;
    }

    get media(): FileData[] {
        return this.files.filter(file => file.role !== 'sidecar');
    }

    get size(): number {
        return sum(this.files, file => file.size);
    }

    has(role: MediaRole): boolean {
        return this.files.some(file => file.role === role);
    }
}

export const primaryUris = (shots: Shot[]) => shots.map(shot => shot.primary.uri);

/** For other programs, which would drop a companion from a subfolder beside the photos, where nothing reads it. */
export const topLevelUris = (shots: Shot[]) =>
    shots.flatMap(shot => shot.files.filter(file => !file.name.includes('/')).map(file => file.uri));

export interface ShotChanges {
    added: Shot[];
    removed: Shot[];
    changed: Shot[];
    /** For a shot whose file was renamed, the shot that the file is in now. */
    successors?: Map<Shot, Shot>;
}

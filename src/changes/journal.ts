// The journal's format, and how it is read. docs/safety.md describes both.
import GLib from 'gi://GLib';

import {unlessMissing} from '../base/errors.js';
import {listNames} from '../filedata/listing.js';
import {childUri, fileFor, uriOfPath} from '../filedata/locations.js';
import {type Fingerprint, folderOf, type Plan, type ShotChange, touchedBy} from './plan.js';
import type {Unit} from './steps.js';

/** Version 2 added steps and fields, and changed the meaning of none, so version 1 is read as it is. */
export const JOURNAL_VERSION = 2;
const READABLE_VERSIONS = [1, JOURNAL_VERSION];
export const JOURNAL_SUFFIX = '.jsonl';

/** The first line: everything that the change will do. */
export interface JournalHeader extends Pick<Plan, 'kind' | 'shots' | 'roots' | 'undoes' | 'redoes'> {
    version: number;
    id: string;
    time: string;
    units: Unit[];
}

/** The disks without which a change cannot be put right. An import needs only those that it writes to. */
export function awaitedRoots({kind, roots, shots}: JournalHeader): string[] {
    if (kind !== 'import')
        return roots;
    const innermostFirst = [...roots].sort((a, b) => b.length - a.length);
    const targets = [...new Set(touchedBy(shots, kind).map(uri => childUri(folderOf(uri), '')))];
    return roots.filter(root =>
        targets.some(folder => innermostFirst.find(each => folder.startsWith(childUri(each, ''))) === root));
}

/** A number is the phase that may be part done, with those before it whole. */
export type UnitState = number | 'committed' | 'reverted';

/** Each further line. */
export type JournalMark =
    | {units: number[]; state: UnitState; copies?: Record<string, Fingerprint>}
    | {recorded: true};

export class JournalContents {
    /** By index in `header.units`; absent for those not started. */
    readonly states = new Map<number, UnitState>();
    readonly copies = new Map<string, Fingerprint>();
    /** Whether the history has been brought up to date. */
    recorded = false;

    constructor(readonly header: JournalHeader) {}

    /** The shots whose units are committed. */
    get doneShots(): ShotChange[] {
        const {header, states} = this;
        const ids = new Set(header.units.flatMap((unit, index) => states.get(index) === 'committed' ? unit.shots : []));
        return header.shots.filter(shot => ids.has(shot.id));
    }

    apply(mark: JournalMark): void {
        if ('recorded' in mark) {
            this.recorded = true;
            return;
        }
        mark.units.forEach(unit => this.states.set(unit, mark.state));
        Object.entries(mark.copies ?? {}).forEach(([uri, copy]) => this.copies.set(uri, copy));
    }
}

const checksumOf = (json: string) => GLib.compute_checksum_for_string(GLib.ChecksumType.SHA1, json, -1);

/** JSON, a tab, and its checksum. Recovery moves and deletes what a line names, so it must be exact. */
export function journalLine(value: JournalHeader | JournalMark): string {
    const json = JSON.stringify(value);
    return `${json}\t${checksumOf(json)}\n`;
}

function parseLine<T>(line: string): T | null {
    const [json = '', checksum] = line.split('\t');
    return !json.includes('\0') && checksumOf(json) === checksum ? JSON.parse(json) as T : null;
}

/**
 * A line that a crash tore is passed over: what it announced had not begun. So `unstarted` is a
 * journal torn within its header; `unreadable` is damage, or the work of a later version.
 */
export function parseJournal(text: string): JournalContents | 'unstarted' | 'unreadable' {
    const [first = '', ...rest] = text.split('\n');
    const header = parseLine<JournalHeader>(first);
    if (!header || !READABLE_VERSIONS.includes(header.version))
        return !header && rest.length === 0 ? 'unstarted' : 'unreadable';
    const contents = new JournalContents(header);
    for (const mark of rest.map(parseLine<JournalMark>)) {
        if (mark)
            contents.apply(mark);
    }
    return contents;
}

export const journalFolder = (stateFolder: string) => `${stateFolder}/journal`;

/** Each is `<id>.<owner>.jsonl`; the oldest comes first. */
export async function journalNames(stateFolder: string): Promise<string[]> {
    const names = await unlessMissing(listNames(uriOfPath(journalFolder(stateFolder)))) ?? [];
    return names.filter(name => name.endsWith(JOURNAL_SUFFIX)).sort();
}

export async function readJournal(path: string): Promise<ReturnType<typeof parseJournal>> {
    const loaded = await unlessMissing(fileFor(uriOfPath(path)).load_contents_async(null));
    return parseJournal(loaded ? new TextDecoder().decode(loaded[0]) : '');
}

// The journal's format, and how it is read. docs/safety.md describes both.
import {unlessMissing} from '../base/errors.js';
import {listNames} from '../filedata/listing.js';
import {fileFor, uriOfPath} from '../filedata/locations.js';
import {type Fingerprint, type Plan, touchedBy} from './plan.js';
import type {Unit} from './steps.js';

export const JOURNAL_VERSION = 1;
export const JOURNAL_SUFFIX = '.jsonl';

/** The first line: everything that the change will do. */
export interface JournalHeader extends Pick<Plan, 'kind' | 'shots' | 'roots' | 'undoes'> {
    version: number;
    id: string;
    time: string;
    units: Unit[];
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

    apply(mark: JournalMark): void {
        if ('recorded' in mark) {
            this.recorded = true;
            return;
        }
        mark.units.forEach(unit => this.states.set(unit, mark.state));
        Object.entries(mark.copies ?? {}).forEach(([uri, copy]) => this.copies.set(uri, copy));
    }
}

const isText = (value: unknown) => typeof value === 'string';
const isListOf = (value: unknown, test: (item: never) => boolean) => Array.isArray(value) && value.every(item => item !== null && test(item as never));

const STEP_FIELDS: Record<string, string[]> = {
    folder: ['uri'], write: ['uri', 'base64'], copy: ['from', 'to'], publish: ['from', 'to', 'original'], move: ['from', 'to'],
    expect: ['uri'], purge: ['uri', 'original'], erase: ['uri', 'base64'], vacate: ['uri'],
};
/** Recovery deletes these, so a damaged line must not be able to point them at a photo. */
const TEMPORARY_FIELD: Record<string, string> = {copy: 'to', publish: 'from', purge: 'uri'};

function isStep(step: Record<string, string>): boolean {
    const temporary = TEMPORARY_FIELD[step.op!];
    return Object.hasOwn(STEP_FIELDS, step.op!) && STEP_FIELDS[step.op!]!.every(field => isText(step[field])) &&
        (!temporary || /\/\.sheaf-[^/]+\.tmp$/.test(step[temporary]!));
}

function isHeader(header: JournalHeader): boolean {
    return header.version === JOURNAL_VERSION && /^[\w-]+$/.test(header.id) && isText(header.kind) && isListOf(header.roots, isText) &&
        isListOf(header.shots, ({files}: Plan['shots'][0]) => isListOf(files, ({from}: {from: unknown}) => isText(from))) &&
        isListOf(header.units, ({shots, phases, cleanup}: Unit) =>
            isListOf(shots, Number.isInteger) && isListOf(phases, phase => isListOf(phase, isStep)) && isListOf(cleanup, isStep));
}

function isMark(mark: JournalMark, {units}: JournalHeader): boolean {
    return 'recorded' in mark || isListOf(mark.units, (unit: number) => Number.isInteger(unit) && unit in units &&
        (mark.state === 'committed' || mark.state === 'reverted' || (Number.isInteger(mark.state) && mark.state in units[unit]!.phases)));
}

function parseLine(line: string): object | null {
    try {
        const value: unknown = JSON.parse(line);
        return typeof value === 'object' ? value : null;
    } catch {
        return null;
    }
}

/**
 * A line that a crash tore is passed over: what it announced had not begun. So `unstarted` is a
 * journal torn within its header; `unreadable` is damage, or the work of a later version.
 */
export function parseJournal(text: string): JournalContents | 'unstarted' | 'unreadable' {
    const [first = '', ...rest] = text.split('\n');
    const header = parseLine(first) as JournalHeader | null;
    if (!header || !isHeader(header))
        return !header && rest.length === 0 ? 'unstarted' : 'unreadable';
    const contents = new JournalContents(header);
    for (const mark of rest.map(parseLine) as (JournalMark | null)[]) {
        if (mark && !isMark(mark, header))
            return 'unreadable';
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

/** The files of changes that are running in any process, or waiting to be recovered. */
export async function claimedByJournals(stateFolder: string): Promise<Set<string>> {
    const journals = await Promise.all((await journalNames(stateFolder)).map(name => readJournal(`${journalFolder(stateFolder)}/${name}`)));
    return new Set(journals.flatMap(journal => typeof journal === 'string' ? [] : touchedBy(journal.header.shots)));
}

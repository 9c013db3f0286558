// Patterns such as `{date:%Y%m%d}-{n:4}` that make a shot's new stem.
import GLib from 'gi://GLib';

import {mapLimited} from '../../base/async.js';
import {UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {extensionOf, isUtf8, withoutExtension} from '../../base/names.js';
import type {Naming} from '../../filedata/naming.js';
import type {Shot} from '../../filedata/shot.js';
import type {EmbeddedReader} from '../../metadata/cameraData.js';
import {NO_FACTS, readFacts, type ShotFacts} from '../../metadata/facts.js';
import {clockOf, offsetOf} from '../../metadata/moment.js';
import {Timeline} from '../../metadata/timeline.js';

export const PATTERN_FIELDS = '{name}, {n}, {n:4}, {next:4}, {date:%Y%m%d}, {camera}';
export const DEFAULT_IMPORT_PATTERN = '{date:%Y}/{date:%Y-%m-%d}/{name}';

const MAX_PADDING = 20;
/** A longer number is a date or a serial, and not one of a count. */
const MAX_DIGITS = 7;

/** The pattern itself is wrong, whatever it is applied to. */
export class PatternError extends UserError {}

export interface Subject {
    shot: Shot;
    /** In the order given. */
    number: number;
    /** In the order taken, going on from the destination's. */
    next: number;
    facts: ShotFacts;
}

interface Part {
    spell(subject: Subject): string;
    /** A regular expression for all that it could spell. A slash in it divides folders. */
    shape: string;
}

const escapeRegExp = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
const fixed = (text: string): Part => ({spell: () => text, shape: escapeRegExp(text)});

/** A camera's or a job's name, as part of one file name. */
const asText = (name: string) => name.replace(/[/\p{Cc}]/gu, '-');

/** Text that a pattern takes as it stands. */
export const literalPattern = (text: string) => text.replace(/[{}]/g, '$&$&');

/** The camera's clock as it read, whatever this computer's zone; or else the file's time. */
function dateOf(shot: Shot, {taken, subsecond, utcOffset}: ShotFacts): GLib.DateTime | null {
    if (!taken)
        return GLib.DateTime.new_from_unix_local(Math.floor(shot.primary.modified / 1e6));
    const offset = utcOffset ? offsetOf(utcOffset) : 0;
    return GLib.DateTime.new_from_unix_utc((clockOf({taken, subsecond: 0}) - offset) / 1000)
        .add(Math.min(999_999, Math.round((subsecond ?? 0) * 1e6)))
        ?.to_timezone(offset ? GLib.TimeZone.new_offset(offset / 1000) : GLib.TimeZone.new_utc()) ?? null;
}

function field(token: string, name: string, argument: string | undefined, job: string | undefined): Part {
    if (name === 'name' && argument === undefined)
        return {spell: ({shot}) => shot.stem, shape: '.+'};
    if (name === 'camera' && argument === undefined)
        return {spell: ({facts}) => asText(facts.model ?? 'unknown'), shape: '.+'};
    if (name === 'job' && argument === undefined) {
        if (!job?.trim())
            throw new PatternError(_('“%s” needs the name of an import’s job', token));
        return fixed(asText(job.trim()));
    }
    if ((name === 'n' || name === 'next') && /^\d+$/.test(argument ?? '1') && Number(argument ?? 1) <= MAX_PADDING) {
        const width = Number(argument ?? 1);
        return {
            spell: ({number, next}) => String(name === 'n' ? number : next).padStart(width, '0'),
            shape: name === 'n' ? '\\d+' : `(\\d{${Math.min(width, MAX_DIGITS) || 1},${Math.max(width, MAX_DIGITS)}})`,
        };
    }
    const format = argument ?? '%Y-%m-%d';
    const sample = name === 'date' && isUtf8(format) && !format.includes('\0') && GLib.DateTime.new_utc(2000, 11, 22, 11, 22, 33).format(format);
    if (!sample)
        throw new PatternError(_('“%s” is not a field; use %s', token, PATTERN_FIELDS));
    // Only a date that is written without padding varies in length.
    const shape = escapeRegExp(sample).replace(/\d+|\p{L}+/gu, run =>
        /\d/.test(run) ? format.includes('%-') ? '\\d+' : `[\\d ]{${run.length}}` : '\\p{L}+');
    return {spell: ({shot, facts}) => dateOf(shot, facts)?.format(format) ?? '', shape};
}

export class Pattern {
    private readonly _parts: Part[];
    private readonly _fields = new Set<string>();

    constructor(text: string, private readonly _naming: Naming, job?: string) {
        const body = _naming.isMedia(extensionOf(text)) ? withoutExtension(text) : text;
        if (body.trim() === '')
            throw new PatternError(_('The name cannot be empty'));
        this._parts = [...body.matchAll(/\{\{|\}\}|\{([^{}:]*)(?::([^{}]*))?\}|[{}]|[^{}]+/gs)].map(
            ([token, name, argument]) => {
                if (token === '{' || token === '}')
                    throw new PatternError(
                        _('A “%s” in the pattern has no partner; write it twice to mean the character', token),
                    );
                const part = name === undefined
                    ? fixed(token === '{{' || token === '}}' ? token[0]! : token)
                    : field(token, name, argument, job);
                if (this.uses('next') && part.shape.includes('/'))
                    throw new PatternError(_('{next} numbers shots, and cannot be part of a folder’s name'));
                this._fields.add(name ?? '');
                return part;
            },
        );
    }

    /** What it could spell, for each folder and then the stem, where `{next}` is the first group. */
    get shapes(): RegExp[] {
        return this._parts.map(({shape}) => shape).join('').split('/').map(shape => new RegExp(`^${shape}$`, 'su'));
    }

    uses(name: string): boolean {
        return this._fields.has(name);
    }

    /** One for each shot, numbered in the order given. */
    subjectsOf(shots: Shot[], readEmbedded: EmbeddedReader): Promise<Subject[]> {
        const needsFacts = ['date', 'camera', 'next'].some(name => this.uses(name));
        return mapLimited([...shots.entries()], async ([index, shot]) => ({
            shot,
            number: index + 1,
            next: index + 1,
            facts: needsFacts ? await readFacts(shot, {naming: this._naming, readEmbedded}) : NO_FACTS,
        }));
    }

    /** Gives them their `{next}`, by capture time, from one past `highest`. */
    countOn(subjects: Subject[], highest: number): void {
        const timeline = new Timeline();
        subjects.forEach(({facts}) => timeline.learn(facts));
        const timed = this.uses('next') ? subjects.map(subject => [timeline.positionOf(subject.shot, subject.facts), subject] as const) : [];
        timed.sort((a, b) => a[0] - b[0]).forEach(([, subject], index) => subject.next = highest + 1 + index);
    }

    /** It may hold slashes; see `stemFault()`. */
    spell(subject: Subject): string {
        return this._parts.map(part => part.spell(subject)).join('');
    }

    async apply(shots: Shot[], readEmbedded: EmbeddedReader): Promise<string[]> {
        return (await this.subjectsOf(shots, readEmbedded)).map(subject => this.spell(subject));
    }
}

/** Why a pattern's result cannot be used, if it cannot. */
export function stemFault(path: string, allowsFolders: boolean): string | null {
    const segments = path.split('/');
    if (segments.includes('..') || path.startsWith('/') || (segments.length > 1 && !allowsFolders))
        return _('it would leave the folder');
    if (segments.some(segment => segment.trim() === '') || path.includes('\0'))
        return _('a part of it is empty');
    return segments.some(segment => segment.startsWith('.'))
        ? _('a name that starts with a dot would be hidden')
        : null;
}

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

export const PATTERN_FIELDS = '{name}, {n}, {n:4}, {date:%Y%m%d}, {camera}';
export const DEFAULT_IMPORT_PATTERN = '{date:%Y}/{date:%Y-%m-%d}/{name}';

const MAX_PADDING = 20;

/** The pattern itself is wrong, whatever it is applied to. */
export class PatternError extends UserError {}

interface Subject {
    shot: Shot;
    number: number;
    facts: ShotFacts;
}

type Part = (subject: Subject) => string;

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

function field(token: string, name: string, argument: string | undefined): Part {
    if (name === 'name' && argument === undefined)
        return ({shot}) => shot.stem;
    if (name === 'camera' && argument === undefined)
        return ({facts}) => facts.model?.replace(/[/\p{Cc}]/gu, '-') ?? 'unknown';
    if (name === 'n' && /^\d+$/.test(argument ?? '1') && Number(argument ?? 1) <= MAX_PADDING)
        return ({number}) => String(number).padStart(Number(argument ?? 1), '0');
    const format = argument ?? '%Y-%m-%d';
    if (name === 'date' && isUtf8(format) && !format.includes('\0') && GLib.DateTime.new_now_utc().format(format))
        return ({shot, facts}) => dateOf(shot, facts)?.format(format) ?? '';
    throw new PatternError(_('“%s” is not a field; use %s', token, PATTERN_FIELDS));
}

export class Pattern {
    private readonly _parts: Part[];
    private readonly _fields = new Set<string>();

    constructor(text: string, private readonly _naming: Naming) {
        const body = _naming.isMedia(extensionOf(text)) ? withoutExtension(text) : text;
        if (body.trim() === '')
            throw new PatternError(_('The name cannot be empty'));
        this._parts = [...body.matchAll(/\{\{|\}\}|\{([^{}:]*)(?::([^{}]*))?\}|[{}]|[^{}]+/gs)].map(
            ([token, name, argument]) => {
                if (token === '{' || token === '}')
                    throw new PatternError(
                        _('A “%s” in the pattern has no partner; write it twice to mean the character', token),
                    );
                if (name === undefined)
                    return () => token === '{{' || token === '}}' ? token[0]! : token;
                this._fields.add(name);
                return field(token, name, argument);
            },
        );
    }

    /** One result per shot, numbered in the order given. It may hold slashes; see `stemFault()`. */
    apply(shots: Shot[], readEmbedded: EmbeddedReader): Promise<string[]> {
        const needsFacts = this._fields.has('date') || this._fields.has('camera');
        return mapLimited([...shots.entries()], async ([index, shot]) => {
            const facts = needsFacts ? await readFacts(shot, {naming: this._naming, readEmbedded}) : NO_FACTS;
            return this._parts.map(part => part({shot, number: index + 1, facts})).join('');
        });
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

// Patterns such as `{date:%Y%m%d}-{n:4}` that make a shot's new stem.
import GLib from 'gi://GLib';

import {mapLimited} from '../../base/async.js';
import {UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {extensionOf, isUtf8, withoutExtension} from '../../base/names.js';
import type {Naming} from '../../filedata/naming.js';
import type {Shot} from '../../filedata/shot.js';
import {captureTime, type EmbeddedReader, readCameraData} from '../../metadata/cameraData.js';

export const PATTERN_FIELDS = '{name}, {n}, {n:4}, {date:%Y%m%d}, {camera}';
export const DEFAULT_IMPORT_PATTERN = '{date:%Y}/{date:%Y-%m-%d}/{name}';

const MAX_PADDING = 20;

/** The pattern itself is wrong, whatever it is applied to. */
export class PatternError extends UserError {}

interface Facts {
    stem: string;
    number: number;
    time: number;
    camera: string;
}

type Part = (facts: Facts) => string;

/** Text that a pattern takes as it stands. */
export const literalPattern = (text: string) => text.replace(/[{}]/g, '$&$&');

function formatDate(time: number, format: string): string | null {
    const date = GLib.DateTime.new_from_unix_local(Math.floor(time / 1000)) as GLib.DateTime | null;
    return date?.format(format) ?? null;
}

function field(token: string, name: string, argument: string | undefined): Part {
    if (name === 'name' && argument === undefined)
        return ({stem}) => stem;
    if (name === 'camera' && argument === undefined)
        return ({camera}) => camera;
    if (name === 'n' && /^\d+$/.test(argument ?? '1') && Number(argument ?? 1) <= MAX_PADDING)
        return ({number}) => String(number).padStart(Number(argument ?? 1), '0');
    const format = argument ?? '%Y-%m-%d';
    if (name === 'date' && isUtf8(format) && !format.includes('\0') && formatDate(0, format))
        return ({time}) => formatDate(time, format) ?? '';
    throw new PatternError(_('“%s” is not a field; use %s', token, PATTERN_FIELDS));
}

export class Pattern {
    private readonly _parts: Part[];
    private readonly _fields = new Set<string>();

    constructor(text: string, naming: Naming) {
        const body = naming.isMedia(extensionOf(text)) ? withoutExtension(text) : text;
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
    apply(shots: Shot[], read: EmbeddedReader): Promise<string[]> {
        return mapLimited([...shots.entries()], async ([index, shot]) => {
            const time = this._fields.has('date') ? await captureTime(shot, read) : 0;
            const model = this._fields.has('camera') ? (await readCameraData(shot, read)).model : null;
            const camera = model?.replace(/[/\p{Cc}]/gu, '-') ?? 'unknown';
            return this._parts.map(part => part({stem: shot.stem, number: index + 1, time, camera})).join('');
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

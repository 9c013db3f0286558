import {fold} from '../base/names.js';
import type {MediaRole} from './fileData.js';
import type {Shot} from './shot.js';

/** What can be asked of a shot from its names alone. */
export interface NameFilter {
    /** Each must match the whole name of some member. */
    globs?: string[];
    has?: MediaRole[];
    lacks?: MediaRole[];
}

const escapeRegExp = (text: string) => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** `*`, `?` and `[…]`, in any letter case. GLib's patterns lack the last and refuse stray bytes. */
function globToRegExp(glob: string): RegExp {
    const source = fold(glob).replace(/\[([!^]?)(\]?[^\]]*)\]|\*+|./gsu, (token, negate?: string, members?: string) => {
        if (members) {
            const ordered = members.replace(
                /(.)-(.)/gsu, (range, low: string, high: string) => low > high ? '' : range,
            );
            return `[${negate ? '^' : ''}${escapeRegExp(ordered)}]`;
        }
        if (token.startsWith('*'))
            return '.*';
        return token === '?' ? '.' : escapeRegExp(token);
    });
    return new RegExp(`^${source}$`, 'su');
}

export const asksNames = ({globs = [], has = [], lacks = []}: NameFilter) =>
    globs.length + has.length + lacks.length > 0;

export function nameTest({globs = [], has = [], lacks = []}: NameFilter): (shot: Shot) => boolean {
    if (!asksNames({globs, has, lacks}))
        return () => true;
    const patterns = globs.map(globToRegExp);
    return shot =>
        has.every(role => shot.has(role)) && !lacks.some(role => shot.has(role)) &&
        patterns.every(pattern => shot.files.some(file => pattern.test(fold(file.name))));
}

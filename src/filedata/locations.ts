// Locations are held as URIs, because GJS cannot pass a path that is not UTF-8.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {causeOf} from '../base/errors.js';
import {_} from '../base/i18n.js';
import {displayName, escapeForUri, lastSegment, nameFromAttribute, unescapeUri} from '../base/names.js';

const URI = /^([a-z][a-z0-9+.-]*:\/\/)([^/]*)(.*)$/is;
const LOCAL_PREFIX = 'file://';
const MAX_LINKS = 40;

export const fileFor = (uri: string) => Gio.File.new_for_uri(uri);
export const isLocal = (uri: string) => uri.startsWith(LOCAL_PREFIX);
export const uriOfPath = (path: string) => Gio.File.new_for_path(path).get_uri();
export const parentUri = (uri: string) => fileFor(uri).get_parent()?.get_uri() ?? null;
export const nameOf = (uri: string) => unescapeUri(lastSegment(uri.replace(/\/$/, '')));

/** `name` may hold slashes. */
export function childUri(folder: string, name: string): string {
    return `${folder}${folder.endsWith('/') ? '' : '/'}${escapeForUri(name)}`;
}

/** Whether `uri` is the folder itself, or anything below it. */
export const isWithin = (uri: string, folder: string) => childUri(uri, '').startsWith(childUri(folder, ''));

/** The exact path, spelled as in base/names.ts; for a remote location, its URI. */
export const pathOrUri = (uri: string) => isLocal(uri) ? unescapeUri(uri.slice(LOCAL_PREFIX.length)) : uri;

/** A location as people read it. */
export const describeLocation = (uri: string) =>
    displayName(unescapeUri(isLocal(uri) ? uri.slice(LOCAL_PREFIX.length) : uri));

export const cannotRead = (uri: string, error: unknown) =>
    _('Cannot read “%s”: %s', describeLocation(uri), causeOf(error));

export function queryInfo(
    uri: string, attributes: string, flags = Gio.FileQueryInfoFlags.NONE, cancellable: Gio.Cancellable | null = null,
): Promise<Gio.FileInfo> {
    return fileFor(uri).query_info_async(attributes, flags, GLib.PRIORITY_DEFAULT, cancellable);
}

/** What `text` may mean, the literal spelling first. A password in a URI is dropped. */
export function spellingsOf(text: string, base: string): string[] {
    const canonical = (uri: string) => fileFor(uri).get_uri();
    // Nearly every one of the thousands of names that a shell's `*` gives.
    if (/^[^/.~][^/]*$/.test(text))
        return [childUri(base, text)];
    const uri = URI.exec(text);
    if (uri) {
        const [, scheme = '', authority = '', path = ''] = uri;
        const root = scheme.toLowerCase() + authority.replace(/:[^@]*@(?:.*@)?/s, '@');
        const [literal, unescaped] = [path, unescapeUri(path)].map(each => canonical(root + escapeForUri(each || '/')));
        return literal === unescaped ? [literal!] : [literal!, unescaped!];
    }
    if (text.startsWith('/'))
        return [canonical(LOCAL_PREFIX + escapeForUri(text))];

    const relative = canonical(childUri(base, text));
    if (text === '~' || text.startsWith('~/'))
        return [relative, canonical(childUri(uriOfPath(GLib.get_home_dir()), text.slice(2)))];
    return [relative];
}

/** The URI of a path, `~/…` or URI. A file that exists under the literal spelling wins. */
export async function resolveLocation(text: string, base = uriOfPath('.')): Promise<string> {
    // After a link, `..` leads somewhere else than the spelling says, and the shell goes there.
    const [, climb, rest] = URI.test(text) || text.startsWith('~')
        ? []
        : /^((?:.*\/)?\.\.)(?:\/+(.*))?$/s.exec(text) ?? [];
    if (climb && isLocal(base))
        return resolveLocation(
            `./${rest ?? ''}`, await resolveLinks(childUri(climb.startsWith('/') ? `${LOCAL_PREFIX}/` : base, climb)),
        );
    const [literal, other] = spellingsOf(text, base) as [string, string?];
    if (other === undefined)
        return literal;
    return queryInfo(literal, 'standard::type').then(() => literal, () => other);
}

/** The same location without symbolic links, as far as it exists. */
export async function resolveLinks(uri: string): Promise<string> {
    if (!isLocal(uri))
        return uri;
    const pending = pathOrUri(uri).split('/');
    let resolved: string[] = [];
    const current = () => `${LOCAL_PREFIX}/${escapeForUri(resolved.join('/'))}`;
    for (let links = 0; pending.length > 0;) {
        const segment = pending.shift()!;
        if (segment === '..') {
            resolved.pop();
        } else if (segment !== '' && segment !== '.') {
            resolved.push(segment);
            const target = await linkTarget(current());
            if (target !== null && links++ < MAX_LINKS) {
                resolved = target.startsWith('/') ? [] : resolved.slice(0, -1);
                pending.unshift(...target.split('/'));
            }
        }
    }
    return fileFor(current()).get_uri();
}

/** Null for anything that is not a symbolic link. */
export async function linkTarget(uri: string): Promise<string | null> {
    const info = await queryInfo(uri, 'standard::symlink-target', Gio.FileQueryInfoFlags.NOFOLLOW_SYMLINKS)
        .catch(() => null);
    const target = info?.get_attribute_as_string('standard::symlink-target');
    return target ? nameFromAttribute(target) : null;
}

// How shots are put into words, for the eye and for screen readers.
import {unique} from '../base/collections.js';
import {_, ngettext} from '../base/i18n.js';
import {displayName, unescapeUri} from '../base/names.js';
import type {FileData} from '../filedata/fileData.js';
import {childUri, nameOf} from '../filedata/locations.js';
import type {Shot} from '../filedata/shot.js';
import {isColour, type Marks, REJECTED} from '../metadata/marks.js';
import type {StackPlace} from './model/shotList.js';

export function labelName(label: string): string {
    const names = {red: _('Red'), yellow: _('Yellow'), green: _('Green'), blue: _('Blue'), purple: _('Purple')};
    return isColour(label) ? names[label] : displayName(label);
}

/** RAW, JPG, HEIC, VIDEO or XMP; null for other sidecars. */
export function badgeOf({role, extension, name}: FileData): string | null {
    if (role === 'raw')
        return _('RAW');
    if (role === 'video')
        return _('VIDEO');
    if (role === 'sidecar')
        return extension === 'xmp' && !name.startsWith('.') ? 'XMP' : null;
    return displayName(extension).toUpperCase().replace('JPEG', 'JPG');
}

export const badgesOf = (shot: Shot) => unique(shot.files.flatMap(file => badgeOf(file) ?? []));

export const starsText = (rating: number) => ngettext('%d star', '%d stars', rating);

/** "IMG_0042, RAW and JPEG, 4 stars" */
export function describeShot(
    shot: Shot, marks: Marks | undefined, ...more: (string | false | null | undefined)[]
): string {
    const kinds = unique(
        shot.media.map(file => file.role === 'video' ? _('video') : badgeOf(file)!.replace('JPG', 'JPEG')),
    );
    const last = kinds.pop()!;
    const {rating = 0, label = null} = marks ?? {};
    return [
        displayName(shot.stem),
        kinds.length > 0 ? _('%s and %s', kinds.join(', '), last) : last,
        rating === REJECTED ? _('rejected') : rating && starsText(rating),
        label && _('label %s', labelName(label)),
        ...more,
    ].filter(Boolean).join(', ');
}

export function describeStackPlace({index, count, isOpen, isSharpest}: StackPlace): string {
    if (!isOpen)
        return ngettext('stack of %d shot', 'stack of %d shots', count);
    return isSharpest ? _('frame %d of %d, likely the sharpest', index + 1, count) : _('frame %d of %d', index + 1, count);
}

/** A folder as seen from `root`, which holds it: "2024/Picks". The root goes by its own name. */
export const folderWithin = (root: string, folder: string) =>
    displayName(folder === root ? nameOf(root) || '/' : unescapeUri(folder.slice(childUri(root, '').length)));

export const shotCount = (count: number) => ngettext('%d shot', '%d shots', count);
export const fileCount = (count: number) => ngettext('%d file', '%d files', count);

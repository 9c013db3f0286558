// What cameras, servers and operating systems keep for themselves. docs/grouping.md lists it for users.
import {extensionOf, lastSegment} from '../base/names.js';

const anyOf = (...patterns: string[]) => new RegExp(`^(${patterns.join('|')})$`, 'is');

/** Whatever pictures they hold are thumbnails, or were thrown away. */
const FOLDERS = anyOf(
    // Synology, QNAP, Western Digital, Netatalk, Samba
    '@eaDir', '@tmp', '@sharebin', '#recycle', '#snapshot', '@Recycle', '@Recently-Snapshot', '@Transcode', '\\.?@__thumb',
    '\\.wdmc', '\\.AppleDouble', 'Network Trash Folder', 'Temporary Items', '\\.recycle',
    // Windows, macOS, Linux, Android
    '\\$RECYCLE\\.BIN', 'RECYCLER', 'RECYCLED', 'System Volume Information',
    '__MACOSX', '\\.Trashes', '\\.fseventsd', '\\.Spotlight-V100', '\\.TemporaryItems', '\\.DocumentRevisions-V100',
    'lost\\+found', '\\.Trash(-\\d+)?', '\\.thumbnails',
    // Sony's and Panasonic's thumbnails of clips, Canon's catalogue, Lightroom's previews
    'THMBNL', 'AVCHDTN', 'AVF_INFO', 'CANONMSC', '.*\\.lrdata',
);

/** Catalogues, playlists, print orders and settings. */
const EXTENSIONS = anyOf(...'ctg dsc mrk bdm cpi mpl tdt tid ind inp int bnp ini url'.split(' '));
const NAMES = anyOf('Thumbs\\.db', 'autorun\\.inf', 'NC_FLLST\\.DAT', 'leinfo\\.sav', '\\..*');
/** These could be anything elsewhere, and are a camera's own records only in its own folders. */
const RECORDS = anyOf('dat', 'bin', 'xml', 'txt', 'db', 'idx');
const RECORD_FOLDERS = anyOf('MISC', 'PRIVATE', 'M4ROOT', 'FFDB', 'DATABASE');

export const isHousekeepingFolder = (name: string) => FOLDERS.test(name);

/** `path` leads from the top of a card. */
export function isHousekeepingFile(path: string, isMedia: (extension: string) => boolean): boolean {
    const [name, extension] = [lastSegment(path), extensionOf(lastSegment(path))];
    if (isMedia(extension))
        return name.startsWith('._');
    return EXTENSIONS.test(extension) || NAMES.test(name) ||
        (RECORDS.test(extension) && path.split('/').some(folder => RECORD_FOLDERS.test(folder)));
}

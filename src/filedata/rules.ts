// The tables that say which files belong together. docs/grouping.md describes them for users.
import {extensionOf, withoutExtension} from '../base/names.js';
import type {MediaRole} from './fileData.js';

/** In the order in which they are chosen as a shot's primary. */
export const MEDIA_EXTENSIONS: Record<MediaRole, string[]> = {
    raw: ('cr2 cr3 crw nef nrw arw sr2 srf dng raf rw2 orf pef srw rwl 3fr fff iiq x3f gpr kdc dcr mrw erf mef mos ' +
        'ori arq nefx raw').split(' '),
    image: 'jpg jpeg heic heif hif avif jxl webp png tif tiff gif bmp jpe mpo insp'.split(' '),
    video: 'mov mp4 m4v avi mts mkv m2ts mxf 3gp 3g2 mpg mpeg wmv webm crm nev braw r3d insv 360'.split(' '),
};

/** A media file's name, less its extension, read as the stem of a shot. */
export interface Variant {
    stem: string;
    isEdit: boolean;
    /** The same variant of another stem. */
    respell(stem: string): string;
}

/** A companion's name, read as naming a shot or one member of it. */
export interface Claim {
    stem: string;
    /** The member's extension, where the name holds one. */
    extension?: string;
    role?: MediaRole;
    /** `stem` is only the start of the member's name, which holds `counter` before its extension. */
    cut?: {counter: string};
    /** Without its media it is an ordinary file, not an orphan. */
    plain?: boolean;
    /** One of an editor's further versions of the same picture. */
    duplicate?: boolean;
    /** Its name once the member it is named after is `stem`.`extension`. */
    rename(stem: string, extension: string): string;
}

export interface CompanionRule {
    extensions: string[];
    claim(name: string, isMedia: (extension: string) => boolean): Claim | null;
}

export const TAKEOUT_LIMIT = 46;
const TAKEOUT_INFIX = '.supplemental-metadata';

/** Apple puts a letter before the number. A stem with no such number takes a suffix of ours. */
function appleVariant(letter: string, suffix: string) {
    const marked = new RegExp(`^(.*IMG_)${letter}(\\d{4}.*)$`, 'si');
    return {
        read(text: string): string | null {
            const match = marked.exec(text);
            if (match)
                return match[1]! + match[2]!;
            return text.endsWith(suffix) ? text.slice(0, -suffix.length) : null;
        },
        write: (stem: string) =>
            /IMG_\d{4}/i.test(stem) ? stem.replace(/^(.*IMG_)(?=\d{4})/si, `$1${letter}`) : stem + suffix,
    };
}

const APPLE_EDIT = appleVariant('E', '.apple-edit');
const APPLE_ORIGINAL = appleVariant('O', '.apple-original');
const PIXEL_SUFFIX = /^(.+?)(\.RAW-\d\d(?:\.MP)?(?:\.COVER|\.ORIGINAL)?|\.MP)$/si;
const unchanged = (stem: string) => stem;

/** What icloudpd puts after the stem of a Live Photo's clip. */
const LIVE_CLIP = '_HEVC';

export function variantOf(text: string, extension = ''): Variant {
    if (text.endsWith(LIVE_CLIP) && text !== LIVE_CLIP && extension.toLowerCase() === 'mov') {
        const still = variantOf(text.slice(0, -LIVE_CLIP.length));
        return {...still, respell: stem => still.respell(stem) + LIVE_CLIP};
    }
    const original = APPLE_EDIT.read(text);
    if (original)
        return {stem: original, isEdit: true, respell: APPLE_EDIT.write};
    const pixel = text.includes('.') && PIXEL_SUFFIX.exec(text);
    if (pixel)
        return {stem: pixel[1]!, isEdit: false, respell: stem => stem + pixel[2]!};
    return {stem: text, isEdit: false, respell: unchanged};
}

type Traits = Pick<Claim, 'role' | 'plain' | 'duplicate'>;

/** `a.xmp`: `pattern` captures the stem and the rest. */
export function afterStem(extensions: string, traits: Traits = {}, pattern = /^([^/]+)(\.[^.]+)$/s): CompanionRule {
    return {
        extensions: extensions.split(' '),
        claim(name) {
            const match = pattern.exec(name);
            return match && {stem: match[1]!, rename: stem => stem + match[2]!, ...traits};
        },
    };
}

/** `a.CR2.xmp`: `pattern` captures a subfolder, the stem, a counter, the member's extension and the rest. */
export function afterMember(
    extensions: string, traits: Traits = {}, pattern = /^()([^/]+)()\.([^.]+)(\.[^.]+)$/s,
): CompanionRule {
    return {
        extensions: extensions.split(' '),
        claim(name, isMedia) {
            const match = pattern.exec(name);
            if (!match || !isMedia(match[4]!.toLowerCase()))
                return null;
            const [, folder, stem = '', counter, extension = '', rest] = match;
            return {stem, extension, rename: to => `${folder}${to}${counter}.${extension}${rest}`, ...traits};
        },
    };
}

/** Capture One, Nikon NX Studio and gThumb. `folders` are patterns for the levels below the shot's folder. */
const IN_SUBFOLDERS = [
    {folders: ['CaptureOne', 'Settings[^/]*'], extensions: 'cos comask'},
    {folders: ['NKSC_PARAM'], extensions: 'nksc'},
    {folders: ['\\.comments'], extensions: 'xml'},
];

const appleOriginal: CompanionRule = {
    extensions: ['aae'],
    claim(name) {
        const stem = APPLE_ORIGINAL.read(withoutExtension(name));
        return stem ? {stem, rename: to => APPLE_ORIGINAL.write(to) + name.slice(-4)} : null;
    },
};

/** `GL010042.LRV` stands for `GX010042.MP4`, or `GH010042.MP4` from older cameras. */
const goProProxy = (letter: string): CompanionRule => ({
    extensions: ['lrv'],
    claim: name => /^GL\d{6}\.lrv$/i.test(name)
        ? {
                stem: `G${letter}${name.slice(2, -4)}`,
                role: 'video',
                rename: to => to.replace(/^G[XH](?=\d{6}$)/, 'GL') + name.slice(-4),
            }
        : null,
});

/** Takes `(1)` off the end of a stem. */
export function splitCounter(stem: string): [string, string] {
    const match = /^(.+)(\(\d+\))$/s.exec(stem);
    return match ? [match[1]!, match[2]!] : [stem, ''];
}

const takeout: CompanionRule = {
    extensions: ['json'],
    claim(name, isMedia) {
        const [body, counter] = splitCounter(withoutExtension(name));
        const tail = body.slice(body.lastIndexOf('.'));
        const isCut = body.length === TAKEOUT_LIMIT;
        const hasInfix = tail === TAKEOUT_INFIX || (isCut && TAKEOUT_INFIX.startsWith(tail));
        const member = hasInfix ? body.slice(0, -tail.length) : body;
        const rename = (to: string, extension: string) => {
            const [stem, newCounter] = splitCounter(to);
            const whole = `${stem}.${extension}${hasInfix ? TAKEOUT_INFIX : ''}`;
            return whole.slice(0, TAKEOUT_LIMIT) + newCounter + name.slice(-5);
        };
        const extension = extensionOf(member);
        if (isMedia(extension))
            return {stem: withoutExtension(member) + counter, extension, rename};
        return isCut ? {stem: body, cut: {counter}, plain: true, rename} : null;
    },
};

/** Where several rows read one name, the earlier one wins. */
export const COMPANION_RULES: CompanionRule[] = [
    // darktable, digiKam, Immich; RawTherapee, ART; DxO; Geeqie; RapidRAW
    afterMember('xmp pp3 arp dop gqv rrdata'),
    afterMember('rrdata', {duplicate: true}, /^()([^/]+)()\.([^.]+)(\.[^.]+\.[^.]+)$/s),
    afterMember('xmp', {duplicate: true}, /^()([^/]+)(_\d{2,})\.([^.]+)(\.[^.]+)$/s),
    afterMember('pp3 arp', {}, /^()([^/]+)()\.([^.]+)(\.out\.[^.]+)$/si),
    ...IN_SUBFOLDERS.map(({folders, extensions}) =>
        afterMember(extensions, {}, new RegExp(`^(${folders.join('/')}/)([^/]+)()\\.([^.]+)(\\.[^.]+)$`, 's'))),
    // Adobe, Capture One, Photo Mechanic; ON1; cameras; Apple; GoPro and DJI
    afterStem('xmp acr on1 thm aae lrv lrf srt'),
    afterStem('wav txt', {plain: true}),
    afterStem('xmp', {role: 'video'}, /^([^/]+)(_HEVC\.[^.]+)$/s),
    appleOriginal,
    takeout,
    goProProxy('X'),
    goProProxy('H'),
    // Sony video
    afterStem('xml', {role: 'video', plain: true}, /^([^/]+)(M01\.[^.]+)$/si),
];

export const SUBFOLDER_EXTENSIONS = IN_SUBFOLDERS.flatMap(({extensions}) => extensions.split(' '));

const COMPANION_FOLDER = new RegExp(`^(${IN_SUBFOLDERS.flatMap(({folders}) =>
    folders.map((_folder, depth) => folders.slice(0, depth + 1).join('/'))).join('|')})$`);

/** Whether a subfolder, given by its path from the shot's folder, holds companions or leads to some. */
export const isCompanionFolder = (path: string) => COMPANION_FOLDER.test(path);

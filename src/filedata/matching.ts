// The pure decisions of grouping: which media are one shot, and which member a companion names.
import {compare, groupBy, unique} from '../base/collections.js';
import {fold, withoutExtension} from '../base/names.js';
import type {FileData} from './fileData.js';
import {type Naming, ROLES} from './naming.js';
import {type Claim, splitCounter, TAKEOUT_LIMIT, variantOf} from './rules.js';
import type {Shot} from './shot.js';

const variantOfFile = (file: FileData) => variantOf(withoutExtension(file.name), file.extension);

export const stemOf = (file: FileData) => variantOfFile(file).stem;

/** Media that could be one shot share this key, with every companion that could join them. */
export const familyOf = (text: string, extension?: string) => fold(variantOf(text, extension).stem);

/** Google Takeout cuts long names, so they are found by their start too. No stem holds a slash. */
const cutFamily = (start: string) => `/${start}`;

export const familyOfClaim = (claim: Claim) =>
    claim.cut ? cutFamily(claim.stem) : familyOf(claim.stem, claim.extension);

export function cutFamilyOf(file: FileData): string | null {
    if (file.name.length <= TAKEOUT_LIMIT)
        return null;
    const stem = withoutExtension(file.name);
    return cutFamily((splitCounter(stem)[0] + file.name.slice(stem.length)).slice(0, TAKEOUT_LIMIT));
}

export function rankMedia(naming: Naming, media: FileData[]): void {
    media.sort((a, b) =>
        ROLES.indexOf(a.role) - ROLES.indexOf(b.role) ||
        Number(variantOfFile(a).isEdit) - Number(variantOfFile(b).isEdit) ||
        naming.rankOf(a.extension) - naming.rankOf(b.extension) ||
        compare(a.name, b.name));
}

/** Divides one family's ranked media into shots. */
export function divideMedia(naming: Naming, media: FileData[]): FileData[][] {
    if (media.length < 2)
        return media.map(file => [file]);

    let groups = [...groupBy(media, stemOf).values()];
    const extensions = groups.flatMap(group => unique(group.map(file => file.extension)));
    const oneAnswer = groups.filter(group => group.length > 1).length < 2 &&
        unique(extensions).length === extensions.length;
    if (oneAnswer)
        groups = [[...media]];
    return groups.flatMap(group =>
        naming.keepsApart(group[0]!.folder, stemOf(group[0]!)) ? group.map(file => [file]) : [group]);
}

function fits(claim: Claim, file: FileData, spell: (text: string) => string): boolean {
    const own = withoutExtension(file.name);
    if (claim.cut)
        return splitCounter(own)[1] === claim.cut.counter;
    if (claim.role && claim.role !== file.role)
        return false;
    if (claim.extension)
        return claim.extension.toLowerCase() === file.extension && spell(own) === spell(claim.stem);
    return spell(own) === spell(claim.stem) || spell(stemOf(file)) === spell(claim.stem);
}

export interface Match {
    claim: Claim;
    member: FileData;
}

const SPELLINGS = [(text: string) => text, fold];

/** The member that a companion is named after: by exact spelling, else by the only loose one. */
export function matchCompanion(claims: Claim[], mediaFor: (claim: Claim) => FileData[]): Match | null {
    for (const spell of SPELLINGS) {
        for (const claim of claims) {
            const members = mediaFor(claim).filter(file => fits(claim, file, spell));
            const [first] = members;
            // The parts of a split shot share a stem; what names them all goes with the first.
            if (first && members.every(file => file.shot === first.shot || stemOf(file) === stemOf(first)))
                return {claim, member: members.find(file => file.name.endsWith(`.${claim.extension}`)) ?? first};
        }
    }
    return null;
}

/** How a companion is tied to its own shot. */
export function matchInShot(naming: Naming, shot: Shot, companion: FileData): Match {
    const media = shot.media;
    return matchCompanion(naming.claimsOf(companion.name), claim =>
        claim.cut ? media.filter(file => cutFamilyOf(file) === familyOfClaim(claim)) : media)!;
}

/** The name that a file of `shot` has once the shot's stem is `stem`. */
export function renamed(naming: Naming, shot: Shot, file: FileData, stem: string): string {
    if (stem === shot.stem)
        return file.name;
    const {claim, member} = file.role === 'sidecar' ? matchInShot(naming, shot, file) : {claim: null, member: file};
    const own = withoutExtension(member.name);
    const extension = member.name.slice(own.length + 1);
    const respelled = variantOf(own, extension).respell(stem);
    if (!claim)
        return `${respelled}.${extension}`;
    return claim.rename(claim.cut || fold(claim.stem) === fold(own) ? respelled : stem, extension);
}

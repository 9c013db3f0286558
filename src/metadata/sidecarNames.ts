// Lightroom reads only `a.xmp`, and only for a camera maker's RAW. darktable's own name is `a.CR2.xmp`; without
// one it takes `a.xmp` for Lightroom's, and there reads a reject as two stars.
import {withoutExtension} from '../base/names.js';
import {childUri} from '../filedata/locations.js';
import type {Naming} from '../filedata/naming.js';
import type {Medium, Members, Sidecar, Sources} from './sources.js';

export type SidecarName = Pick<Sidecar, 'uri' | 'medium' | 'isShort'>;

const longName = (medium: Medium): SidecarName => ({uri: `${medium.file.uri}.xmp`, medium, isShort: false});

/** Without a preference, the short name serves Lightroom, and lets darktable find one sidecar for several files. */
export function firstSidecar(shot: Members, {media}: Sources, naming: Naming, nameAfterFile?: boolean): SidecarName {
    const medium = media[0]!;
    const {name, role, extension} = medium.file;
    const short = `${withoutExtension(name)}.xmp`;
    // The short name may be another shot's: a part of a split one, or `a.CR2` beside its export `a.CR2.jpg`.
    const isAmbiguous = naming.keepsApart(shot.folder, shot.stem) ||
        naming.claimsOf(short).some(claim => claim.extension);
    const isLong = nameAfterFile ?? (media.length === 1 && (role !== 'raw' || extension === 'dng'));
    return isLong || isAmbiguous ? longName(medium) : {uri: childUri(shot.folder, short), medium, isShort: true};
}

/** The sidecars that darktable lacks to read a reject rightly. */
export const darktableSidecars = ({media, sidecars}: Sources): SidecarName[] => media.filter(medium =>
    medium.file.role !== 'video' &&
    !sidecars.some(sidecar => sidecar.medium === medium && !sidecar.isShort && !sidecar.isDuplicate),
).map(longName);

// The sidecars that carry an import's creator, copyright and keywords. The card's own are never written.
import GLib from 'gi://GLib';

import type {FileData} from '../../../filedata/fileData.js';
import {childUri, nameOf} from '../../../filedata/locations.js';
import {renamed} from '../../../filedata/matching.js';
import type {Shot} from '../../../filedata/shot.js';
import type {MarksEdit} from '../../../metadata/marks.js';
import {changesBytes, prepareEdit, type SidecarEdit} from '../../../metadata/shotMarks.js';
import {digestOfBytes} from '../../checksum.js';
import type {ShotChange} from '../../plan.js';
import type {Planner} from '../planner.js';
import type {Side} from './sides.js';

type Sidecars = NonNullable<ShotChange['sidecars']>;

export const creditEdits = async (planner: Planner, shot: Shot, credits: MarksEdit) =>
    (await prepareEdit(shot, credits, planner.marksAccess)).edits.filter(changesBytes);

/** The sidecars to write on one side, and the card's that they stand in for. An earlier copy keeps its own. */
export function creditsOn(
    {look: {naming}}: Planner, shot: Shot, side: Side, stem: string, edits: SidecarEdit[],
): {sidecars: Sidecars; replaced: FileData[]} {
    const [sidecars, replaced]: [Sidecars, FileData[]] = [[], []];
    const getsPhoto = side.files.some(file => file.role !== 'sidecar');
    if (!getsPhoto || side.earlier?.joins.files.some(file => file.extension === 'xmp'))
        return {sidecars, replaced};
    for (const {uri, before, after} of edits) {
        const own = shot.files.find(file => file.uri === uri);
        // A new one is named after a photo, with or without its extension.
        const medium = shot.media.find(file => nameOf(uri) === `${file.name}.xmp`);
        const primary = renamed(naming, shot, medium ?? shot.primary, stem);
        const name = own ? renamed(naming, shot, own, stem) : `${medium ? primary : primary.replace(/\.[^.]*$/, '')}.xmp`;
        replaced.push(...own ? [own] : []);
        sidecars.push({
            uri: childUri(side.folder, name),
            base64: GLib.base64_encode(after),
            ...own && {basis: {uri, size: own.size, modified: own.modified, digest: digestOfBytes(before!.bytes)}},
        });
    }
    return {sidecars, replaced};
}

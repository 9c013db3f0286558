// A camera with two cards writes one press of the shutter twice, or half to each. It arrives as one shot.
import {groupBy} from '../../../base/collections.js';
import {_} from '../../../base/i18n.js';
import {fold} from '../../../base/names.js';
import type {FileData} from '../../../filedata/fileData.js';
import {describeLocation} from '../../../filedata/locations.js';
import {rankMedia} from '../../../filedata/matching.js';
import {Shot} from '../../../filedata/shot.js';
import type {CameraData, EmbeddedReader} from '../../../metadata/cameraData.js';
import type {Planner} from '../planner.js';
import type {Contents} from './contents.js';

const COMPARED: (keyof CameraData)[] = ['taken', 'subsecond', 'make', 'model', 'serial'];

/** Whether both say that they were taken at one moment, and nothing says that the cameras were two. */
export async function areOnePress(one: Shot, other: Shot, read: EmbeddedReader): Promise<boolean> {
    const [{camera: a}, {camera: b}] = await Promise.all([read(one.primary), read(other.primary)]);
    return a.taken !== null && b.taken !== null &&
        COMPARED.every(fact => a[fact] === null || b[fact] === null || fold(String(a[fact])) === fold(String(b[fact])));
}

/** The files that `shot` would add to `press`; null where they are not one, or two different files share a name. */
async function additionsTo(press: Shot, shot: Shot, planner: Planner, contents: Contents): Promise<FileData[] | null> {
    const additions: FileData[] = [];
    for (const file of shot.files) {
        const namesake = press.files.find(each => fold(each.name) === fold(file.name));
        if (!namesake)
            additions.push(file);
        else if (!await contents.areSame(namesake, file))
            return null;
    }
    const sharesMedia = shot.media.some(file => !additions.includes(file));
    return sharesMedia || await areOnePress(press, shot, planner.environment.readEmbedded) ? additions : null;
}

/** Its files may lie in several folders. */
function joined(press: Shot, additions: FileData[], planner: Planner): Shot {
    const files = [...press.files, ...additions];
    const media = files.filter(file => file.role !== 'sidecar');
    rankMedia(planner.look.naming, media);
    const sidecars = files.filter(file => file.role === 'sidecar');
    return Object.assign(new Shot(media[0]!.folder), {stem: press.stem, files: [...media, ...sidecars]});
}

/** The shots in their order, with those of one press made one. */
export async function gatherPresses(shots: Shot[], planner: Planner, contents: Contents): Promise<Shot[]> {
    const presses = new Map(shots.map(shot => [shot, shot]));
    for (const namesakes of groupBy(shots, shot => shot.stem).values()) {
        for (const [index, shot] of namesakes.entries()) {
            // Two shots of one folder are apart because the user wants them so.
            const earlier = namesakes.slice(0, index).filter(each => presses.has(each) && each.folder !== shot.folder);
            for (const first of earlier) {
                const additions = await additionsTo(presses.get(first)!, shot, planner, contents);
                if (!additions)
                    continue;
                presses.set(first, joined(presses.get(first)!, additions, planner));
                presses.delete(shot);
                if (additions.length === 0) {
                    const [copy, original] = [shot, first].map(({primary}) => describeLocation(primary.uri));
                    planner.plan.skipped.push({
                        name: shot.name, was: 'there', reason: _('“%s” is the same as “%s”', copy!, original!),
                    });
                }
                break;
            }
        }
    }
    return [...presses.values()];
}

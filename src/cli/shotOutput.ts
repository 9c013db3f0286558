import {mapLimited} from '../base/async.js';
import {_} from '../base/i18n.js';
import {displayName, isUtf8} from '../base/names.js';
import type {Shot} from '../filedata/shot.js';
import {type Marks, REJECTED} from '../metadata/marks.js';
import {readMarks} from '../metadata/shotMarks.js';
import type {Invocation} from './command.js';

/** JSON is always valid Unicode; the URIs beside a name are exact. */
export const jsonName = (name: string) => isUtf8(name) ? name : displayName(name);

export function shotJson(shot: Shot, marks: Marks): object {
    return {
        name: jsonName(shot.name),
        files: shot.files.map(({file, role, size}) => ({uri: file.get_uri(), role, size})),
        ...marks,
    };
}

/** Rating, label and keywords, as three columns. */
export function marksColumns({rating, label, keywords}: Marks): string[] {
    return [rating === REJECTED ? _('rejected') : '★'.repeat(rating) || '-', label ?? '-', keywords.join(', ') || '-'];
}

/** A sidecar that cannot be read is reported, and its shot is still listed. */
export function readAllMarks({environment, terminal}: Invocation, shots: Shot[]): Promise<Marks[]> {
    let count = 0;
    return mapLimited(shots, async shot => {
        const {marks, problems} = await readMarks(shot, environment);
        problems.forEach(problem => terminal.complain(problem));
        if (++count % 500 === 0)
            terminal.progress(_('Reading ratings'), count / shots.length);
        return marks;
    });
}

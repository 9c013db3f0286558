import GLib from 'gi://GLib';

import {mapLimited} from '../../base/async.js';
import {_} from '../../base/i18n.js';
import {hasDistantMembers, readCameraData} from '../../metadata/cameraData.js';
import {describeCamera} from '../../metadata/describe.js';
import type {Command} from '../command.js';
import {marksColumns, readAllMarks, shotJson} from '../shotOutput.js';

export const info = (): Command => ({
    summary: _('Show a shot’s files, rating and camera data'),
    operands: 'PHOTO...',
    options: [],
    async run(invocation) {
        const {args, terminal, environment: {readEmbedded}} = invocation;
        const shots = await invocation.shots(args.operands);
        const marks = await readAllMarks(invocation, shots);
        const cameras = await mapLimited(shots, async shot => ({
            ...await readCameraData(shot, readEmbedded),
            takenApart: await hasDistantMembers(shot, readEmbedded),
        }));
        if (invocation.json) {
            terminal.jsonArray(shots.map((shot, index) => ({...shotJson(shot, marks[index]!), ...cameras[index]})));
            return;
        }
        shots.forEach((shot, index) => {
            const titles = [_('Rating'), _('Label'), _('Keywords')];
            const rows = [
                ...shot.files.map(file => [_('File'), `${file.name} (${GLib.format_size(file.size)})`]),
                ...marksColumns(marks[index]!).map((value, column) => [titles[column]!, value]),
                ...describeCamera(cameras[index]!),
                ...cameras[index]!.takenApart
                    ? [[_('Warning'), _('These files were taken more than a day apart')]]
                    : [],
            ];
            terminal.line(shot.name);
            rows.forEach(([title, value]) => terminal.line(`  ${title!.padEnd(13)} ${value}`));
        });
    },
});

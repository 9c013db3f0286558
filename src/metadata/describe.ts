import GLib from 'gi://GLib';

import {_} from '../base/i18n.js';
import type {CameraData} from './cameraData.js';

const round = (value: number) => (Math.round(value * 10) / 10).toLocaleString();

function exposureOf({exposureTime, fNumber, iso, focalLength}: CameraData): string {
    return [
        exposureTime && _('%s s', exposureTime < 0.3 ? `1/${Math.round(1 / exposureTime)}` : round(exposureTime)),
        fNumber && `ƒ/${round(fNumber)}`,
        iso && `ISO\u00a0${iso}`,
        focalLength && _('%s mm', round(focalLength)),
    ].filter(Boolean).join('  ');
}

/** The camera data that is known, as titles and values for people to read. */
export function describeCamera(camera: CameraData): [string, string][] {
    const {make, model, lens, taken, width, height} = camera;
    // Most models already start with the maker's name.
    const maker = make && !model?.toLowerCase().includes(make.split(' ')[0]!.toLowerCase()) ? make : null;
    const rows: [string, string | null][] = [
        [_('Taken'), taken && GLib.DateTime.new_from_unix_local(Date.parse(taken) / 1000).format('%x %X')],
        [_('Camera'), [maker, model].filter(Boolean).join(' ')],
        [_('Lens'), lens],
        [_('Exposure'), exposureOf(camera)],
        [_('Dimensions'), width && height ? `${width} × ${height}` : null],
    ];
    return rows.filter((row): row is [string, string] => Boolean(row[1]));
}

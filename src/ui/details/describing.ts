// What can be said of shots beside their marks: their turn, their time, and where they were taken.
import Gio from 'gi://Gio';
import Gtk from 'gi://Gtk';

import {isSandboxed} from '../../base/config.js';
import {UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {Turn} from '../../metadata/orientation.js';
import type {Handlers} from '../actions/actions.js';
import type {Culling} from '../marks/culling.js';
import type {Host} from '../window/host.js';
import {askForShift} from './shiftDialog.js';

async function shiftTime({targets, widget}: Host, culling: Culling): Promise<void> {
    const facts = await culling.marksOf(targets);
    const timed = targets.flatMap((shot, index) =>
        facts[index]!.taken && !facts[index]!.isDayOnly ? {shot, taken: facts[index]!.taken} : []);
    if (timed.length === 0)
        throw new UserError(_('None of these shots says when it was taken'));
    const shiftBy = await askForShift(widget, timed);
    if (shiftBy)
        await culling.apply(timed.map(({shot}) => shot), {shiftBy});
}

async function showOnMap({targets, widget}: Host, culling: Culling): Promise<void> {
    const [{latitude = null, longitude = null} = {}] = await culling.marksOf(targets.slice(0, 1));
    if (latitude === null || longitude === null)
        throw new UserError(_('This shot does not say where it was taken'));
    const [uri, app] = [`geo:${latitude.toFixed(6)},${longitude.toFixed(6)}`, Gio.AppInfo.get_default_for_uri_scheme('geo')];
    if (isSandboxed())
        Gtk.show_uri(widget, uri, 0);
    else if (app)
        app.launch_uris([uri], widget.get_display().get_app_launch_context());
    else
        throw new UserError(_('No maps app is installed'));
}

export const describingHandlers = (host: Host, culling: Culling): Handlers => ({
    'rotate-left': () => culling.apply(host.targets, {turnBy: Turn.LEFT}),
    'rotate-right': () => culling.apply(host.targets, {turnBy: Turn.RIGHT}),
    'shift-time': () => shiftTime(host, culling),
    'show-on-map': () => showOnMap(host, culling),
});

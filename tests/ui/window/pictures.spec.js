import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {profile} from '../../images/decoders.js';
import {dngWithSmallPreview} from '../../images/rawFiles.js';
import {useApp} from '../../support/app.js';
import {jpeg, packet, picture, plain} from '../../support/fixtures.js';
import {output} from '../../support/processes.js';

const COLORD = 'org.freedesktop.ColorManager';
const [TOP_LEFT, TOP_RIGHT] = [[0.45, 0.35], [0.55, 0.35]];

/** Stands in for colord on the specs' own bus, with one profile for every monitor. Returns what stops it. */
async function offerProfile(path) {
    const objects = [
        ['/org/freedesktop/ColorManager', '', `<method name="FindDeviceByProperty">
            <arg type="s" direction="in"/><arg type="s" direction="in"/><arg type="o" direction="out"/></method>`],
        ['/device', '.Device', '<property name="Enabled" type="b" access="read"/><property name="Profiles" type="ao" access="read"/>'],
        ['/profile', '.Profile', '<property name="Filename" type="s" access="read"/>'],
    ].map(([where, kind, members]) => {
        const object = Gio.DBusExportedObject.wrapJSObject(
            `<node><interface name="${COLORD}${kind}">${members}</interface></node>`,
            {FindDeviceByProperty: () => '/device', Enabled: true, Profiles: ['/profile'], Filename: path},
        );
        object.export(Gio.DBus.session, where);
        return object;
    });
    let owner;
    await new Promise(resolve => {
        owner = Gio.bus_own_name_on_connection(Gio.DBus.session, COLORD, Gio.BusNameOwnerFlags.NONE, resolve, null);
    });
    return () => {
        Gio.bus_unown_name(owner);
        objects.forEach(object => object.unexport());
    };
}

describe('The viewer', () => {
    const scratch = useApp();
    const large = colours => jpeg({}, picture(4000, 3000, colours));

    it('goes to the focus point at 100%, holds its place while stepping, and has the rest for panning', async () => {
        scratch.dir.write({'a.jpg': large(), 'b.jpg': large([0x0000ff, 0xffff00, 0, 0]), 'c.jpg': large([0x00ff00, 0])});
        await output('exiftool', '-overwrite_original', '-SubjectArea=3500 400 9 9', `${scratch.dir.path}/a.jpg`);
        const app = await scratch.open(['a.jpg']);
        await app.showsColour('red', TOP_LEFT);
        await app.press('z');
        await app.shows('100%');
        await app.showsColour('green', [0.05, 0.8]);
        await app.press('Right');
        await app.showsColour('yellow', [0.05, 0.8]);
        await app.press('Right', ...new Array(14).fill('shift+Left'));
        await app.showsColour('green', [0.9, 0.5]);
        await app.press('o');
        await app.shows('No focus point is recorded');
    });

    it('says which of a RAW’s pictures it shows', async () => {
        scratch.dir.write({'a.dng': dngWithSmallPreview(), 'b.dng': dngWithSmallPreview({}, {compression: 999})});
        const app = await scratch.open(['a.dng']);
        await app.shows('1 of 2 · Developed RAW');
        await app.showsColour('green', TOP_RIGHT);
        await app.press('Right');
        await app.shows('2 of 2 · Embedded Preview');
        await app.shows(/^Cannot develop the RAW file: .*LibRaw/);
    });

    it('marks clipping until told not to, and warns of a file that is cut short', async () => {
        scratch.dir.write({'a.jpg': plain(0xffffff), 'b.jpg': jpeg().subarray(0, -900)});
        const app = await scratch.open(['a.jpg']);
        await app.showsColour('white');
        await app.press('h');
        await app.showsColour('red');
        await app.shows(/Clipped highlights/);
        await app.press('h');
        await app.showsColour('white');
        await app.press('Right');
        await app.shows('This file is cut short');
    });

    it('follows a sidecar’s turn, and names the folder while subfolders are included', async () => {
        const turned = orientation => packet(`xmlns:tiff="http://ns.adobe.com/tiff/1.0/" tiff:Orientation="${orientation}"`);
        scratch.dir.write({'day one/a.jpg': jpeg(), 'day one/a.xmp': turned(6)});
        scratch.settings('include-subfolders=true');
        const app = await scratch.open();
        await app.showsShots('a');
        await app.press('Home', 'Return');
        await app.shows('1 of 1 · day one');
        await app.showsColour('blue', TOP_LEFT);
        scratch.dir.write({'day one/a.xmp': turned(3)});
        await app.showsColour('white', TOP_LEFT);
    });

    it('uses the profile that colord has for the monitor', async () => {
        scratch.onDone(await offerProfile(profile('SwappedRedAndGreen')));
        scratch.dir.write({'a.jpg': plain(0xff0000)});
        const app = await scratch.open(['a.jpg'], {DBUS_SYSTEM_BUS_ADDRESS: GLib.getenv('DBUS_SESSION_BUS_ADDRESS')});
        await app.showsColour('green');
    });
});

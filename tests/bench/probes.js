// `gjs -m probes.js NAME LOCATION [OTHER]`
import GLib from 'gi://GLib';
import System from 'system';

import {listNames} from '../../src/filedata/listing.js';
import {uriOfPath} from '../../src/filedata/locations.js';
import {probe, sleep, until, watchStalls} from './probe.js';

const [name, location, other] = System.programArgs;
const launched = Number(GLib.getenv('LAUNCHED_AT'));

const read = path => new TextDecoder().decode(GLib.file_get_contents(path)[1]);

function tilesOnScreen({_gridPage: {grid}}) {
    const tiles = [];
    for (let cell = grid.view.get_first_child(); cell; cell = cell.get_next_sibling()) {
        const [, bounds] = cell.compute_bounds(grid.view);
        if (
            cell.get_mapped() && bounds.get_height() > 0 && bounds.get_y() < grid.view.get_height() &&
            bounds.get_y() + bounds.get_height() > 0
        )
            tiles.push(cell.get_first_child());
    }
    return tiles;
}

async function untilTiles(window, test) {
    for (;;) {
        const tiles = tilesOnScreen(window);
        if (tiles.length > 0 && tiles.every(test))
            return tiles.length;
        await sleep(25);
    }
}

/** What a leak would make grow, after GJS has been given every chance to let go. */
async function resources(window) {
    await sleep(500);
    for (let round = 0; round < 3; round++) {
        System.gc();
        await sleep(100);
    }
    const self = GLib.file_read_link('/proc/self');
    const pss = pid => Number(/^Pss:\s+(\d+)/m.exec(read(`/proc/${pid}/smaps_rollup`))[1]) / 1024;
    const {context} = window.services;
    return {
        windowMB: Math.round(pss(self)),
        decodersMB: Math.round(
            read(`/proc/${self}/task/${self}/children`).split(' ').filter(Boolean).reduce(
                (sum, pid) => sum + pss(pid), 0,
            ),
        ),
        descriptors: (await listNames('file:///proc/self/fd')).length,
        monitors: context.folders.reduce((sum, folder) => sum + folder.monitorCount, 0),
        fileData: context.fileCount,
    };
}

const PROBES = {
    async sharp(window) {
        const tiles = await untilTiles(window, tile => tile.thumbnail?.sharpTo >= tile.width_request);
        return [{tiles, ms: Math.round(Date.now() - launched)}];
    },

    async stall(window) {
        await untilTiles(window, () => true);
        await sleep(100);
        const stalls = watchStalls();
        await until(() => !window.collection.isLoading);
        const rows = [{during: 'loading', ...stalls(), doneAfterMs: Math.round(Date.now() - launched)}];
        await sleep(200);
        const {vadjustment} = window._gridPage.grid.widget;
        for (const [during, distance] of [['scrolling', 120], ['dragging the scrollbar', vadjustment.upper / 150]]) {
            for (let step = 0; step < 100; step++) {
                vadjustment.value += distance;
                await sleep(50);
            }
            rows.push({during, ...stalls()});
        }
        return rows;
    },

    async moving(window) {
        await until(() => window.collection.source && !window.collection.isLoading);
        await sleep(1000);
        const [stalls, shots, start] = [watchStalls(), window.collection.shots.length, Date.now()];
        const isBusy = () => window._runner.isBusy;
        window.collection.selection.model.select_all();
        window.activate_action('move-to-folder', GLib.Variant.new_string(uriOfPath(other)));
        await until(() => isBusy());
        await until(() => !isBusy());
        if (window.collection.shots.length > 0)
            throw new Error('Some shots were not moved');
        return [{shots, ms: Date.now() - start, ...stalls()}];
    },

    async soak(window) {
        const rows = [];
        ['stacks', 'show-details'].forEach(key => window.services.settings.set_boolean(key, true));
        for (let change = 1; change <= 200; change++) {
            await window.navigator.go(uriOfPath(change % 2 ? other : location));
            await untilTiles(window, tile => tile.thumbnail ?? tile.folder);
            if (change % 50 === 0)
                rows.push({after: `${change} folder changes`, ...await resources(window)});
        }
        const {shots} = window.collection;
        window._pages.showViewer([shots[0]]);
        const {viewer} = window._pages.current;
        ['show-clipping', 'show-focus-point'].forEach(aid => window.activate_action(aid, null));
        const pane = () => window.get_focus().get_parent().get_parent();
        let peakMB = 0;
        for (let step = 1, direction = 1; step <= 5000; step++) {
            direction = viewer.position === shots.length - 1 ? -1 : viewer.position === 0 ? 1 : direction;
            viewer.step(direction);
            await until(() => pane().showing?.shot === pane().target && pane().showing.picture);
            await sleep(5);
            peakMB = Math.max(peakMB, Math.round(/^VmRSS:\s+(\d+)/m.exec(read('/proc/self/status'))[1] / 1024));
            if (step % 1000 === 0) {
                rows.push({after: `${step} viewer steps`, ...await resources(window), peakRssMB: peakMB});
                peakMB = 0;
            }
        }
        return rows;
    },
};

await probe(location, PROBES[name]);

// Two disks that can lose their power, the first with the home folder on it, and a slot with two cards for it.
import {LoopDisk} from '../support/disks.js';
import {output, run} from '../support/processes.js';
import {Invariant} from './invariant.js';

const STATE = '.local/state';

export class World {
    static async make(scratch) {
        const [world, images] = [new World(), await scratch.tmpfs('200m')];
        world.top = scratch.base.sub('world');
        world.disks = [];
        for (const name of ['library', 'archive'])
            world.disks.push(await LoopDisk.make(scratch, world[name] = world.top.sub(name), {images}));
        [world.slot, world.cards] = [world.top.sub('card'), [images.sub('first'), images.sub('second')]];
        scratch.onDone(() => run(['umount', '--lazy', world.slot.path]));
        scratch.env = {HOME: `${world.library.path}/home`};
        return world;
    }

    /** Empties everything, and has `fill` put new shots there. */
    async reset(fill) {
        await run(['umount', '--lazy', this.slot.path]);
        await output('find', ...[this.library, this.archive, ...this.cards].map(({path}) => path), '-mindepth', '1', '-delete');
        // GLib's settings for specs would make this themselves, and warn of a full disk.
        this.library.sub('home/.config/glib-2.0/settings');
        this.invariant = new Invariant();
        fill(this.invariant);
        await this.insert(0);
        await this.flush();
    }

    async insert(index) {
        await run(['umount', '--lazy', this.slot.path]);
        await output('mount', '--bind', this.cards[this.inserted = index].path, this.slot.path);
    }

    flush() {
        return Promise.all(this.disks.map(disk => disk.flush()));
    }

    cutPower() {
        return Promise.all(this.disks.map(disk => disk.cutPower()));
    }

    powerOn() {
        return Promise.all(this.disks.map(disk => disk.powerOn()));
    }

    /** The text of every file but Sheaf's own records, by path. */
    files(...others) {
        const decoder = new TextDecoder();
        return Object.fromEntries([this.library, this.archive, ...this.cards, ...others].flatMap(disk =>
            disk.names().filter(name => !name.includes(STATE) && !name.includes('.cache/'))
                .map(name => [`${disk.path}/${name}`, decoder.decode(disk.bytes(name))])));
    }

    get unfinished() {
        return this.library.sub(`home/${STATE}/sheaf/journal`).names().filter(name => name.endsWith('.jsonl'));
    }
}

// Real file systems in image files, which can be unplugged, or lose their power.
import {isRoot, output, run} from './processes.js';

export class LoopDisk {
    /** `directory` is where it is mounted. */
    constructor(directory, image) {
        Object.assign(this, {directory, image});
    }

    /** Skips the spec where mounting is not allowed. */
    static async make(scratch, directory, {mkfs = ['mkfs.ext4', '-q'], size = '24M', images = scratch.base} = {}) {
        const disk = new LoopDisk(directory, `${images.path}/${directory.path.split('/').at(-1)}.img`);
        await output('truncate', '--size', size, disk.image);
        await output(...mkfs, disk.image);
        if (!isRoot || (await run(['mount', '-o', 'loop', disk.image, directory.path])).status !== 0)
            pending('mounting an image needs root and a loop device');
        scratch.onDone(() => run(['umount', '--lazy', directory.path]));
        return disk;
    }

    /** Keeps what has reached the disk by now, and nothing that is only in memory. */
    cutPower() {
        return output('cp', '--sparse=always', this.image, `${this.image}.cut`);
    }

    /** Brings it back as it was at `cutPower()`. */
    async powerOn() {
        await output('umount', '--lazy', this.directory.path);
        await output('mv', `${this.image}.cut`, this.image);
        await output('mount', '-o', 'loop', this.image, this.directory.path);
    }

    flush() {
        return output('sync', '--file-system', this.directory.path);
    }
}

// One seeded run of random commands, each with a fault at a random system call.
import {BACKENDS, reconnect, serve} from '../support/backends.js';
import {sheafWithFault} from '../support/faults.js';
import {dice} from '../support/fixtures.js';
import {sleep} from '../support/processes.js';
import {Invariant} from './invariant.js';
import {WorkerClient} from './workerClient.js';
import {World} from './world.js';

const COMMANDS_PER_WORLD = 30;
/** In one world of so many, the installed command runs, beside a server or a device. The worker runs the rest. */
const PLACE_EVERY = 32;
const KINDS = [['CR2', 'xmp'], ['CR2', 'WAV', 'xmp'], ['CR2', 'WAV', 'xmp'], ['JPG', 'xmp'], ['CR2', 'JPG', 'xmp']];
/** Those that end the process come less often, since a new one costs as much as five commands. */
const FAULTS = Object.entries({kill: 3, power: 1, swap: 2, rival: 3, full: 6, read: 6})
    .flatMap(([fault, weight]) => Array(weight).fill(fault));
const MAX_BREACHES = 8;
/** A rival that waits for the stopped command is not waited for any longer than this. */
const RIVAL_MS = 3000;

export class TortureRun {
    /** Faults that struck, by kind. */
    counts = {};
    breaches = [];

    #expectedCalls = new Map();
    #keywordCount = 0;
    #hasSwapped = false;
    #worker = new WorkerClient();
    #rival = new WorkerClient();

    constructor(scratch, {usesPlaces = false} = {}) {
        Object.assign(this, {scratch, usesPlaces});
    }

    get total() {
        return Object.values(this.counts).reduce((sum, count) => sum + count, 0);
    }

    async run(firstSeed, faults, onWorld = () => {}) {
        this.world = await World.make(this.scratch);
        this.scratch.onDone(() => [this.#worker, this.#rival].forEach(worker => worker.stop()));
        for (let seed = firstSeed; this.total < faults && this.breaches.length < MAX_BREACHES; seed++) {
            await this.#live(seed);
            onWorld(seed);
        }
    }

    async #live(seed) {
        const {world, scratch} = this;
        const {pick, chance} = this.dice = dice(seed);
        const names = Object.keys(BACKENDS);
        const place = this.usesPlaces && seed % PLACE_EVERY === 0 && names[seed / PLACE_EVERY % names.length];
        [this.log, this.mayBeUntidy, this.far] = [[], [], place && scratch.base.sub(`served${seed}`)];
        this.#hasSwapped = false;
        await world.reset(invariant => {
            for (const stem of ['1', '2', '3']) {
                // A camera with a flat clock battery repeats names, sizes and times.
                const kinds = pick(KINDS);
                for (const card of world.cards.map(each => each.sub('DCIM')))
                    card.write(invariant.newShot(stem, kinds)).names().forEach(name => card.setTime(name, 1e9));
                for (const folder of [world.library.sub('a'), world.library.sub('b'), world.archive.sub('c'), this.far])
                    if (folder && chance(0.7))
                        folder.write(invariant.newShot(stem, pick(KINDS)));
            }
        });
        this.backend = place && await serve(scratch, place, this.far);
        const earlier = this.breaches.length;
        const check = breaches => {
            if (breaches.length === 0)
                return;
            const files = Object.entries(this.#files()).map(([path, text]) => `${path} ${Invariant.identify(text).id}`);
            const lines = [`seed ${seed}${place ? ` on ${place}` : ''}: ${breaches.join('; ')}`, ...this.log, ...files];
            this.breaches.push(lines.join('\n').replaceAll(world.top.path, ''));
        };
        for (let count = 1; count <= COMMANDS_PER_WORLD && this.breaches.length === earlier; count++) {
            await this.#strike(this.#command());
            check(world.invariant.breaches(this.#files()));
            if (count % 10 === 0)
                check(await this.#settle());
        }
        await this.backend?.stop?.();
    }

    #files() {
        return this.world.files(...this.far ? [this.far] : []);
    }

    async #runUnharmed(worker, words) {
        return this.backend ? this.scratch.sheaf(...words) : (await worker.launch(this.scratch, words)).done;
    }

    async #settle() {
        const {world} = this;
        for (let round = 0; round === 0 || (round < 3 && world.unfinished.length > 0); round++) {
            if (round > 0)
                await world.insert(1 - world.inserted);
            this.#note(['history'], 'recovery', await this.#runUnharmed(this.#worker, ['history']));
        }
        return [
            ...world.unfinished.map(name => `${name} is never recovered`),
            ...world.invariant.breachesAtRest(this.#files(), new RegExp(['^$', ...this.mayBeUntidy].join('|'))),
        ];
    }

    /** The words of a random command, and what to tell the invariant if it succeeds. */
    #command() {
        const {world: {library, archive, slot, invariant}, dice: {pick, shuffle, below}, far, backend} = this;
        const folders = [library.sub('a'), library.sub('b'), archive.sub('c'), slot.sub('DCIM'), ...far ? [far, far] : []];
        const address = (folder, name = '') => folder === far ? backend.uriOf(far, name) : `${folder.path}/${name}`;
        const photosIn = folder => folder.names().filter(name => /^[^.].*\.(CR2|JPG)$/.test(name));
        const from = pick(folders.filter(folder => photosIn(folder).length > 0)) ?? folders[0];
        const names = shuffle(photosIn(from)).slice(0, 1 + below(3));
        const [photos, texts] = [names.map(name => address(from, name)), names.map(name => from.text(name))];
        const transfer = kind => () =>
            [kind, '--on-conflict', 'keep-both', ...photos, address(pick(folders.filter(folder => folder !== from)))];
        const tagging = () => {
            const word = `k${this.#keywordCount++}`;
            const onSuccess = () => texts.forEach(text => invariant.expectKeyword(text, word));
            return Object.assign(['tag', '--add', word, ...photos], {onSuccess});
        };
        const importing = () => [
            'import', '--pattern', '{name}', ...pick([[], ['--backup', address(folders[2])]]), address(far || slot), address(pick(folders.slice(0, 2))),
        ];
        return pick([
            transfer('move'), transfer('move'), transfer('move'), transfer('copy'), importing, importing, tagging, tagging,
            () => ['rename', '--on-conflict', 'keep-both', '{n}', ...photos],
            () => ['trash', ...photos],
            () => ['undo', '--on-conflict', 'skip'],
            () => ['undo', '--on-conflict', 'skip'],
            () => {
                invariant.allowLoss(texts[0] ?? '');
                // A camera cannot set files aside, so an interrupted delete leaves the rest of the shot.
                if (from === far && backend.asked)
                    this.mayBeUntidy.push(far.path);
                return ['delete', '--force', photos[0] ?? 'nothing'];
            },
        ])();
    }

    async #strike(words) {
        const {world, scratch, backend, dice: {pick, below, chance}} = this;
        const fault = backend && chance(0.4) ? 'disconnect' : pick(FAULTS);
        let rival = null;
        const meanwhile = {
            swap: async () => {
                // A card that is taken out mid-change keeps what it had; docs/safety.md has that limit.
                this.mayBeUntidy.push(...world.cards.map(({path}) => path));
                this.#hasSwapped = true;
                await world.insert(1 - world.inserted);
                // The path that was given may now name the other card's photo.
                const doomed = words[0] === 'delete' && words.at(-1).slice(world.slot.path.length + 1);
                if (doomed && words.at(-1).startsWith(world.slot.path) && world.slot.has(doomed))
                    world.invariant.allowLoss(world.slot.text(doomed));
                return chance(0.5) && 'KILL';
            },
            rival: async () => {
                const other = this.#command();
                rival = this.#runUnharmed(this.#rival, other).then(result => this.#note(other, 'rival', result));
                await Promise.race([rival, sleep(RIVAL_MS)]);
            },
            power: () => world.cutPower().then(() => 'KILL'),
            disconnect: () => backend.kill(),
        }[fault];
        const root = fault === 'full' ? pick([world.top, world.library, world.archive]).path : world.top.path;
        const key = `${words[0]} ${meanwhile ? 'kill' : fault} ${root} ${Boolean(backend)}`;
        const expected = this.#expectedCalls.get(key) ?? 10;
        if (fault === 'power')
            await world.flush();
        const at = below(expected);
        const result = await sheafWithFault(scratch, words, {
            fault: meanwhile ? 'stop' : fault, at, root, meanwhile,
            ...backend ? {env: {FAULT_MESSAGES: '1'}} : {launch: this.#worker.launch},
        });
        await rival;
        // A swap before the command has looked makes the other card's photo the one that was meant.
        if (fault === 'swap' && words.some(word => word.startsWith(world.slot.path)))
            words.onSuccess = null;
        this.#note(words, `${fault} at ${at}${result.struck ? '' : ', not reached'}`, result);
        // The range grows while faults strike, and shrinks when a command ends first.
        this.#expectedCalls.set(key, Math.max(2, result.struck ? expected + 2 : (expected * 3 + result.calls) >> 2));
        if (!result.struck)
            return;
        this.counts[fault] = (this.counts[fault] ?? 0) + 1;
        if (fault === 'power')
            await world.powerOn();
        if (fault === 'disconnect')
            await reconnect(backend, this.far);
    }

    #note(words, circumstance, {status, err}) {
        this.log.push(`sheaf ${words.join(' ')} (${circumstance}): ${status} ${err}`.replaceAll(this.world.top.path, ''));
        if (/-(WARNING|CRITICAL|ERROR) \*\*|JS ERROR/.test(err.replace(/.*GVFS-WARNING.*/g, '')))
            this.breaches.push(this.log.at(-1));
        for (const [, sidecar] of err.matchAll(/the marks stayed behind in “.*\/(.*\/.*)”/g))
            this.mayBeUntidy.push(sidecar);
        // What a move had yet to remove when its copies went out of sight with their card.
        for (const [, stem] of this.#hasSwapped ? err.matchAll(/“.*\/(.*\/.*)\.\w+” was kept, because/g) : [])
            this.mayBeUntidy.push(`${stem}\\.`);
        if (status === 0)
            words.onSuccess?.();
    }
}

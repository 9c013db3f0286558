import {UserError} from '../base/errors.js';
import {namesSidecarsAfterFile, openSettings} from '../base/settings.js';
import {defaultStateFolder} from '../changes/history.js';
import {recover} from '../changes/performer/recover.js';
import type {Environment} from '../changes/planning/planner.js';
import {FileDataContext} from '../filedata/context.js';
import {readFolder} from '../filedata/folder.js';
import {cannotRead, isLocal, resolveLocation, spellingsOf, uriOfPath} from '../filedata/locations.js';
import {Look} from '../filedata/lookup.js';
import {Naming, namingOptionsFrom} from '../filedata/naming.js';
import type {Shot} from '../filedata/shot.js';
import {foldersOfTree, type Visited} from '../filedata/walk.js';
import {DecoderPool} from '../images/decoderPool.js';
import type {MarksAccess} from '../metadata/shotMarks.js';
import {tidyFolder} from '../metadata/sidecars/leftovers.js';
import {mountOnTerminal} from './mountPrompt.js';
import type {Arguments, Option} from './options.js';
import type {Terminal} from './terminal.js';

export interface Command {
    summary: string;
    /** As the help shows them, such as `PHOTO... FOLDER`; this also fixes how many there must be. */
    operands: string;
    options: Option[];
    run(invocation: Invocation): Promise<void>;
}

/** One run of a command, with what every command needs. */
export class Invocation {
    readonly pool = new DecoderPool();
    readonly environment: Environment & MarksAccess;
    /** Makes the exit status 1. */
    failed = false;

    constructor(readonly args: Arguments, readonly terminal: Terminal) {
        const settings = openSettings();
        const naming = new Naming(namingOptionsFrom(settings));
        this.pool.broken.connect(message => this.fail(message));
        this.environment = {
            naming,
            context: new FileDataContext(naming),
            readEmbedded: this.pool.embeddedReader({mayDownload: true}),
            stateFolder: defaultStateFolder(),
            nameAfterFile: namesSidecarsAfterFile(settings),
        };
    }

    get json(): boolean {
        return this.args.has('json');
    }

    fail(message: string): void {
        this.failed = true;
        this.terminal.complain(message);
    }

    /**
     * The URIs of locations, with their servers mounted. Recovery comes after that and before
     * anything is read, because an interrupted change may be waiting for just those servers.
     */
    async prepare(locations: string[]): Promise<string[]> {
        const base = uriOfPath('.');
        const servers = new Set<string>();
        const uris = [];
        for (const text of locations) {
            const spellings = spellingsOf(text, base);
            const uri = spellings.at(-1)!;
            const share = isLocal(uri) ? null : uri.split('/', 4).join('/');
            if (share && !servers.has(share)) {
                servers.add(share);
                await mountOnTerminal(uri);
            }
            uris.push(spellings.length > 1 || text.includes('..') ? await resolveLocation(text, base) : uri);
        }
        for (const report of await recover(this.environment.stateFolder))
            this.terminal.complain(report);
        return uris;
    }

    /** The folder and, with `--recursive`, those below it. One of those that cannot be read is only reported. */
    async* folders(root: string): AsyncGenerator<Visited> {
        const {naming} = this.environment;
        try {
            if (this.args.has('recursive'))
                yield* foldersOfTree(root, naming, (uri, error) => this.terminal.complain(cannotRead(uri, error)));
            else
                yield {folder: await readFolder(root, naming), waiting: 0};
        } catch (error) {
            throw new UserError(cannotRead(root, error));
        }
    }

    /** The shots of the named photos. Those that cannot be found are reported, and fail the command. */
    async shots(photos: string[]): Promise<Shot[]> {
        const look = new Look(this.environment.naming, null, false);
        const {shots, problems} = await look.shots(await this.prepare(photos));
        problems.forEach(problem => this.fail(problem));
        for (const folder of this.args.has('dry-run') ? [] : await look.folders())
            (await tidyFolder(folder)).forEach(note => this.terminal.complain(note));
        return shots;
    }
}

import type Gio from 'gi://Gio';

import {Signal} from '../../base/async.js';
import {namesSidecarsAfterFile, openSettings} from '../../base/settings.js';
import {readClaims} from '../../changes/claims.js';
import {defaultStateFolder} from '../../changes/history.js';
import type {Environment} from '../../changes/planning/planner.js';
import {FileDataContext} from '../../filedata/context.js';
import {Naming, NAMING_KEYS, namingOptionsFrom} from '../../filedata/naming.js';
import {type DecoderPool, Priority} from '../../images/decoderPool.js';
import type {EmbeddedReader} from '../../metadata/cameraData.js';
import {MarksStore} from '../../metadata/marksStore.js';
import {ThumbnailStore} from '../grid/thumbnailStore.js';

/** What all windows share. */
export class Services {
    readonly settings = openSettings();
    readonly stateFolder = defaultStateFolder();
    readonly startTime = Date.now();
    readonly namingChanged = new Signal();
    readonly context = new FileDataContext(new Naming(namingOptionsFrom(this.settings)));
    readonly marks = new MarksStore(
        this.context,
        () => namesSidecarsAfterFile(this.settings),
        () => readClaims(this.context, this.stateFolder, {freesDone: true}),
    );

    readonly thumbnails: ThumbnailStore;
    /** For what is on screen, or what the user is waiting for. */
    readonly readEmbedded: EmbeddedReader;

    constructor(readonly pool: DecoderPool) {
        this.thumbnails = new ThumbnailStore(pool);
        this.readEmbedded = pool.embeddedReader({priority: () => Priority.DETAILS});
        this.watchSettings(NAMING_KEYS, () => {
            this.context.naming = new Naming(namingOptionsFrom(this.settings));
            this.namingChanged.emit();
        });
    }

    /** Returns the function that stops watching. */
    watchSettings(keys: string[], handler: () => void): () => void {
        const id = this.settings.connect('changed', (_settings, key: string) => {
            if (keys.includes(key))
                handler();
        });
        return () => this.settings.disconnect(id);
    }

    environment(cancellable?: Gio.Cancellable): Environment {
        const {context, stateFolder, readEmbedded} = this;
        return {context, stateFolder, readEmbedded, cancellable, nameAfterFile: namesSidecarsAfterFile(this.settings)};
    }
}

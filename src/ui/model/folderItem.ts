import GObject from 'gi://GObject';

import type {Shot} from '../../filedata/shot.js';

/** A subfolder, as a tile before the shots. */
export class FolderItem extends GObject.Object {
    static {
        GObject.registerClass({GTypeName: 'SheafFolderItem'}, this);
    }

    /** Undefined until it has been looked for. */
    cover: Shot | null | undefined;

    constructor(readonly uri: string, readonly name: string) {
        super();
    }
}

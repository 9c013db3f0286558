import Adw from 'gi://Adw';

import {idle, Signal} from '../../base/async.js';
import type {Shot} from '../../filedata/shot.js';
import type {MarksEdit} from '../../metadata/marks.js';
import type {Handlers} from '../actions/actions.js';
import {addDropTarget, type DropHandler} from '../changes/dragAndDrop.js';
import {DetailsPanel} from '../details/detailsPanel.js';
import {folderHandlers} from '../places/folderActions.js';
import {Sidebar} from '../places/sidebar.js';
import type {Host} from './host.js';

/** Below these widths, the sidebar and the details lie over the content instead of beside it. */
const NARROW = 700;
const ROOM_FOR_BOTH = 950;

const SIDEBAR_WIDTH = 201;
const DETAILS_WIDTH = 291;

/**
 * The sidebar and the details panel, and how they fold as the window narrows. Adw.Flap is all that the
 * oldest libadwaita has; it is driven by methods, since newer GJS warns of its deprecated properties.
 */
export class Panels {
    readonly sidebar = new Sidebar(() => this._host.targets.length > 0);
    /** The user is done typing in the details. */
    readonly detailsLeft = new Signal();

    private readonly _disconnect: (() => void)[];
    private _details: DetailsPanel | null = null;
    private _width: number;
    private _isClosed = false;

    constructor(
        private readonly _host: Host,
        private readonly _start: Adw.Flap,
        private readonly _end: Adw.Flap,
        width: number,
        onDrop: DropHandler,
        private readonly _applyEdit: (shots: Shot[], edit: MarksEdit) => void,
    ) {
        const {collection, navigator, services, layout, widget} = _host;
        this._width = width;
        _start.set_flap(this.sidebar);
        this.sidebar.failed.connect(message => _host.toast(message));
        this.sidebar.chosen.connect(uri => {
            if (layout.narrow)
                _start.set_reveal_flap(false);
            void navigator.go(uri);
        });
        addDropTarget(this.sidebar.list, (_x, y) => this.sidebar.uriAt(y), onDrop);
        for (const signal of [collection.updated, navigator.moved]) {
            signal.connect(() => {
                const root = collection.source?.root;
                this.sidebar.update(navigator.location, root?.error ? undefined : root);
            });
        }
        widget.connect('realize', () =>
            widget.get_surface()!.connect('notify::width', () => void idle().then(() => this._onResized())));
        this._disconnect = [
            services.watchSettings(['show-sidebar', 'show-details'], () => this._arrange()),
            layout.watch('browsing', () => this._arrange()),
        ];
        this._arrange();
    }

    get handlers(): Handlers {
        return {
            sidebar: () => this._toggleSidebar(),
            describe: () => this._editDescription(),
            ...folderHandlers(this._host, parent => void this.sidebar.tree.reload(parent)),
        };
    }

    /** What is left for the grid. */
    get contentWidth(): number {
        const taken = (flap: Adw.Flap, width: number) =>
            flap.get_reveal_flap() && flap.get_fold_policy() === Adw.FlapFoldPolicy.NEVER ? width : 0;
        return this._width - taken(this._start, SIDEBAR_WIDTH) - taken(this._end, DETAILS_WIDTH);
    }

    updateDetails(): void {
        if (this._end.get_reveal_flap() && !this._isClosed)
            this._details?.update();
    }

    /** What is still being typed there. */
    saveDetails(): void {
        this._details?.description.save();
    }

    close(): void {
        this._isClosed = true;
        this._disconnect.forEach(each => each());
        this.sidebar.close();
        this._details?.close();
    }

    private _onResized(): void {
        if (this._host.widget.get_width() === 0 || this._isClosed)
            return;
        this._width = this._host.widget.get_width();
        this._arrange();
    }

    private _arrange(): void {
        const {services: {settings}, layout} = this._host;
        layout.narrow = this._width < NARROW;
        const showsSidebar = !layout.narrow && settings.get_boolean('show-sidebar');
        const showsDetails = settings.get_boolean('show-details');
        if (showsDetails)
            this._end.set_flap(this._details ??= this._createDetails());
        const foldIf = (folded: boolean) => folded ? Adw.FlapFoldPolicy.ALWAYS : Adw.FlapFoldPolicy.NEVER;
        // A picture is decoded for the room that it has, so that room should not slide into place.
        this.sidebar.visible = layout.browsing;
        this._start.set_fold_policy(foldIf(layout.narrow));
        this._start.set_reveal_flap(showsSidebar);
        this._end.set_fold_policy(foldIf(this._width < (showsSidebar && layout.browsing ? ROOM_FOR_BOTH : NARROW)));
        this._end.set_reveal_flap(showsDetails);
        this.updateDetails();
    }

    private _toggleSidebar(): void {
        if (this._host.layout.narrow)
            this._start.set_reveal_flap(!this._start.get_reveal_flap());
        else
            this._host.services.settings.set_boolean('show-sidebar', !this._start.get_reveal_flap());
    }

    private _editDescription(): void {
        this._host.services.settings.set_boolean('show-details', true);
        this._arrange();
        this._details!.editDescription();
    }

    private _createDetails(): DetailsPanel {
        const details = new DetailsPanel(this._host.services, () => this._host.targets, this._applyEdit);
        details.description.left.connect(() => this.detailsLeft.emit());
        return details;
    }
}

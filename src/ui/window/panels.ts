import Adw from 'gi://Adw';

import {Signal} from '../../base/async.js';
import type {Shot} from '../../filedata/shot.js';
import type {MarksEdit} from '../../metadata/marks.js';
import {addDropTarget, type DropHandler} from '../changes/dragAndDrop.js';
import {DetailsPanel} from '../details/detailsPanel.js';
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

    private _details: DetailsPanel | null = null;
    private _width: number;
    private _inGrid = true;

    constructor(
        private readonly _host: Host,
        private readonly _start: Adw.Flap,
        private readonly _end: Adw.Flap,
        width: number,
        onDrop: DropHandler,
        private readonly _applyEdit: (shots: Shot[], edit: MarksEdit) => void,
    ) {
        this._width = width;
        _start.set_flap(this.sidebar);
        this.sidebar.failed.connect(message => _host.toast(message));
        this.sidebar.chosen.connect(uri => {
            if (this.isNarrow)
                _start.set_reveal_flap(false);
            void _host.navigator.go(uri);
        });
        addDropTarget(this.sidebar.list, (_x, y) => this.sidebar.uriAt(y), onDrop);
        this.arrange();
    }

    get isNarrow(): boolean {
        return this._width < NARROW;
    }

    /** What is left for the grid. */
    get contentWidth(): number {
        const taken = (flap: Adw.Flap, width: number) =>
            flap.get_reveal_flap() && flap.get_fold_policy() === Adw.FlapFoldPolicy.NEVER ? width : 0;
        return this._width - taken(this._start, SIDEBAR_WIDTH) - taken(this._end, DETAILS_WIDTH);
    }

    arrange({width = this._width, inGrid = this._inGrid} = {}): void {
        const {settings} = this._host.services;
        [this._width, this._inGrid] = [width, inGrid];
        const showsSidebar = !this.isNarrow && settings.get_boolean('show-sidebar');
        const showsDetails = settings.get_boolean('show-details');
        if (showsDetails)
            this._end.set_flap(this._details ??= this._createDetails());
        const foldIf = (folded: boolean) => folded ? Adw.FlapFoldPolicy.ALWAYS : Adw.FlapFoldPolicy.NEVER;
        // A picture is decoded for the room that it has, so that room should not slide into place.
        this.sidebar.visible = inGrid;
        this._start.set_fold_policy(foldIf(this.isNarrow));
        this._start.set_reveal_flap(showsSidebar);
        this._end.set_fold_policy(foldIf(width < (showsSidebar && inGrid ? ROOM_FOR_BOTH : NARROW)));
        this._end.set_reveal_flap(showsDetails);
        this.updateDetails();
    }

    toggleSidebar(): void {
        if (this.isNarrow)
            this._start.set_reveal_flap(!this._start.get_reveal_flap());
        else
            this._host.services.settings.set_boolean('show-sidebar', !this._start.get_reveal_flap());
    }

    updateDetails(): void {
        if (this._end.get_reveal_flap())
            this._details?.update();
    }

    editDescription(): void {
        this._host.services.settings.set_boolean('show-details', true);
        this.arrange();
        this._details!.editDescription();
    }

    /** What is still being typed there. */
    saveDetails(): void {
        this._details?.description.save();
    }

    close(): void {
        this.sidebar.close();
        this._details?.close();
    }

    private _createDetails(): DetailsPanel {
        const details = new DetailsPanel(this._host.services, () => this._host.targets, this._applyEdit);
        details.description.left.connect(() => this.detailsLeft.emit());
        return details;
    }
}

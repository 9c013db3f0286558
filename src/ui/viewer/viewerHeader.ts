import Adw from 'gi://Adw';
import type Gio from 'gi://Gio';
import GObject from 'gi://GObject';
import type Gtk from 'gi://Gtk';

import {_} from '../../base/i18n.js';
import {displayName} from '../../base/names.js';
import {buildOnDemand} from '../actions/menus.js';
import type {Collection} from '../model/collection.js';
import {nameButtonsByTooltip, templateOf} from '../widgets.js';
import type {Layout} from '../window/layout.js';
import {badgeOf, folderWithin} from '../wording.js';
import {kindOf} from './notices.js';
import type {Viewer} from './viewer.js';
import template from './viewerHeader.ui';

export class ViewerHeader extends Adw.Bin {
    static {
        GObject.registerClass({
            GTypeName: 'SheafViewerHeader',
            Template: templateOf(template),
            InternalChildren: [
                'title', 'stepButtons', 'memberButton', 'dropButton', 'menuButton', 'detailsButton', 'zoomButtons',
                'zoomButton',
            ],
        }, this);
    }

    declare private _title: Adw.WindowTitle;
    declare private _stepButtons: Gtk.Box;
    declare private _memberButton: Gtk.Button;
    declare private _dropButton: Gtk.Button;
    declare private _menuButton: Gtk.MenuButton;
    declare private _detailsButton: Gtk.Widget;
    declare private _zoomButtons: Gtk.Box;
    declare private _zoomButton: Gtk.Button;

    constructor(private readonly _layout: Layout, buildMenu: () => Gio.MenuModel) {
        super();
        buildOnDemand(this._menuButton, buildMenu);
        nameButtonsByTooltip(this);
        _layout.hideWhileNarrow(this._stepButtons, this._zoomButtons, this._detailsButton);
    }

    update(viewer: Viewer, {shots, source}: Collection): void {
        const {shot, file, showing, position, isComparing, zoomLevel} = viewer;
        this._title.title = displayName(file?.name ?? shot?.name ?? '');
        this._title.subtitle = [
            position >= 0 && _('%d of %d', position + 1, shots.length),
            shot && source?.recursive && folderWithin(source.root.uri, shot.folder),
            kindOf(showing),
        ].filter(Boolean).join(' · ');
        this._memberButton.visible = file !== null && shot!.media.length > 1 && !(isComparing && this._layout.narrow);
        if (file)
            this._memberButton.label = badgeOf(file)!;
        this._dropButton.visible = isComparing;
        this._zoomButton.label = zoomLevel === null ? _('Fit') : `${zoomLevel}%`;
    }
}

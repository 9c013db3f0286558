<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="io.github.sheaf_photos.Sheaf" path="/io/github/sheaf_photos/Sheaf/">
    <key name="window-width" type="i">
      <default>1200</default>
      <summary>Window width</summary>
    </key>
    <key name="window-height" type="i">
      <default>800</default>
      <summary>Window height</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximized</summary>
    </key>
    <key name="last-folder" type="s">
      <default>''</default>
      <summary>The URI of the folder to open at the next start</summary>
    </key>
    <key name="recent-folders" type="as">
      <default>[]</default>
      <summary>URIs of recent destinations of copies and moves</summary>
    </key>
    <key name="show-sidebar" type="b">
      <default>true</default>
      <summary>Whether the sidebar is shown</summary>
    </key>
    <key name="show-details" type="b">
      <default>false</default>
      <summary>Whether the details panel is shown</summary>
    </key>
    <key name="show-filmstrip" type="b">
      <default>true</default>
      <summary>Whether the viewer shows its filmstrip</summary>
    </key>
    <key name="thumbnail-size" type="i">
      <range min="96" max="512"/>
      <default>196</default>
      <summary>The longer side of a thumbnail in the grid</summary>
    </key>
    <key name="include-subfolders" type="b">
      <default>false</default>
      <summary>Whether the grid includes subfolders</summary>
    </key>
    <key name="sort-order" type="s">
      <choices>
        <choice value="name"/>
        <choice value="taken"/>
        <choice value="modified"/>
        <choice value="size"/>
        <choice value="rating"/>
      </choices>
      <default>'name'</default>
      <summary>The order of shots</summary>
    </key>
    <key name="sort-reversed" type="b">
      <default>false</default>
      <summary>Whether the order is reversed</summary>
    </key>
    <key name="stacks" type="b">
      <default>false</default>
      <summary>Whether the grid stacks the bursts and retakes of one moment</summary>
    </key>
    <key name="stack-tightness" type="s">
      <choices>
        <choice value="tight"/>
        <choice value="normal"/>
        <choice value="loose"/>
      </choices>
      <default>'normal'</default>
      <summary>How alike shots must be to share a stack</summary>
    </key>
    <key name="auto-advance" type="b">
      <default>false</default>
      <summary>Whether rating a shot steps to the next</summary>
    </key>
    <key name="slideshow-seconds" type="i">
      <range min="1" max="60"/>
      <default>4</default>
      <summary>How long a slideshow shows each shot</summary>
    </key>
    <key name="group-files" type="b">
      <default>true</default>
      <summary>Whether media files with one stem are one shot</summary>
    </key>
    <key name="split-shots" type="as">
      <default>[]</default>
      <summary>Shots that were split, each as its folder’s URI followed by its stem</summary>
    </key>
    <key name="extra-raw-extensions" type="as">
      <default>[]</default>
      <summary>Further extensions of RAW files</summary>
    </key>
    <key name="extra-image-extensions" type="as">
      <default>[]</default>
      <summary>Further extensions of images</summary>
    </key>
    <key name="extra-video-extensions" type="as">
      <default>[]</default>
      <summary>Further extensions of videos</summary>
    </key>
    <key name="extra-sidecar-extensions" type="as">
      <default>[]</default>
      <summary>Further extensions of sidecars</summary>
    </key>
    <key name="sidecar-naming" type="s">
      <choices>
        <choice value="auto"/>
        <choice value="stem"/>
        <choice value="file"/>
      </choices>
      <default>'auto'</default>
      <summary>Whether a new sidecar is named a.xmp (stem), a.CR2.xmp (file), or as suits the shot (auto)</summary>
    </key>
    <key name="import-folder" type="s">
      <default>''</default>
      <summary>The URI of the folder that imports go into; empty for Pictures</summary>
    </key>
    <key name="import-pattern" type="s">
      <default>'{date:%Y}/{date:%Y-%m-%d}/{name}'</default>
      <summary>Where an imported shot goes</summary>
    </key>
    <key name="import-backup" type="s">
      <default>''</default>
      <summary>The URI of the folder that gets a second copy of imports; empty for none</summary>
    </key>
    <key name="import-job" type="s">
      <default>''</default>
      <summary>What {job} stands for</summary>
    </key>
    <key name="import-creator" type="s">
      <default>''</default>
      <summary>The creator of imported shots</summary>
    </key>
    <key name="import-copyright" type="s">
      <default>''</default>
      <summary>The copyright notice of imported shots</summary>
    </key>
    <key name="import-keywords" type="s">
      <default>''</default>
      <summary>Keywords for imported shots, with commas between</summary>
    </key>
    <key name="import-skip-known" type="b">
      <default>false</default>
      <summary>Whether photos that were imported before are passed over, wherever they are now</summary>
    </key>
    <key name="export-folder" type="s">
      <default>''</default>
      <summary>The URI of the folder that the last export went into</summary>
    </key>
    <key name="export-size" type="i">
      <range min="0" max="65500"/>
      <default>2048</default>
      <summary>The longer side of exports; 0 for the full size</summary>
    </key>
    <key name="export-quality" type="i">
      <range min="1" max="100"/>
      <default>88</default>
      <summary>The JPEG quality of exports</summary>
    </key>
    <key name="export-metadata" type="s">
      <choices>
        <choice value="all"/>
        <choice value="no-location"/>
        <choice value="none"/>
      </choices>
      <default>'no-location'</default>
      <summary>What exports say of themselves</summary>
    </key>
    <key name="settings-version" type="i">
      <default>1</default>
      <summary>The version of the meaning of these keys</summary>
      <description>The default stays 1. A release that changes a meaning migrates the keys and stores its own number here.</description>
    </key>
  </schema>
</schemalist>

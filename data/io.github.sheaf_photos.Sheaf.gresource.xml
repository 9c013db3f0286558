<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/sheaf_photos/Sheaf">
    <file>style.css</file>
    <file>icons/scalable/actions/sheaf-details-symbolic.svg</file>
    <file>icons/scalable/actions/sheaf-filter-symbolic.svg</file>
    <file>icons/scalable/actions/sheaf-sidebar-symbolic.svg</file>
    <file>icons/scalable/apps/io.github.sheaf_photos.Sheaf.svg</file>
  </gresource>
</gresources>

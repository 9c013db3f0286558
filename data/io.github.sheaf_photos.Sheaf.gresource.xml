<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/sheaf_photos/Sheaf">
    <file>style.css</file>
  </gresource>
</gresources>

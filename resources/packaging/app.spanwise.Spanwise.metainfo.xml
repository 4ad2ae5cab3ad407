<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>app.spanwise.Spanwise</id>
  <name>Spanwise</name>
  <summary>Edit a curve by its B-spline or its Bézier polygon</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <description>
    <p>
      Spanwise shows both control polygons of a curve. Drag either, and the other follows. It joins curves smoothly,
      converts triangular and rectangular patches, reads and writes DXF, SVG, STEP and IGES, and has fourteen lessons for the projector.
    </p>
  </description>
  <launchable type="desktop-id">spanwise.desktop</launchable>
  <provides>
    <binary>spanwise</binary>
    <binary>spanwise-cli</binary>
    <mediatype>application/x-spanwise</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>

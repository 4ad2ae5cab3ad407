<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-spanwise">
    <comment>Spanwise document</comment>
    <sub-class-of type="application/json"/>
    <icon name="spanwise"/>
    <glob pattern="*.spanwise"/>
  </mime-type>
</mime-info>

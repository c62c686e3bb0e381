<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-backjump">
    <comment>Backjump puzzle</comment>
    <sub-class-of type="application/json"/>
    <icon name="backjump"/>
    <glob pattern="*.backjump"/>
  </mime-type>
</mime-info>

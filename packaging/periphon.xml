<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-periphon">
    <comment>Periphon scene</comment>
    <comment xml:lang="es">escena de Periphon</comment>
    <sub-class-of type="application/json"/>
    <icon name="periphon"/>
    <glob pattern="*.periphon"/>
  </mime-type>
</mime-info>

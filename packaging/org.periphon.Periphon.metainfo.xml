<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.periphon.Periphon</id>
  <name>Periphon</name>
  <summary>Edit spatial audio</summary>
  <summary xml:lang="es">Edita audio espacial</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <description>
    <p>
      Drop recordings into a scene, drag sources, beams and loudspeakers, hear each change at once, and export the mix.
      Periphon upmixes stereo with the dialogue in front, splits direct sound from ambience, picks out a talker where
      two beams cross, mixes Ambisonics, and renders to loudspeakers and headphones.
    </p>
    <p xml:lang="es">
      Suelta grabaciones en una escena, arrastra fuentes, haces y altavoces, oye cada cambio al instante y exporta la
      mezcla. Periphon amplía el estéreo con el diálogo delante, separa el sonido directo del ambiente, aísla a un
      hablante donde se cruzan dos haces, mezcla Ambisonics y renderiza para altavoces y auriculares.
    </p>
  </description>
  <launchable type="desktop-id">periphon.desktop</launchable>
  <provides>
    <binary>periphon</binary>
    <binary>periphon-cli</binary>
    <mediatype>application/x-periphon</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="0.1.0" date="2026-12-22"/>
  </releases>
</component>

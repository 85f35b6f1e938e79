<SpeakerSetup SpatMode="1"><Ring>
<Speaker Azimuth="330" Zenith="20" Radius="1" OutputPatch="1" Gain="-2" DirectOut="0"/>
<Speaker Azimuth="40" OutputPatch="1"/><Speaker Azimuth="10" OutputPatch="3" DirectOut="1"/>
</Ring></SpeakerSetup>

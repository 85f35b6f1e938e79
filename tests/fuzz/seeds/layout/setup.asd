<asdf><reproduction_setup>
  <loudspeaker weight="0.5"><position x="1" y="1" z="1"/></loudspeaker>
  <skip number="2"/>
  <loudspeaker model="subwoofer"><position x="0" y="0"/></loudspeaker>
  <circular_array number="3"><center><position x="-3" y="0"/></center>
    <first><position x="-3" y="1"/></first><last><angle azimuth="-180"/></last></circular_array>
  <linear_array number="3"><first><position x="1" y="4"/></first><second><position x="2" y="4"/></second></linear_array>
</reproduction_setup></asdf>

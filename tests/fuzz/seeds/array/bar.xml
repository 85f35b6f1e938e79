<?xml version="1.0"?>
<MicArray name="bar">
  <pos Name="1" x="-0.05" y="0" z="0"/>
  <pos Name="2" x=" 5e-2" y="0.1" z="0"/>
</MicArray>

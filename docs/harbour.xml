<?xml version="1.0" encoding="UTF-8"?>
<!-- The object model that the manual's examples use. -->
<objectModel xmlns="http://standards.ieee.org/IEEE1516-2025">
  <objects>
    <objectClass>
      <name>HLAobjectRoot</name>
      <objectClass>
        <name>Ship</name>
        <dimensions><dimension>X</dimension></dimensions>
        <attribute>
          <name>Speed</name><dataType>HLAfloat64BE</dataType><ownership>DivestAcquire</ownership>
          <transportation>HLAreliable</transportation><order>TimeStamp</order>
        </attribute>
        <attribute>
          <name>Place</name><dataType>Point</dataType><ownership>DivestAcquire</ownership>
          <transportation>HLAreliable</transportation><order>TimeStamp</order>
        </attribute>
      </objectClass>
    </objectClass>
  </objects>
  <interactions>
    <interactionClass>
      <name>HLAinteractionRoot</name>
      <interactionClass>
        <name>Signal</name><transportation>HLAreliable</transportation><order>TimeStamp</order>
        <parameter><name>Text</name><dataType>HLAunicodeString</dataType></parameter>
      </interactionClass>
    </interactionClass>
  </interactions>
  <dimensions>
    <dimension><name>X</name><upperBound>1000</upperBound></dimension>
  </dimensions>
  <switches>
    <automaticResignAction resignAction="CancelThenDeleteThenDivest"/>
  </switches>
  <dataTypes>
    <fixedRecordDataTypes>
      <fixedRecordData>
        <name>Point</name><encoding>HLAfixedRecord</encoding>
        <field><name>East</name><dataType>HLAfloat64BE</dataType></field>
        <field><name>North</name><dataType>HLAfloat64BE</dataType></field>
      </fixedRecordData>
    </fixedRecordDataTypes>
  </dataTypes>
</objectModel>

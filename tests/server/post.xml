<?xml version="1.0" encoding="UTF-8"?>
<!-- Numbered messages, so that a receiver can tell if one is lost or repeated. -->
<objectModel xmlns="http://standards.ieee.org/IEEE1516-2010">
  <objects>
    <objectClass>
      <name>HLAobjectRoot</name>
      <objectClass>
        <name>Box</name>
        <attribute>
          <name>Number</name><dataType>Count</dataType>
          <transportation>HLAreliable</transportation><order>TimeStamp</order>
        </attribute>
      </objectClass>
    </objectClass>
  </objects>
  <interactions>
    <interactionClass>
      <name>HLAinteractionRoot</name>
      <interactionClass>
        <name>Letter</name>
        <transportation>HLAreliable</transportation><order>TimeStamp</order>
        <parameter><name>Number</name><dataType>Count</dataType></parameter>
        <parameter><name>Body</name><dataType>HLAopaqueData</dataType></parameter>
      </interactionClass>
      <interactionClass>
        <name>Flyer</name>
        <transportation>HLAbestEffort</transportation><order>Receive</order>
        <parameter><name>Number</name><dataType>Count</dataType></parameter>
        <parameter><name>Body</name><dataType>HLAopaqueData</dataType></parameter>
      </interactionClass>
    </interactionClass>
  </interactions>
  <dataTypes>
    <simpleDataTypes>
      <simpleData><name>Count</name><representation>HLAinteger64BE</representation></simpleData>
    </simpleDataTypes>
  </dataTypes>
</objectModel>

<?xml version="1.0" encoding="UTF-8"?>
<objectModel xmlns="http://standards.ieee.org/IEEE1516-2010">
  <objects>
    <objectClass>
      <name>HLAobjectRoot</name>
      <objectClass>
        <name>Car</name>
        <attribute><name>Speed</name><dataType>HLAfloat64BE</dataType><order>TimeStamp</order></attribute>
        <attribute><name>Distance</name><dataType>HLAfloat64BE</dataType><order>TimeStamp</order></attribute>
        <attribute><name>Gear</name><dataType>HLAinteger32BE</dataType><order>TimeStamp</order></attribute>
      </objectClass>
    </objectClass>
  </objects>
</objectModel>

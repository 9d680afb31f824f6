<?xml version="1.0" encoding="UTF-8"?>
<objectModel xmlns="http://standards.ieee.org/IEEE1516-2010">
  <modelIdentification>
    <name>GBADS visitors</name>
    <type>FOM</type>
    <version>1</version>
    <modificationDate>2026-12-24</modificationDate>
    <securityClassification>Unclassified</securityClassification>
    <description>Added to the GBADS FOM when aircraft from DIS may fly in as targets.</description>
    <poc>
      <pocType>Primary author</pocType>
      <pocOrg>Lockstep RTI</pocOrg>
    </poc>
  </modelIdentification>
  <interactions>
    <interactionClass>
      <name>HLAinteractionRoot</name>
      <interactionClass>
        <name>Visit</name>
        <sharing>PublishSubscribe</sharing>
        <transportation>HLAreliable</transportation>
        <order>Receive</order>
        <semantics>Where an aircraft from outside was in a frame, or that it has left.</semantics>
        <parameter>
          <name>Target</name>
          <dataType>TargetNumber</dataType>
        </parameter>
        <parameter>
          <name>Measured</name>
          <dataType>FrameNumber</dataType>
        </parameter>
        <parameter>
          <name>Present</name>
          <dataType>HLAboolean</dataType>
        </parameter>
        <parameter>
          <name>Position</name>
          <dataType>Position</dataType>
        </parameter>
        <parameter>
          <name>Velocity</name>
          <dataType>Velocity</dataType>
        </parameter>
        <parameter>
          <name>Acceleration</name>
          <dataType>Acceleration</dataType>
        </parameter>
      </interactionClass>
    </interactionClass>
  </interactions>
</objectModel>

<?xml version="1.0" encoding="UTF-8"?>
<objectModel xmlns="http://standards.ieee.org/IEEE1516-2010">
  <modelIdentification>
    <name>GBADS weapons</name>
    <type>FOM</type>
    <version>1</version>
    <modificationDate>2026-12-24</modificationDate>
    <securityClassification>Unclassified</securityClassification>
    <description>Added to the GBADS FOM, for the rounds that the targets' federate judges and for the outer layer.</description>
    <poc>
      <pocType>Primary author</pocType>
      <pocOrg>Lockstep RTI</pocOrg>
    </poc>
  </modelIdentification>
  <interactions>
    <interactionClass>
      <name>HLAinteractionRoot</name>
      <interactionClass>
        <name>Event</name>
        <interactionClass>
          <name>Shot</name>
          <sharing>PublishSubscribe</sharing>
          <transportation>HLAreliable</transportation>
          <order>TimeStamp</order>
          <semantics>A round as it leaves the barrel.</semantics>
          <parameter>
            <name>Unit</name>
            <dataType>UnitNumber</dataType>
          </parameter>
          <parameter>
            <name>Barrel</name>
            <dataType>Count</dataType>
          </parameter>
          <parameter>
            <name>Burst</name>
            <dataType>Count</dataType>
            <semantics>The barrel's bursts are numbered from 0.</semantics>
          </parameter>
          <parameter>
            <name>Target</name>
            <dataType>TargetNumber</dataType>
          </parameter>
          <parameter>
            <name>Lands</name>
            <dataType>FrameNumber</dataType>
            <semantics>When the round is to pass its target.</semantics>
          </parameter>
          <parameter>
            <name>Velocity</name>
            <dataType>Velocity</dataType>
          </parameter>
        </interactionClass>
        <interactionClass>
          <name>Intercept</name>
          <sharing>PublishSubscribe</sharing>
          <transportation>HLAreliable</transportation>
          <order>TimeStamp</order>
          <semantics>The outer layer has launched at a target, or has hit or missed it. The Unit of an Outcome that it causes is -2.</semantics>
          <parameter>
            <name>Kind</name>
            <dataType>InterceptKind</dataType>
          </parameter>
          <parameter>
            <name>Target</name>
            <dataType>TargetNumber</dataType>
          </parameter>
        </interactionClass>
      </interactionClass>
    </interactionClass>
  </interactions>
  <dataTypes>
    <enumeratedDataTypes>
      <enumeratedData>
        <name>InterceptKind</name>
        <representation>HLAinteger32BE</representation>
        <enumerator>
          <name>Launched</name>
          <value>0</value>
        </enumerator>
        <enumerator>
          <name>Intercepted</name>
          <value>1</value>
        </enumerator>
        <enumerator>
          <name>Missed</name>
          <value>2</value>
        </enumerator>
      </enumeratedData>
    </enumeratedDataTypes>
  </dataTypes>
</objectModel>

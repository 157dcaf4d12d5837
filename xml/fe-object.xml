<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: GPL-2.0 -->
<!-- The IDs, names and types are those of RFC 5812, with erratum 3487. -->
<LFBLibrary xmlns="urn:ietf:params:xml:ns:forces:lfbmodel:1.1"
            provides="FEObject">
  <dataTypeDefs>
    <dataTypeDef>
      <name>LFBAdjacencyLimitType</name>
      <synopsis>A class that may be wired to another</synopsis>
      <struct>
        <component componentID="1">
          <name>NeighborLFB</name>
          <synopsis>Its class ID</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="2">
          <name>ViaPorts</name>
          <synopsis>The port groups that may be used</synopsis>
          <array>
            <typeRef>string</typeRef>
          </array>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>PortGroupLimitType</name>
      <synopsis>How large a port group may be</synopsis>
      <struct>
        <component componentID="1">
          <name>PortGroupName</name>
          <synopsis>The group</synopsis>
          <typeRef>string</typeRef>
        </component>
        <component componentID="2">
          <name>MinPortCount</name>
          <synopsis>Fewest ports</synopsis>
          <optional/>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="3">
          <name>MaxPortCount</name>
          <synopsis>Most ports</synopsis>
          <optional/>
          <typeRef>uint32</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>SupportedLFBType</name>
      <synopsis>A class that this FE implements</synopsis>
      <struct>
        <component componentID="1">
          <name>LFBName</name>
          <synopsis>Its name</synopsis>
          <typeRef>string</typeRef>
        </component>
        <component componentID="2">
          <name>LFBClassID</name>
          <synopsis>Its number</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="3">
          <name>LFBVersion</name>
          <synopsis>Its version</synopsis>
          <typeRef>string</typeRef>
        </component>
        <component componentID="4">
          <name>LFBOccurrenceLimit</name>
          <synopsis>Most instances</synopsis>
          <optional/>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="5">
          <name>PortGroupLimits</name>
          <synopsis>Sizes of its port groups</synopsis>
          <optional/>
          <array>
            <typeRef>PortGroupLimitType</typeRef>
          </array>
        </component>
        <component componentID="6">
          <name>CanOccurAfters</name>
          <synopsis>What may feed it</synopsis>
          <optional/>
          <array>
            <typeRef>LFBAdjacencyLimitType</typeRef>
          </array>
        </component>
        <component componentID="7">
          <name>CanOccurBefores</name>
          <synopsis>What it may feed</synopsis>
          <optional/>
          <array>
            <typeRef>LFBAdjacencyLimitType</typeRef>
          </array>
        </component>
        <component componentID="8">
          <name>UseableParentLFBClasses</name>
          <synopsis>Ancestors that it can stand in for</synopsis>
          <optional/>
          <array>
            <typeRef>uint32</typeRef>
          </array>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>FEStateValues</name>
      <synopsis>Whether an FE forwards</synopsis>
      <atomic>
        <baseType>uchar</baseType>
        <specialValues>
          <specialValue value="0">
            <name>AdminDisable</name>
            <synopsis>Stopped by its CE</synopsis>
          </specialValue>
          <specialValue value="1">
            <name>OperDisable</name>
            <synopsis>Not ready</synopsis>
          </specialValue>
          <specialValue value="2">
            <name>OperEnable</name>
            <synopsis>At work</synopsis>
          </specialValue>
        </specialValues>
      </atomic>
    </dataTypeDef>
    <dataTypeDef>
      <name>FEConfiguredNeighborType</name>
      <synopsis>Another FE on one of our links</synopsis>
      <struct>
        <component componentID="1">
          <name>NeighborID</name>
          <synopsis>Its FE ID</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="2">
          <name>InterfaceToNeighbor</name>
          <synopsis>Our end of the link</synopsis>
          <optional/>
          <typeRef>string</typeRef>
        </component>
        <component componentID="3">
          <name>NeighborInterface</name>
          <synopsis>Its end of the link</synopsis>
          <optional/>
          <typeRef>string</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>LFBSelectorType</name>
      <synopsis>Names one LFB</synopsis>
      <struct>
        <component componentID="1">
          <name>LFBClassID</name>
          <synopsis>The class</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="2">
          <name>LFBInstanceID</name>
          <synopsis>The instance</synopsis>
          <typeRef>uint32</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>LFBLinkType</name>
      <synopsis>A wire from one LFB to another</synopsis>
      <struct>
        <component componentID="1">
          <name>FromLFBID</name>
          <synopsis>The sending LFB</synopsis>
          <typeRef>LFBSelectorType</typeRef>
        </component>
        <component componentID="2">
          <name>FromPortGroup</name>
          <synopsis>Its output group</synopsis>
          <typeRef>string</typeRef>
        </component>
        <component componentID="3">
          <name>FromPortIndex</name>
          <synopsis>The port in that group</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="4">
          <name>ToLFBID</name>
          <synopsis>The receiving LFB</synopsis>
          <typeRef>LFBSelectorType</typeRef>
        </component>
        <component componentID="5">
          <name>ToPortGroup</name>
          <synopsis>Its input group</synopsis>
          <typeRef>string</typeRef>
        </component>
        <component componentID="6">
          <name>ToPortIndex</name>
          <synopsis>The port in that group</synopsis>
          <typeRef>uint32</typeRef>
        </component>
      </struct>
    </dataTypeDef>
  </dataTypeDefs>
  <LFBClassDefs>
    <LFBClassDef LFBClassID="1">
      <name>FEObject</name>
      <synopsis>What this FE is and which LFBs it has</synopsis>
      <version>1.0</version>
      <components>
        <component componentID="1" access="read-write">
          <name>LFBTopology</name>
          <synopsis>The wires between LFBs</synopsis>
          <array>
            <typeRef>LFBLinkType</typeRef>
          </array>
        </component>
        <component componentID="2" access="read-write">
          <name>LFBSelectors</name>
          <synopsis>The LFBs that exist</synopsis>
          <array>
            <typeRef>LFBSelectorType</typeRef>
          </array>
        </component>
        <component componentID="3" access="read-write">
          <name>FEName</name>
          <synopsis>A name for people; at first the host name</synopsis>
          <typeRef>string[40]</typeRef>
        </component>
        <component componentID="4" access="read-write">
          <name>FEID</name>
          <synopsis>The ID in use</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="5" access="read-only">
          <name>FEVendor</name>
          <synopsis>Who made it</synopsis>
          <typeRef>string[40]</typeRef>
        </component>
        <component componentID="6" access="read-only">
          <name>FEModel</name>
          <synopsis>The program and its version</synopsis>
          <typeRef>string[40]</typeRef>
        </component>
        <component componentID="7" access="read-write">
          <name>FEState</name>
          <synopsis>Whether it forwards</synopsis>
          <typeRef>FEStateValues</typeRef>
        </component>
        <component componentID="8" access="read-write">
          <name>FENeighbors</name>
          <synopsis>Adjacent FEs</synopsis>
          <optional/>
          <array>
            <typeRef>FEConfiguredNeighborType</typeRef>
          </array>
        </component>
      </components>
      <capabilities>
        <capability componentID="30">
          <name>ModifiableLFBTopology</name>
          <synopsis>Whether a CE may rewire the LFBs</synopsis>
          <optional/>
          <typeRef>boolean</typeRef>
        </capability>
        <capability componentID="31">
          <name>SupportedLFBs</name>
          <synopsis>The classes implemented</synopsis>
          <optional/>
          <array>
            <typeRef>SupportedLFBType</typeRef>
          </array>
        </capability>
      </capabilities>
    </LFBClassDef>
  </LFBClassDefs>
</LFBLibrary>
